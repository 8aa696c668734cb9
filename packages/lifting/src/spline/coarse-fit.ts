import { SparseBuilder } from "@dyadic/linalg";
import { diagonalMatrix, solveNormalEquations, times } from "./algebra.js";
import { BSplines } from "./b-splines.js";
import type { SplineWavelets } from "./plan.js";
import type { MergedSamples } from "./ties.js";

/** The coarse coefficients that, beside the details in `bands`, leave the least weighted residual. */
export function fitCoarse(
  plan: SplineWavelets,
  [coarse, ...details]: readonly Float64Array[],
  { x, y, weights }: MergedSamples,
  sigma: number,
): Float64Array {
  const detailPart = plan.spline(plan.inverse([coarse.map(() => 0), ...details]));
  // Centred, so that a large offset costs no digits.
  const [least, most] = [y.reduce((a, b) => Math.min(a, b)), y.reduce((a, b) => Math.max(a, b))];
  const middle = least / 2 + most / 2;
  const residual = y.map((value, i) => value - middle - detailPart(x[i]));
  const design = new BSplines(plan.positions[0], plan.order).collocation(x);
  const weighted = design.transpose().multiply(diagonalMatrix(weights));
  const normal = new SparseBuilder(coarse.length);
  weighted.multiply(design).forEachEntry((row, column, value) => normal.add(row, column, value));

  // Across a stretch without samples nothing else holds the spline, so neighbouring coefficients
  // are expected to differ by about the range of the data. Without noise this has no effect.
  const stiffness = most > least ? (sigma / (most - least)) ** 2 : 0;
  for (let j = 1; j < coarse.length; j++) {
    normal.add(j - 1, j - 1, stiffness);
    normal.add(j - 1, j, -stiffness);
    normal.add(j, j - 1, -stiffness);
    normal.add(j, j, stiffness);
  }
  const centred = solveNormalEquations(normal.build().toBanded(), times(weighted, residual));
  return centred.map((value) => value + middle);
}
