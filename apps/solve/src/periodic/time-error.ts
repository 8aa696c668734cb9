import { largestMagnitude } from "@dyadic/linalg";
import type { March } from "./march.js";

/**
 * The error of degree 8 in time is at most about 0.014 of the ninth difference, next to an end.
 * With fewer frames the highest difference there is gives that of a lower degree.
 */
const NINTH = { order: 9, share: 0.02 };
const LOWER_SHARE = 0.25;

function differenceWeights(order: number): number[] {
  const weights = [1];
  for (let j = 1; j <= order; j++) weights.push((-weights[j - 1] * (order - j + 1)) / j);
  return weights;
}

/** The largest of some errors, one for each unknown, each over its unknown's magnitude. */
function relative({ frames }: March, errors: readonly number[]): number {
  const magnitudes = frames.map((own) => Math.max(...own.map(largestMagnitude)));
  const largest = Math.max(...magnitudes) || 1;
  return Math.max(
    ...errors.map(
      (error, i) => error / (magnitudes[i] > 1e-13 * largest ? magnitudes[i] : largest),
    ),
  );
}

/** The distance between two marches at the times that they share. */
export function distanceBetween(coarse: March, fine: March): number {
  const partners = coarse.times.map((time) => fine.times.indexOf(time));
  const gaps = coarse.frames.map((own, unknown) =>
    Math.max(
      ...own.map((frame, i) =>
        partners[i] < 0 ? 0 : largestGap(frame, fine.frames[unknown][partners[i]]),
      ),
    ),
  );
  return relative(fine, gaps);
}

/** The error of interpolating between the frames. */
export function interpolationError(march: March): number {
  const { times, frames } = march;
  // A shorter last interval would spoil the differences.
  const last = times.length - 1;
  const isRegular = times[last] - times[last - 1] > (1 - 1e-6) * (times[1] - times[0]);
  const count = isRegular ? last + 1 : last;
  const weights = differenceWeights(Math.min(NINTH.order, count - 1));
  const difference = new Float64Array(frames[0][0].length);
  const errors = frames.map((own) => {
    let worst = 0;
    for (let first = 0; first + weights.length <= count; first++) {
      difference.fill(0);
      weights.forEach((weight, j) => {
        const frame = own[first + j];
        for (let i = 0; i < frame.length; i++) difference[i] += weight * frame[i];
      });
      worst = Math.max(worst, largestMagnitude(difference));
    }
    return (count > NINTH.order ? NINTH.share : LOWER_SHARE) * worst;
  });
  return relative(march, errors);
}

/** Drops every other frame for as long as interpolation stays within `allowed`. */
export function thinned(march: March, allowed: number): March {
  const last = march.times.length - 1;
  if (last < 32) return march;
  const keep = (_: unknown, i: number): boolean => i % 2 === 0 || i === last;
  const fewer = {
    ...march,
    times: march.times.filter(keep),
    frames: march.frames.map((own) => own.filter(keep)),
  };
  return interpolationError(fewer) <= allowed ? thinned(fewer, allowed) : march;
}

function largestGap(a: Float64Array, b: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]));
  return largest;
}
