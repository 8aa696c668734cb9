import { readFileSync } from "node:fs";
import { expect } from "vitest";

export const reference = JSON.parse(
  readFileSync(new URL("fixtures/pywavelets.json", import.meta.url), "utf8"),
);

/** Park and Miller's generator, on (-1, 1), as in tooling/filters/reference.py. */
export function noise(count, seed = 1) {
  let state = (123456789 * seed) % 2147483647;
  return Float64Array.from({ length: count }, () => {
    state = (state * 16807) % 2147483647;
    return (2 * state) / 2147483647 - 1;
  });
}

export function gaussian(count, seed = 1) {
  const uniform = noise(2 * count, seed);
  return Float64Array.from({ length: count }, (_, i) => {
    const radius = Math.sqrt(-2 * Math.log((uniform[2 * i] + 1) / 2));
    return radius * Math.cos(Math.PI * uniform[2 * i + 1]);
  });
}

export function noiseArray(...shape) {
  return { data: noise(shape.reduce((size, length) => size * length)), shape };
}

/** All the numbers in bands, in order. */
export function numbers(result) {
  if (result instanceof Float64Array) {
    return [...result];
  }
  if (result.approximation !== undefined) {
    return numbers([result.approximation, result.details]);
  }
  return result.data ? [...result.data] : Object.values(result).flatMap(numbers);
}

export function largest(values) {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

export function distance(found, wanted) {
  expect(found.length).toBe(wanted.length);
  return largest(Array.from(found, (value, i) => value - wanted[i]));
}

export function energy(values) {
  return values.reduce((sum, value) => sum + value * value, 0);
}

/** How far a result's fingerprint is from PyWavelets', relative to its largest number if above 1. */
export function mismatch(result, fingerprint) {
  const values = numbers(result);
  const weights = noise(values.length, 2).map((weight) => (weight + Math.sign(weight)) / 2);
  const sum = values.reduce((total, value, i) => total + value * weights[i], 0);
  return Math.abs(sum - fingerprint) / Math.max(1, largest(values));
}
