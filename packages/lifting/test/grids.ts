import { uniform as seeded } from "../../core/test/random.js";

export const uniform = (seed = 1) => seeded(seed, 16807);

export function gaussian(seed: number) {
  const next = uniform(seed);
  return () => Math.sqrt(-2 * Math.log(next())) * Math.cos(2 * Math.PI * next());
}

function grid(count: number, inner: (i: number) => number) {
  return Float64Array.from({ length: count }, (_, i) => (i < 2 ? i : inner(i - 1))).sort();
}

export const evenGrid = (count: number) => grid(count, (i) => i / (count - 1));
export const goldenGrid = (count: number) => grid(count, (i) => ((i * (Math.sqrt(5) - 1)) / 2) % 1);
export const randomGrid = (count: number) => grid(count, uniform());

export function largestError(actual: ArrayLike<number>, expected: ArrayLike<number>) {
  if (actual.length !== expected.length) return Number.POSITIVE_INFINITY;
  return Array.from(actual).reduce(
    (most, value, i) => Math.max(most, Math.abs(value - expected[i])),
    0,
  );
}

export function rmsError(actual: Float64Array, expected: Float64Array) {
  return Math.sqrt(
    actual.reduce((sum, value, i) => sum + (value - expected[i]) ** 2, 0) / actual.length,
  );
}
