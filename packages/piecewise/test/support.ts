import { gaussLegendre } from "@dyadic/quadrature";
import { expect } from "vitest";

// Shared by the tests of every basis package.

export const range = (length, value = (i) => i) => Array.from({ length }, (_, i) => value(i));
export const dot = (x, y) => x.reduce((sum, value, i) => sum + value * y[i], 0);
export const largest = (values) => values.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
export const grid = (steps) => range(steps + 1, (i) => i / steps);

export function valuesAt(basis, x, derivative = 0) {
  const values = new Float64Array(basis.size).fill(Number.NaN);
  basis.evaluate(x, derivative, values);
  return values;
}

export function expectNear(actual, expected, tolerance = 1e-14) {
  expect(actual.length).toBe(expected.length);
  expect(largest(Array.from(actual, (x, i) => x - expected[i]))).toBeLessThanOrEqual(tolerance);
}

/** For a figure printed to three digits. */
export function expectFigure(actual, figure, share = 0.005) {
  expect(Math.abs(actual / figure - 1)).toBeLessThan(share);
}

export const identityEntries = (size) => range(size * size, (i) => (i % (size + 1) === 0 ? 1 : 0));

/** The integrals of the entries of `f(x)` over the cells between `edges`. */
export function integrals(f, edges, count = 12) {
  const { nodes, weights } = gaussLegendre(count);
  const sums = [];
  for (let cell = 0; cell + 1 < edges.length; cell++) {
    const width = edges[cell + 1] - edges[cell];
    nodes.forEach((node, q) => {
      f(edges[cell] + width * node).forEach((value, i) => {
        sums[i] = (sums[i] ?? 0) + width * weights[q] * value;
      });
    });
  }
  return sums;
}

/** From order -3 up to `highest`, each derivative integrates to the one before. */
export function expectCalculus(basis, highest = 0, tolerance = 1e-12) {
  const start = basis.edges[0];
  const x = start + 0.83 * (basis.edges.at(-1) - start);
  const edges = [...basis.edges.filter((edge) => edge < x), x];
  for (let order = -3; order <= highest; order++) {
    const sums = integrals((t) => valuesAt(basis, t, order), edges, basis.degree + 3);
    const atStart = order <= 0 ? sums.map(() => 0) : valuesAt(basis, start, order - 1);
    const change = valuesAt(basis, x, order - 1).map((value, i) => value - atStart[i]);
    expectNear(sums, change, tolerance * Math.max(1, largest(change)));
  }
}
