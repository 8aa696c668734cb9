import { expect, test } from "vitest";
import { type SmoothOptions, smooth, smoother } from "../src/index.js";
import { evenGrid, gaussian, largestError, randomGrid, rmsError, uniform } from "./grids.js";

const sine = (x: number) => Math.sin(2 * Math.PI * x);
const heaviSine = (x: number) =>
  4 * Math.sin(4 * Math.PI * x) - Math.sign(x - 0.3) - Math.sign(0.72 - x);

function meanError(x: Float64Array, f: typeof sine, options: SmoothOptions, draws: number) {
  const noise = gaussian(2016);
  const truth = x.map(f);
  const apply = smoother(x, options);
  let square = 0;
  for (let draw = 0; draw < draws; draw++) {
    const { fitted } = apply(truth.map((value) => value + 0.3 * noise()));
    square += rmsError(fitted, truth) ** 2;
  }
  return Math.sqrt(square / draws);
}

test.each([
  ["a sine", sine, 0.07],
  ["a sine with jumps", heaviSine, 0.16],
])("%s is recovered from noise of 0.3, which CDF wavelets make worse", (_, f, bound) => {
  const x = randomGrid(1000);
  const recipe = { sigma: 0.3, level: 5, refit: false };
  expect(meanError(x, f, recipe, 100)).toBeLessThan(bound);
  expect(meanError(x, f, { ...recipe, update: "cdf" }, 100)).toBeGreaterThan(1);
  expect(meanError(x, f, {}, 20)).toBeLessThan(bound);
});

const next = uniform(7);
test.each<[string, (i: number) => number]>([
  ["clumps of 10", (i) => (Math.floor(i / 10) + 0.01 * next()) / 60],
  ["tight clumps of 50", (i) => (Math.floor(i / 50) + 1e-6 * next()) / 12],
  ["near ties", (i) => (Math.floor(i / 4) + 1e-11 * next()) / 150],
  ["exact ties", (i) => (i % 51) / 50],
  ["a long gap", (i) => 0.3 * next() + 0.7 * (i % 2)],
  ["twelve decades", () => 10 ** (-12 * next())],
])("noise is cut to a third on %s", (_, place) => {
  const x = new Float64Array(600).map((_, i) => place(i));
  expect(meanError(x, sine, {}, 10)).toBeLessThan(0.1);
});

test("the noise level is estimated, and the units change nothing", () => {
  const x = randomGrid(2000);
  const noise = gaussian(3);
  const y = x.map((place) => heaviSine(place) + 0.3 * noise());
  const plain = smooth(x, y);
  expect(Math.abs(plain.sigma - 0.3)).toBeLessThan(0.03);
  for (const factor of [1e-9, 1e9]) {
    const scaled = smooth(
      x.map((place) => place / factor),
      y.map((value) => value * factor),
    );
    expect(
      largestError(
        scaled.fitted.map((value) => value / factor),
        plain.fitted,
      ),
    ).toBeLessThan(1e-8);
    expect(scaled.kept).toBe(plain.kept);
  }
});

test.each(["soft", "hard", "none"] as const)("a cubic passes through shrink %s", (shrink) => {
  const x = Float64Array.of(5, 1, 9, 3, 3, 0, 7, 2, 8.5, 4);
  const y = x.map((place) => place ** 3 - 4 * place);
  const { fitted, spline } = smooth(x, y, { shrink });
  expect(largestError(fitted, y)).toBeLessThan(1e-9);
  expect(spline(6, 1)).toBeCloseTo(104, 9);
});

test("constant data stays constant", () => {
  expect(
    largestError(smooth([0, 1, 2, 3, 4], [7, 7, 7, 7, 7]).fitted, [7, 7, 7, 7, 7]),
  ).toBeLessThan(1e-14);
});

test("tied samples count as their mean with their combined weight", () => {
  const x = [...evenGrid(40)];
  const y = x.map(gaussian(1));
  const tied = smooth([x[9], ...x], [y[9] + 1, ...y.with(9, y[9] - 1)]);
  const weighted = smooth(x, y, { weights: x.map((_, i) => (i === 9 ? 2 : 1)) });
  expect(largestError(tied.fitted.subarray(1), weighted.fitted)).toBeLessThan(1e-12);
});

test("a wild sample of small weight does no harm", () => {
  const x = randomGrid(300);
  const weights = x.map((_, i) => (i === 100 ? 1e-8 : 1));
  const noise = gaussian(5);
  const y = x.map((place, i) => sine(place) + (0.1 * noise()) / Math.sqrt(weights[i]));
  expect(rmsError(smooth(x, y, { weights }).fitted, x.map(sine))).toBeLessThan(0.04);
});

test("bad samples are named", () => {
  const x = [0, 1, 2, 3, 4];
  expect(() => smooth(x, [0, 1, Number.NaN, 3, 4])).toThrow(/y\[2\] is NaN/);
  expect(() => smooth(x, [0, 1])).toThrow(/"y" has 2 values where 5/);
  expect(() => smooth([0, 1, 1, 2, 2], x)).toThrow(
    /at least 5 distinct values of x, and there are 3/,
  );
  expect(() => smooth(x, x, { weights: [1, 0, 1, 1, 1] })).toThrow(/weights\[1\] is 0/);
  expect(() => smooth(x, x, { sigma: -1 })).toThrow(/sigma/);
});
