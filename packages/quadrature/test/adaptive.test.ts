import { expect, test } from "vitest";
import { integrate } from "../src/index.js";

test.each([
  ["a smooth function", Math.exp, [0, 1], Math.E - 1],
  ["reversed limits", Math.exp, [1, 0], 1 - Math.E],
  ["an empty interval", Math.log, [0, 0], 0],
  ["zero", () => 0, [0, 1], 0],
  ["oscillation", (x) => Math.cos(500 * x), [0, 1], Math.sin(500) / 500],
  ["a logarithm at each end", (x) => Math.log(x * (1 - x)), [0, 1], -2],
  ["a strong singularity", (x) => x ** -0.99, [0, 1], 100],
  ["a singularity away from zero", (x) => (3 - x) ** -0.9 + 1, [2, 3], 11],
  ["the arcsine density", (x) => 1 / Math.sqrt(1 - x * x), [-1, 1], Math.PI],
  ["a power times a logarithm", (x) => Math.log(x) / Math.sqrt(x), [0, 1], -4],
  ["a near singularity", (x) => (x + 1e-14) ** -0.5, [0, 1], 2 * Math.sqrt(1 + 1e-14) - 2e-7],
  ["a singularity on a node", (x) => Math.abs(x) ** -0.5, [-1, 1], 4],
  ["a layer thinner than the first node", (x) => 1e9 * Math.exp(-1e9 * x), [0, 1], 1],
  ["a jump just beside the middle", (x) => (x < 0.50001 ? 1 : 0), [0, 1], 0.50001],
  ["nanometres", (x) => 1e18 * x, [0, 1e-9], 0.5],
])("integrate converges on %s", (_, f, interval, exact) => {
  const { value, errorEstimate, converged } = integrate(f, interval);
  expect(converged).toBe(true);
  expect(Math.abs(value - exact)).toBeLessThanOrEqual(errorEstimate);
  expect(errorEstimate).toBeLessThanOrEqual(1e-10 * Math.max(1, Math.abs(exact)));
});

test("the estimate covers the error at kinks, jumps and singularities, declared or not", () => {
  for (let trial = 1; trial <= 150; trial++) {
    const at = (trial * Math.SQRT2) % 1;
    const power = trial % 5 === 0 ? 0 : 2 * ((trial * Math.PI) % 1) - 0.8;
    const f = (x) => (x < at ? 2 : 1) * Math.abs(x - at) ** power;
    const exact = (2 * at ** (power + 1) + (1 - at) ** (power + 1)) / (power + 1);
    const tolerance = 10 ** -(4 + (trial % 7));
    const declared = integrate(f, [0, 1], { tolerance, breakpoints: [at] });
    expect(declared.converged).toBe(true);
    for (const { value, errorEstimate } of [declared, integrate(f, [0, 1], { tolerance })]) {
      expect(Math.abs(value - exact)).toBeLessThanOrEqual(errorEstimate);
    }
  }
});

test("a divergent or unresolved integral is not called converged", () => {
  expect(integrate((x) => 1 / x, [0, 1]).converged).toBe(false);
  expect(integrate((x) => 1 / x, [-1, 1]).converged).toBe(false);
  expect(integrate((x) => (1 - x) ** -1.5, [0, 1]).converged).toBe(false);
  const wild = integrate((x) => Math.sin(1e9 * x), [0, 1], { maxEvaluations: 1000 });
  expect(wild.converged).toBe(false);
  expect(wild.evaluations).toBeLessThan(1100);
});

test("a tolerance below rounding ends quickly", () => {
  const { value, converged, evaluations } = integrate(Math.exp, [0, 1], { tolerance: 1e-17 });
  expect(converged).toBe(false);
  expect(value).toBeCloseTo(Math.E - 1, 14);
  expect(evaluations).toBeLessThan(500);
});

test("bad input is named", () => {
  expect(() => integrate(Math.sqrt, [-1, 1])).toThrow(/integrand is NaN at -0.99/);
  expect(() => integrate(Math.exp, [0, Infinity])).toThrow(/finite/);
});
