import { BSplines } from "./b-splines.js";
import { RunMatrix, solveNormalEquations } from "./run-matrix.js";
import type { Ties } from "./ties.js";
import { type Level, waveletRows } from "./update.js";

/** A detail that passed the threshold. */
export interface KeptDetail {
  /** Counted from the coarsest. */
  readonly level: number;
  readonly index: number;
  /** Its value after thresholding, and that value's share of the one before. */
  readonly value: number;
  readonly share: number;
  /** Its standard deviation under unit noise. */
  readonly deviation: number;
}

/** Gives the coarse coefficients, followed by new values for the details kept. */
export type Refit = (y: Float64Array, kept: readonly KeptDetail[], sigma: number) => Float64Array;

/**
 * Fits the coarse splines and the wavelets kept to the samples by penalised least squares. In an
 * orthogonal basis that would change nothing. On clumped knots, neighbouring details carry large
 * errors that cancel, so keeping one without the other can do worse than not smoothing at all.
 */
export function planRefit(levels: readonly Level[], { knots, weights }: Ties): Refit {
  const coarsestFirst = levels.toReversed().map(waveletRows);
  const { size, order } = levels[levels.length - 1].removal.coarse;
  const toSamples = new BSplines(knots, order).collocation(knots).transpose();
  const roots = weights.map(Math.sqrt);
  const weighting = toSamples.multiply(RunMatrix.diagonal(roots));

  /** One row of weighted values at the samples for each function. */
  function design(kept: readonly KeptDetail[]): RunMatrix {
    let functions = RunMatrix.diagonal(new Float64Array(size).fill(1));
    for (const [depth, { low, high }] of coarsestFirst.entries()) {
      const refined = functions.multiply(low);
      const added = kept.filter(({ level }) => level === depth).map(({ index }) => index);
      functions = RunMatrix.gather([refined, refined.starts.map((_, i) => i)], [high, added]);
    }
    return functions.multiply(weighting);
  }

  return (y, kept, sigma) => {
    const least = y.reduce((a, b) => Math.min(a, b));
    const range = y.reduce((a, b) => Math.max(a, b)) - least;
    const functions = design(kept);
    // Taken in the order in which they end, the functions give Cholesky's method no fill.
    const sequence = functions.ends
      .map((_, i) => i)
      .sort((a, b) => functions.ends[a] - functions.ends[b] || a - b);
    const places = new Int32Array(sequence.length);
    for (const [place, i] of sequence.entries()) places[i] = place;
    const sorted = RunMatrix.gather([functions, sequence]);
    const normal = lowerGram(sorted);
    const rightSide = sorted.apply(y.map((value, i) => (value - least) * roots[i]));
    const add = (i: number, j: number, value: number): void => {
      normal.data[normal.origins[places[i]] + places[j]] += value;
    };

    // A ridge repeats the shrinkage, and a pull towards the transform's own value holds what the
    // samples leave loose.
    for (const [k, { value, share, deviation }] of kept.entries()) {
      const i = size + k;
      const pull = deviation > 0 ? 1 / deviation ** 2 : 0;
      add(i, i, normal.get(places[i], places[i]) * (1 / share - 1) + pull);
      rightSide[places[i]] += pull * value;
    }
    // Across a stretch without samples, neighbouring coarse coefficients are expected to differ
    // by about the range of the data. Without noise this has no effect.
    const stiffness = range > 0 ? (sigma / range) ** 2 : 0;
    for (let j = 1; j < size && order > 1; j++) {
      add(j - 1, j - 1, stiffness);
      add(j, j - 1, -stiffness);
      add(j, j, stiffness);
    }
    const solution = solveNormalEquations(normal, rightSide);
    return solution.map((_, i) => solution[places[i]] + (i < size ? least : 0));
  };
}

/** The inner products of each row with those above it, which must not end after it. */
function lowerGram(matrix: RunMatrix): RunMatrix {
  const starts = matrix.starts.map((start, i) => {
    let first = i;
    while (first > 0 && matrix.ends[first - 1] > start) first--;
    return first;
  });
  const gram = new RunMatrix(
    matrix.rows,
    starts,
    starts.map((_, i) => i + 1),
  );
  for (let i = 0; i < matrix.rows; i++) {
    for (let j = starts[i]; j <= i; j++) gram.data[gram.origins[i] + j] = matrix.dot(i, matrix, j);
  }
  return gram;
}
