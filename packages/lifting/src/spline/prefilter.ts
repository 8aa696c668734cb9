import type { BSplines } from "./b-splines.js";
import { LocalConditions } from "./local-conditions.js";
import { RunMatrix } from "./run-matrix.js";

const WIDEST_WINDOW = 400;

/**
 * The matrix S from samples at the knots to B-spline coefficients. Each row is exact for
 * polynomials and, in the norm that the weights give, nearest to picking the central sample.
 */
export function prefilter(basis: BSplines, window: number, weights: Float64Array): RunMatrix {
  const { knots, order, size } = basis;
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
      for (let m = 0, power = roots[first + i]; m < order; m++, power *= u)
        conditions.set(m, i, power);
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
    return !(variance <= 4 * order);
  };
  const starts = new Int32Array(size);
  const ends = new Int32Array(size);
  const entries: number[] = [];
  for (let j = 0; j < size; j++) {
    let count = Math.min(window, widest);
    starts[j] = fillRow(j, count);
    while (count < widest && isNoisy(count)) {
      count = Math.min(2 * count + 1, widest);
      starts[j] = fillRow(j, count);
    }
    ends[j] = starts[j] + count;
    for (let i = 0; i < count; i++) entries.push(row[i]);
  }
  const matrix = new RunMatrix(knots.length, starts, ends);
  matrix.data.set(entries);
  return matrix;
}
