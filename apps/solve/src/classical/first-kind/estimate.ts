import { norm } from "@dyadic/linalg";
import { gapBetween } from "../gap.js";
import type { Attempt } from "./attempt.js";

// These constants come from manufactured problems, of which the tests repeat a sample.
/** The first step not taken may be followed by several as large. */
const AHEAD = 3;
/** Steps that fall more slowly than this, or grow, are taken to fall at this rate. */
const SLOWEST = 0.8;
/** A step this far below its two neighbours has vanished by symmetry. */
const VANISHING = 0.05;
/** Each cutoff is at least this many times the one before. */
const CUTOFF_RATIO = 4;

/**
 * The relative error of an attempt, given the one at the `next` size and the distances between
 * successive sizes up to it, the latest first. It is read in two ways, and the better one counts:
 * as regularised by its low degree, and as regularised by its cutoff. Sizes that share a cutoff
 * drop the same components, so either way the next is given components that it had dropped.
 */
export function estimateError(
  own: Attempt,
  next: Attempt,
  sizeSteps: readonly number[],
  noise = 0,
): number {
  const { size, field, result, dataSize } = own;
  const { solution, singularValues } = result;
  if (dataSize === 0) return 0;
  const kept = Math.round(result.kept);
  if (kept === 0) return Number.POSITIVE_INFINITY;
  const step = gapBetween(field, next.field, next.size);
  const unseen = (count: number): number => {
    const least = Math.min(
      next.result.singularValues[count - 1] ?? 0,
      next.result.rougher.parameter,
    );
    const rougher = next.system.field(next.result.withParameter(least).solution);
    const ahead = Math.max(step, gapBetween(field, rougher, next.size));
    return Math.max(AHEAD * ahead, remainder(sizeSteps));
  };

  let estimate = Number.POSITIVE_INFINITY;
  const smallest = singularValues[size - 1];
  if (smallest > 100 * Number.EPSILON * singularValues[0]) {
    const dropped = relativeSize(own, difference(solution, result.withParameter(0).solution));
    estimate = Math.max(unseen(size + 1), dropped + amplifiedError(own, smallest, noise));
  }
  if (kept < size) {
    const steps = cutoffSteps(own);
    const alternates = steps[1] < VANISHING * Math.sqrt(steps[0] * (steps[2] ?? steps[0]));
    const dropped = Math.max(unseen(kept + (alternates ? 2 : 1)), remainder(steps));
    estimate = Math.min(estimate, dropped + amplifiedError(own, singularValues[kept - 1], noise));
  }
  return estimate;
}

/**
 * The sum of the steps still to come, from those taken, the latest first. The rate is read over
 * two steps, since symmetry can make every second one vanish.
 */
function remainder([first = 1, second = 1, third = 1, fourth = 1]: readonly number[]): number {
  const ratios = [
    Math.max(first, second) / Math.max(third, fourth),
    first / Math.max(second, third),
  ];
  const rate = Math.min(SLOWEST, Math.sqrt(Math.max(...ratios.map((ratio) => ratio || 0))));
  return (first * rate) / (1 - rate);
}

/** The distances between the solutions at ever higher cutoffs. */
function cutoffSteps(attempt: Attempt): number[] {
  const { solution, singularValues, kept, withParameter } = attempt.result;
  const steps: number[] = [];
  let [least, last] = [singularValues[Math.round(kept) - 1], solution];
  while (steps.length < 4 && least > 0) {
    const cutoff = CUTOFF_RATIO * least;
    const smoother = withParameter(cutoff).solution;
    steps.push(relativeSize(attempt, difference(last, smoother)));
    [least, last] = [singularValues.findLast((value) => value >= cutoff) ?? 0, smoother];
  }
  return steps;
}

/** At worst, the whole error of the data lies along the singular vector of the `least` value kept. */
function amplifiedError(attempt: Attempt, least: number, noise: number): number {
  const { system, result, residual, rounding } = attempt;
  const dataError = Math.max(noise, residual, rounding) * Math.sqrt(system.matrix.rows);
  const [rough, smooth] = [least, CUTOFF_RATIO * least].map(result.withParameter);
  return relativeSize(attempt, difference(rough.solution, smooth.solution), dataError / least);
}

function difference(a: Float64Array, b: Float64Array): Float64Array {
  return a.map((value, i) => value - b[i]);
}

/** The largest value of a change in this `direction` and of this `length`, over the solution's. */
function relativeSize(attempt: Attempt, direction: Float64Array, length = norm(direction)): number {
  const { size, system, field, result } = attempt;
  const [whole, part] = [norm(result.solution), norm(direction)];
  if (part === 0) return length / whole;
  const changed = result.solution.map((value, i) => value + (whole * direction[i]) / part);
  return (gapBetween(field, system.field(changed), size) * length) / whole;
}
