import { uniform } from "../../core/test/random.js";

export const unitGrid = (size, dimension) => ({ size, intervals: Array(dimension).fill([0, 1]) });

export function laplacian(dimension, coefficient) {
  const axes = [...Array(dimension).keys()];
  return axes.map((axis) => ({ coefficient, derivative: axes.map((i) => (i === axis ? 2 : 0)) }));
}

export function largestGap(a, b) {
  return a.reduce((worst, value, i) => Math.max(worst, Math.abs(value - b[i])), 0);
}

export function noise(length, seed = 1) {
  const next = uniform(seed);
  return Float64Array.from({ length }, () => next() - 0.5);
}
