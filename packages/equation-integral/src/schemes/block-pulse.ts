import type { Field, NonlinearSolver, NonlinearSystem, PointwiseMap } from "@dyadic/core";
import { axisNodes, interpolatePatch, patchField } from "@dyadic/piecewise";
import type { HammersteinIntegral } from "./equation.js";
import { kernelMatrix } from "./projection.js";
import { taylorTerm } from "./trapezoid.js";

/** `local + the sum of the integrals = 0`, where each integral runs from the start to `x`. */
export interface VolterraProblem {
  /** The first `n` derivatives at the start, from 0 up. */
  readonly initialValues: readonly number[];
  /** One output, from `x` and the derivatives from 0 to `n`. */
  readonly local: PointwiseMap;
  readonly integrals: readonly HammersteinIntegral[];
}

export interface MarchResult {
  /** On each cell, the Taylor polynomial of the derivatives found at its midpoint. */
  readonly field: Field;
  /** The most that any cell took. */
  readonly iterations: number;
  /** False where the equation of some cell could not be solved. The field is zero from there on. */
  readonly solved: boolean;
}

/**
 * Block pulses for every derivative, tied by the operational matrix of integration, and exact
 * integrals of the kernel over each cell. The system is triangular, so it is solved cell by cell.
 * Song and Yi (2016), "Numerical solution of the arbitrary order weakly singular integral equation
 * using block pulse functions".
 */
export function marchBlockPulses(
  { initialValues, local, integrals }: VolterraProblem,
  edges: Float64Array,
  solver: NonlinearSolver,
): MarchResult {
  const order = initialValues.length;
  const sources = { edges, terms: 1 };
  const midpoints = axisNodes(sources);
  const terms = integrals.map(({ geometry, density }) => ({
    density,
    matrix: kernelMatrix(geometry, sources, midpoints),
    past: new Float64Array(midpoints.length),
  }));
  const axis = { edges, terms: order + 1 };
  const points = axisNodes(axis);
  const values = new Float64Array(points.length);
  const result = (iterations: number, solved: boolean): MarchResult => ({
    field: patchField([interpolatePatch([axis], values)]),
    iterations,
    solved,
  });

  const row = new Float64Array(midpoints.length);
  const atEdge = [...initialValues];
  let [highest, scale, iterations] = [0, 0, 0];
  for (const [cell, x] of midpoints.entries()) {
    const half = x - edges[cell];
    let history = 0;
    const own = terms.map(({ density, matrix, past }) => {
      matrix.row(cell, 0, cell + 1, row);
      for (let j = 0; j < cell; j++) history += row[j] * past[j];
      return { density, weight: row[cell] };
    });
    const equation = cellEquation(local, { x, half, atEdge, history, own, scale });
    const start = Float64Array.of(highest);
    const found = solver.solve(equation, start, { tolerance: 1e-13 });
    iterations = Math.max(iterations, found.iterations);
    if (found.reason !== "converged" && found.reason !== "stagnated")
      return result(iterations, false);

    [highest] = found.state;
    scale = Math.max(scale, Math.abs(highest));
    const jet = jetAt(atEdge, half, highest);
    for (const { density, past } of terms) past[cell] = density.value(x, jet[0]);
    for (let m = 0; m < order; m++) atEdge[m] += 2 * half * jet[m + 1];
    for (let q = cell * axis.terms; q < (cell + 1) * axis.terms; q++) {
      values[q] = jet.reduce((sum, value, m) => sum + value * taylorTerm(points[q] - x, m), 0);
    }
  }
  return result(iterations, true);
}

/** The operational matrix gives a cell the whole of those before it, and half of itself. */
function jetAt(atEdge: readonly number[], half: number, highest: number): number[] {
  const jet = [...atEdge, highest];
  for (let m = atEdge.length - 1; m >= 0; m--) jet[m] += half * jet[m + 1];
  return jet;
}

interface Cell {
  readonly x: number;
  readonly half: number;
  readonly atEdge: readonly number[];
  /** The integrals over the cells before. */
  readonly history: number;
  /** The integrals over the left half of this cell. */
  readonly own: readonly { density: HammersteinIntegral["density"]; weight: number }[];
  /** The largest value of the highest derivative so far. */
  readonly scale: number;
}

/** The equation at a midpoint, for the highest derivative there. */
function cellEquation(local: PointwiseMap, cell: Cell): NonlinearSystem {
  const { x, half, atEdge, history, own } = cell;
  const order = atEdge.length;
  const inputsFor = (highest: number): Float64Array =>
    Float64Array.of(x, ...jetAt(atEdge, half, highest));
  let scale = 1;
  return {
    size: 1,
    residual([highest], output) {
      const inputs = inputsFor(highest);
      local.values(inputs, output, 1);
      output[0] += history;
      for (const { density, weight } of own) output[0] += weight * density.value(x, inputs[1]);
    },
    invertJacobian([highest]) {
      const inputs = inputsFor(highest);
      const partials = new Float64Array(local.pattern.length);
      local.partials(inputs, partials, 1);
      let slope = 0;
      local.pattern.forEach(({ input }, k) => {
        if (input > 0) slope += partials[k] * half ** (order + 1 - input);
      });
      for (const { density, weight } of own) {
        slope += weight * density.slope(x, inputs[1]) * half ** order;
      }
      scale = Math.max(cell.scale, Math.abs(highest)) || 1;
      if (slope === 0 || !Number.isFinite(slope)) return undefined;
      return { size: 1, apply: ([input], output) => output.fill(input / slope) };
    },
    norm: ([step]) => Math.abs(step) / scale,
  };
}
