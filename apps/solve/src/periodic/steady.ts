import { InputError } from "@dyadic/core";
import { type PeriodicGrid, periodicField, symbolOf } from "@dyadic/equation-periodic";
import { requireDyadicSize } from "@dyadic/piecewise";
import type { Context, Outcome } from "../method.js";
import type { Model } from "../problem/model.js";
import { type GridSolution, solveOnUniformGrids } from "../uniform/index.js";
import { gridOver, sampleData } from "./grid.js";
import { requireNoResonance, type SteadyProblem } from "./read.js";

/** One way to solve a steady periodic problem on a grid. */
export interface SteadyScheme {
  readonly order: number;
  /** Arrays of the grid's size that a solve holds at once. */
  readonly arrays: number;
  solve(grid: PeriodicGrid, samples: Float64Array): GridValues;
}

export interface GridValues
  extends Pick<
    GridSolution,
    "iterations" | "details" | "failure" | "algebraicError" | "algebraicCause" | "conditionNumber"
  > {
  readonly values: Float64Array;
}

/** The largest size that refinement reaches in one, two and three variables. */
const LAST = [2 ** 16, 1024, 128];

export function requireGridSize(basis: string, size: number): void {
  requireDyadicSize(basis, size);
  if (size >= 4) return;
  throw new InputError("bad-value", `The size of a periodic basis is at least 4, not ${size}.`, {
    path: ["method", "size"],
  });
}

export function solveSteady(
  model: Model,
  context: Context,
  problem: SteadyProblem,
  basis: string,
  scheme: SteadyScheme,
): Outcome {
  requireNoResonance(model, problem);
  const dimension = model.variables.length;
  const isConstantFree = symbolOf(problem.terms).real(model.variables.map(() => 0)) === 0;
  return solveOnUniformGrids(model, context, {
    first: 8,
    last: LAST[dimension - 1],
    order: scheme.order,
    check: (size) => requireGridSize(basis, size),
    bytes: (size) => 8 * scheme.arrays * size ** dimension,
    solve(size) {
      const grid = gridOver(model.variables, size);
      const samples = sampleData(grid, problem.rightSide.at, "The right side");
      const imbalances = isConstantFree ? [imbalanceOf(samples)] : [];
      const { values, ...facts } = scheme.solve(grid, samples);
      const field = periodicField(grid, values);
      return {
        ...facts,
        size: values.length,
        fields: [field],
        imbalances,
        sample: (_, points) => field.sample(points),
      };
    },
  });
}

function imbalanceOf(samples: Float64Array): { value: number; scale: number } {
  let [sum, magnitudes] = [0, 0];
  for (const sample of samples) {
    sum += sample;
    magnitudes += Math.abs(sample);
  }
  return { value: sum / samples.length, scale: magnitudes / samples.length };
}
