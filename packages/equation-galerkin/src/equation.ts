import { InputError, type Interval } from "@dyadic/core";
import {
  addProduct,
  type Coefficient,
  type Points,
  sample,
  type Values,
  valueAt,
} from "./coefficient.js";

/** -div(diffusion grad u) + convection · grad u + reaction u = source on a box. */
export interface DiffusionEquation {
  readonly box: readonly Interval[];
  /** A positive coefficient, or a symmetric positive definite matrix of them. */
  readonly diffusion: Coefficient | readonly (readonly Coefficient[])[];
  readonly convection?: readonly Coefficient[];
  readonly reaction?: Coefficient;
  readonly source?: Coefficient;
  /** For each axis, the values of u on the sides at its start and its end; zero by default. */
  readonly boundary?: readonly (readonly [start: Coefficient, end: Coefficient])[];
  /**
   * Tests against `v + δ convection · grad v`. A number is δ. With "auto", δ follows the mesh
   * and the Péclet number of each cell, and linear elements stay of second order.
   */
  readonly streamlineDiffusion?: number | "auto";
}

export function checkEquation(equation: DiffusionEquation, dimension: number): void {
  const { box, diffusion, convection, boundary } = equation;
  const rows = isMatrix(diffusion) ? [diffusion, ...diffusion] : [];
  const lists = { box: [box], diffusion: rows, convection: [convection], boundary: [boundary] };
  for (const [name, entries] of Object.entries(lists)) {
    if (entries.every((list) => list === undefined || list.length === dimension)) continue;
    const message = `\`${name}\` needs an entry for each of the space's ${dimension} variables.`;
    throw new InputError("bad-value", message, { path: [name] });
  }
  if (!box.every(([start, end]) => start < end && Number.isFinite(end - start))) {
    throw new InputError("bad-value", "Each side of the box must be finite and ascending.", {
      path: ["box"],
    });
  }
}

function isMatrix(
  value: DiffusionEquation["diffusion"],
): value is readonly (readonly Coefficient[])[] {
  return Array.isArray(value);
}

export function diffusionAt({ box, diffusion }: DiffusionEquation, points: Points): Values[][] {
  const name = "diffusion coefficient";
  if (isMatrix(diffusion))
    return diffusion.map((row) => row.map((entry) => sample(name, entry, points)));
  const values = sample(name, diffusion, points);
  return box.map((_, i) => box.map((_, j) => (i === j ? values : 0)));
}

function convectionAt({ box, convection }: DiffusionEquation, points: Points): Values[] {
  return box.map((_, axis) => sample("convection", convection?.[axis] ?? 0, points));
}

export function reactionAt({ reaction = 0 }: DiffusionEquation, points: Points): Values {
  return sample("reaction coefficient", reaction, points);
}

// In the two forms below, index 0 stands for a function's value and 1 + axis for its slope.

/** `form[i][j]` multiplies part `i` of the test function and part `j` of the trial function. */
export function bilinearForm(
  equation: DiffusionEquation,
  cells: number,
  points: Points,
): Values[][] {
  const diffusion = diffusionAt(equation, points);
  const lower = [reactionAt(equation, points), ...convectionAt(equation, points)];
  const upwind = upwindWeights(equation, cells, points);
  const fluxes = diffusion.map((row, axis) =>
    [0, ...row].map((entry, j) => addProduct(entry, upwind[axis], lower[j])),
  );
  return [lower, ...fluxes];
}

/** `form[i]` multiplies part `i` of the test function. */
export function linearForm(equation: DiffusionEquation, cells: number, points: Points): Values[] {
  const source = sample("source", equation.source ?? 0, points);
  const upwind = upwindWeights(equation, cells, points);
  return [source, ...upwind.map((weight) => addProduct(0, weight, source))];
}

/** δ times the convection. */
function upwindWeights(equation: DiffusionEquation, cells: number, points: Points): Values[] {
  const { box, streamlineDiffusion = 0 } = equation;
  if (streamlineDiffusion === 0 || equation.convection === undefined) return box.map(() => 0);
  const convection = convectionAt(equation, points);
  const delta =
    streamlineDiffusion === "auto"
      ? optimalDelta(
          box.map(([start, end]) => (end - start) / cells),
          convection,
          diffusionAt(equation, points),
          points.count,
        )
      : sample("streamline diffusion", streamlineDiffusion, points);
  return convection.map((component) => addProduct(0, delta, component));
}

/**
 * The δ that is exact at the nodes in one variable, taken along the flow. Brooks and Hughes
 * (1982), "Streamline upwind/Petrov-Galerkin formulations for convection dominated flows".
 */
function optimalDelta(
  widths: readonly number[],
  convection: readonly Values[],
  diffusion: readonly (readonly Values[])[],
  count: number,
): Values {
  const at = (p: number): number => {
    // Both are measured in cells, so that the units of the axes do not matter.
    let speedSquared = 0;
    let spread = 0;
    for (let i = 0; i < widths.length; i++) {
      const flow = valueAt(convection[i], p) / widths[i];
      speedSquared += flow * flow;
      for (let j = 0; j < widths.length; j++) {
        const other = valueAt(convection[j], p) / widths[j];
        spread += (flow * other * valueAt(diffusion[i][j], p)) / (widths[i] * widths[j]);
      }
    }
    if (speedSquared === 0) return 0;
    const speed = Math.sqrt(speedSquared);
    const peclet = (speed / 2) * (speedSquared / spread);
    const upwinding = peclet < 0.01 ? peclet / 3 : 1 / Math.tanh(peclet) - 1 / peclet;
    return upwinding / (2 * speed);
  };
  if ([...convection, ...diffusion.flat()].every((values) => typeof values === "number"))
    return at(0);
  const delta = new Float64Array(count);
  for (let p = 0; p < count; p++) delta[p] = at(p);
  return delta;
}
