import { InputError, type LinearOperator } from "@dyadic/core";
import { checkGrid, FEWEST_CELLS } from "./splines.js";
import { twoScaleStep, workspace } from "./two-scale.js";

/** One number, or one for each cell of the finest grid. */
export type Weight = number | Float64Array;

/**
 * The isotropic wavelet basis of the splines: a cube of coefficients with the coarse levels in its
 * leading corner. As an operator it is the synthesis, which gives the spline coefficients.
 */
export interface SplineWavelets extends LinearOperator {
  applyTranspose(input: Float64Array, output: Float64Array): void;
  /** The places of the coarsest scaling functions. */
  coarsestFunctions(): number[];
  /**
   * For each function, `weights[0] ∫u²` plus the sum of `weights[1 + axis] ∫(∂u/∂x)²` over the
   * unit cube. A weight that varies is frozen at the function's centre.
   */
  energies(weights: readonly Weight[]): Float64Array;
}

/** ∫u² and ∫u'² on cells of width 1, for a function at an end and for an inner one. */
const INTEGRALS = {
  spline: { end: [3 / 4, 3], inner: [11 / 20, 1] },
  wavelet: { end: [27 / 320, 9 / 4], inner: [1 / 12, 4 / 3] },
};

/**
 * `cells` and `coarsest` count the cells along an axis of the finest and the coarsest grid.
 * Černá and Finěk (2017), "Quadratic spline wavelets with short support satisfying homogeneous
 * boundary conditions".
 */
export function splineWavelets(
  dimension: number,
  cells: number,
  coarsest = FEWEST_CELLS,
): SplineWavelets {
  checkGrid(dimension, coarsest, FEWEST_CELLS);
  checkGrid(dimension, cells, coarsest);
  const size = cells ** dimension;
  const work = workspace(dimension, cells);
  const [before, after] = [new Float64Array(size), new Float64Array(size)];
  const sides = Array.from(
    { length: Math.log2(cells / coarsest) },
    (_, k) => coarsest * 2 ** (k + 1),
  );
  const levels = sides.map((side) => ({
    side,
    starts: cornerLines(dimension, cells, side),
    step: twoScaleStep(dimension, side, true, work),
  }));
  const transform = (
    direction: "prolong" | "restrict",
    input: Float64Array,
    output: Float64Array,
  ): void => {
    output.set(input);
    for (const { side, starts, step } of direction === "prolong" ? levels : [...levels].reverse()) {
      starts.forEach((start, line) => {
        before.set(output.subarray(start, start + side), line * side);
      });
      step[direction](before, after);
      starts.forEach((start, line) => {
        output.set(after.subarray(line * side, (line + 1) * side), start);
      });
    }
  };
  return {
    size,
    apply: (input, output) => transform("prolong", input, output),
    applyTranspose: (input, output) => transform("restrict", input, output),
    coarsestFunctions: () =>
      cornerLines(dimension, cells, coarsest).flatMap((start) =>
        Array.from({ length: coarsest }, (_, i) => start + i),
      ),
    energies(weights) {
      const fits = (weight: Weight): boolean =>
        typeof weight === "number" || weight.length === size;
      if (weights.length !== dimension + 1 || !weights.every(fits)) {
        const message = `The energy takes ${dimension + 1} weights, each a number or ${size} of them.`;
        throw new InputError("bad-value", message);
      }
      const energies = new Float64Array(size);
      // Each level overwrites the corner that the finer one filled with its scaling functions.
      for (const side of [...sides].reverse())
        writeEnergies(energies, cells, side, side / 2, weights);
      writeEnergies(energies, cells, coarsest, coarsest, weights);
      return energies;
    },
  };
}

/** Where the lines of the leading corner of this `side` start. */
function cornerLines(dimension: number, cells: number, side: number): number[] {
  if (dimension === 1) return [0];
  return cornerLines(dimension - 1, cells, side).flatMap((start) =>
    Array.from({ length: side }, (_, i) => (start + i) * cells),
  );
}

/** Fills the corner of this `side`, whose functions live on `count` cells along each axis. */
function writeEnergies(
  energies: Float64Array,
  cells: number,
  side: number,
  count: number,
  weights: readonly Weight[],
): void {
  const dimension = weights.length - 1;
  // For each axis so far, ∫(∂u/∂x)² over ∫u².
  const ratios = new Float64Array(dimension + 1).fill(1);
  const visit = (axis: number, place: number, centre: number, mass: number): void => {
    if (axis === dimension) {
      let sum = 0;
      for (let k = 0; k <= dimension; k++) {
        const weight = weights[k];
        sum += ratios[k] * (typeof weight === "number" ? weight : weight[centre]);
      }
      energies[place] = mass * sum;
      return;
    }
    for (let i = 0; i < side; i++) {
      const cell = i % count;
      const kind = i < count ? INTEGRALS.spline : INTEGRALS.wavelet;
      const integrals = cell === 0 || cell === count - 1 ? kind.end : kind.inner;
      ratios[axis + 1] = (count * count * integrals[1]) / integrals[0];
      const fineCell = Math.floor(((cell + 0.5) * cells) / count);
      visit(axis + 1, place * cells + i, centre * cells + fineCell, (mass * integrals[0]) / count);
    }
  };
  visit(0, 0, 0, 1);
}
