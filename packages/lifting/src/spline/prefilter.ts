import { SparseBuilder, type SparseMatrix } from "@dyadic/linalg";
import type { BSplines } from "./b-splines.js";
import { LocalConditions } from "./local-conditions.js";

const WIDEST_WINDOW = 400;

/**
 * The matrix S from samples at the knots to B-spline coefficients. Each row is exact for
 * polynomials and, in the norm that the weights give, nearest to picking the central sample.
 */
export function prefilter(basis: BSplines, window: number, weights: Float64Array): SparseMatrix {
  const { knots, order, size } = basis;
  const matrix = new SparseBuilder(size, knots.length);
  const widest = Math.min(Math.max(window, WIDEST_WINDOW), knots.length);
  const conditions = new LocalConditions(widest, order);
  const row = new Float64Array(widest);
  const roots = weights.map(Math.sqrt);

  /** Fills `row` for B-spline `j` from `count` samples, and returns the first of them. */
  function fillRow(j: number, count: number): number {
    const own = Math.max(0, Math.min(j + 1 - Math.ceil(order / 2), knots.length - 1));
    const first = Math.max(0, Math.min(own - (count >> 1), knots.length - count));
    const width = knots[first + count - 1] - knots[first] || 1;
    for (let i = 0; i < count; i++) {
      const u = (knots[first + i] - knots[own]) / width;
      for (let m = 0, power = roots[first + i]; m < order; m++, power *= u) conditions.set(m, i, power);
    }
    basis.powers(j, knots[own], width, conditions.targets);
    // The central sample already gives the constant, and nothing of the higher powers.
    conditions.targets[0] = 0;
    conditions.solve(count, row);
    for (let i = 0; i < count; i++) row[i] *= roots[first + i];
    row[own - first] += 1;
    return first;
  }

  // Where samples come in clumps, a window must take in several clumps or it magnifies the noise.
  const isNoisy = (count: number): boolean => {
    let variance = 0;
    for (let i = 0; i < count; i++) variance += row[i] * row[i];
    return !(variance <= 4 ** (order - 1));
  };
  for (let j = 0; j < size; j++) {
    let count = Math.min(window, widest);
    let first = fillRow(j, count);
    while (count < widest && isNoisy(count)) {
      count = Math.min(2 * count + 1, widest);
      first = fillRow(j, count);
    }
    for (let i = 0; i < count; i++) matrix.add(j, first + i, row[i]);
  }
  return matrix.build();
}
