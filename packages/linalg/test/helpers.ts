import { expect } from "vitest";
import { uniform } from "../../core/test/random.js";
import { createMatrix } from "../src/index.js";

export function randomVector(length, seed = 1) {
  const next = uniform(7919 * seed + length);
  return Float64Array.from({ length }, () => 2 * next() - 1);
}

export function randomMatrix(rows, columns = rows, seed = 1) {
  return createMatrix(rows, columns, randomVector(rows * columns, seed));
}

export function scaled(matrix, factor) {
  return { ...matrix, data: matrix.data.map((value) => value * factor) };
}

export function scaleColumns(matrix, factors) {
  return { ...matrix, data: matrix.data.map((value, i) => value * factors[i % matrix.columns]) };
}

/** Compares vectors or matrices in the maximum norm. NaN fails. */
export function expectClose(actual, expected, tolerance = 1e-12) {
  const [a, b] = [actual.data ?? actual, expected.data ?? expected];
  expect(a.length).toBe(b.length);
  let error = 0;
  for (let i = 0; i < a.length; i++) error = Math.max(error, Math.abs(a[i] - b[i]));
  expect(error).toBeLessThanOrEqual(tolerance);
}
