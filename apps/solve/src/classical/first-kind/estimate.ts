import { gapBetween } from "../gap.js";
import { type Attempt, norm } from "./attempt.js";

// The constants come from manufactured problems; the tests repeat a sample of them.
/** The first step not taken may be followed by several as large. */
const AHEAD = 3;
/** Steps that fall more slowly than this, or grow, are taken to fall at this rate. */
const SLOWEST = 0.8;
/** Each cutoff is this many times the one before. */
const CUTOFF_RATIO = 4;
export const STEPS_BEHIND = 4;

/**
 * The error of one of a sequence of ever rougher solutions, from the step `ahead` to the next and
 * the steps `behind` it, the latest first. Steps are taken in pairs, since symmetry can make every
 * second one vanish.
 */
export function extrapolatedError(ahead: number, behind: readonly number[]): number {
  const [first = 1, second = 1, third = 1, fourth = 1] = behind;
  const ratios = [
    Math.max(first, second) / Math.max(third, fourth),
    first / Math.max(second, third),
  ];
  const rate = Math.min(SLOWEST, Math.sqrt(Math.max(...ratios.map((ratio) => ratio || 0))));
  const tail = (first * rate) / (1 - rate);
  return Math.max(AHEAD * ahead, tail);
}

/**
 * The error of an attempt that no other size reveals: what its cutoff dropped, and what it kept of
 * the errors in the data. Sizes agree on both, so this compares cutoffs.
 */
export function cutoffError(attempt: Attempt, noise = 0): number {
  const { size, system, result, field, residual, rounding, dataSize } = attempt;
  const { solution, singularValues } = result;
  if (dataSize === 0) return 0;
  if (result.kept < 0.5) return Number.POSITIVE_INFINITY;
  const difference = (a: Float64Array, b: Float64Array): Float64Array =>
    a.map((value, i) => value - b[i]);
  const relativeSize = (change: Float64Array, length = norm(change)): number => {
    const factor = norm(solution) / (norm(change) || 1);
    const changed = system.field(solution.map((value, i) => value + factor * change[i]));
    return (gapBetween(field, changed, size) * length) / norm(solution);
  };
  // At worst, the whole error of the data lies along the last singular vector that is kept.
  const dataError = Math.max(noise, residual, rounding) * Math.sqrt(system.matrix.rows);
  const amplified = (least: number): number => {
    const [kept, dropped] = [least, CUTOFF_RATIO * least].map(result.withParameter);
    return relativeSize(difference(kept.solution, dropped.solution), dataError / least);
  };

  const smallest = singularValues[size - 1];
  const isFullRank = smallest > 100 * Number.EPSILON * singularValues[0];
  const throughUnregularised = isFullRank
    ? relativeSize(difference(solution, result.withParameter(0).solution)) + amplified(smallest)
    : Number.POSITIVE_INFINITY;
  if (result.kept > size - 0.5 && isFullRank) return throughUnregularised;

  const least = singularValues[Math.round(result.kept) - 1];
  const behind: number[] = [];
  for (let [kept, last] = [least, solution]; behind.length < STEPS_BEHIND && kept > 0; ) {
    const smoother = result.withParameter(CUTOFF_RATIO * kept);
    behind.push(relativeSize(difference(last, smoother.solution)));
    last = smoother.solution;
    kept = singularValues.findLast((value) => value >= CUTOFF_RATIO * kept) ?? 0;
  }
  const ahead = relativeSize(difference(solution, rougherThan(attempt)));
  return Math.min(throughUnregularised, extrapolatedError(ahead, behind) + amplified(least));
}

/** The solution with at least one more singular value, where there is one. */
export function rougherThan({ result }: Attempt): Float64Array {
  const { singularValues, kept, rougher } = result;
  const next = singularValues[Math.round(kept)] ?? 0;
  return result.withParameter(Math.min(rougher.parameter, next)).solution;
}
