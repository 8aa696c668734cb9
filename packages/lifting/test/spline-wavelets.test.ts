import { describe, expect, test } from "vitest";
import { type SplineWaveletOptions, splineWavelets } from "../src/index.js";
import { evenGrid, gaussian, goldenGrid, largestError, randomGrid } from "./grids.js";

const noUpdate = { update: "cdf", moments: 0 } as const;
const unit = (size: number, index: number) =>
  new Float64Array(size).map((_, i) => Number(i === index));

test("one cubic level gives the exact fractions", () => {
  const plan = splineWavelets([0, 1, 3, 4, 7, 8, 10], { level: 1, ...noUpdate });
  const [coarse, details] = plan.forward([1, 2, 0, -1, 3, 5, 4, 2, 1]);
  expect(largestError(coarse, [1, 4, -10 / 3, 25 / 4, 5 / 2, 1])).toBeLessThan(1e-14);
  expect(largestError(details, [-62 / 21, 5 / 2, 3 / 7])).toBeLessThan(1e-14);
  expect(plan.positions.map((band) => [...band])).toEqual([
    [0, 3, 7, 10],
    [1, 4, 8],
  ]);
});

describe.each([1, 2, 3, 4, 5, 6])("order %i", (order) => {
  test.each([200, 201, 1000, 1001])("one level on %i knots inverts, and inserts knots", (count) => {
    const plan = splineWavelets(goldenGrid(count), { order, level: 1, ...noUpdate });
    const noise = new Float64Array(plan.size).map(gaussian(count));
    const [coarse, details] = plan.forward(noise);
    expect(largestError(plan.inverse([coarse, details]), noise)).toBeLessThan(1e-12);

    const smooth = coarse.map((_, j) => noise[j]);
    const before = splineWavelets(plan.knots(1), { order, level: 0 }).spline(smooth);
    const after = plan.spline(plan.inverse([smooth, details.fill(0)]));
    const points = randomGrid(300);
    expect(
      largestError(
        points.map((x) => after(x)),
        points.map((x) => before(x)),
      ),
    ).toBeLessThan(1e-14);
  });

  test("few knots and every level still invert", () => {
    for (let count = Math.max(order, 2); count < 14; count++) {
      const plan = splineWavelets(goldenGrid(count), {
        order,
        level: Math.ceil(Math.log2(count - 1)),
      });
      const noise = new Float64Array(plan.size).map(gaussian(count));
      expect(largestError(plan.inverse(plan.forward(noise)), noise)).toBeLessThan(1e-12);
    }
  });
});

test.each([
  [1, 1, [1 / 2]],
  [2, 2, [1 / 4, 1 / 4]],
  [3, 3, [-1 / 8, 2 / 3, 1 / 8]],
  [4, 2, [3 / 8, 3 / 8]],
  [4, 4, [-5 / 64, 29 / 64, 29 / 64, -5 / 64]],
])("even knots give the update of CDF(%i, %i)", (order, moments, column) => {
  const plain = splineWavelets(evenGrid(65), { order, level: 1, ...noUpdate });
  const updated = splineWavelets(evenGrid(65), { order, level: 1, update: "cdf", moments });
  const [coarse] = updated.forward(plain.basisFunction(1, 16).coefficients);
  expect(
    largestError(
      coarse.filter((value) => Math.abs(value) > 1e-12),
      column,
    ),
  ).toBeLessThan(1e-13);
});

test("even knots give the low-pass filter of CDF(4, 2)", () => {
  const plan = splineWavelets(evenGrid(33), { level: 1, update: "cdf" });
  const row = Array.from({ length: 7 }, (_, i) => 32 * plan.forward(unit(plan.size, 14 + i))[0][9]);
  expect(largestError(row, [3, -12, 5, 40, 5, -12, 3])).toBeLessThan(1e-12);
});

test("wavelets at the ends of rough knots keep their vanishing moments", () => {
  const plan = splineWavelets(randomGrid(40), { level: 2, moments: 3 });
  const { knots } = plan.basisFunction(0, 0);
  for (const [band, index] of [
    [1, 0],
    [2, 0],
    [2, 9],
    [2, 18],
  ]) {
    const wavelet = plan.basisFunction(band, index);
    const moment = (power: number) =>
      knots.slice(1).reduce((sum, right, i) => {
        const at = (s: number) => (knots[i] + right + s * (right - knots[i])) / 2;
        const f = (s: number) => wavelet(at(s)) * at(s) ** power;
        return (
          sum +
          ((right - knots[i]) * (5 * f(-Math.sqrt(0.6)) + 8 * f(0) + 5 * f(Math.sqrt(0.6)))) / 18
        );
      }, 0);
    expect(largestError([0, 1, 2].map(moment), [0, 0, 0])).toBeLessThan(1e-15);
  }
});

test.each<[SplineWaveletOptions, number[]]>([
  [noUpdate, [233, 246, 14219, 2454]],
  [{ update: "cdf", moments: 2 }, [12.27, 12.53, 48.3, 18.1]],
  [{ update: "cdf", moments: 4 }, [3.345, 3.414, 10.06, 3.24]],
  [{ taps: 2, moments: 0 }, [8.005, 8.034, 7.74, 5.07]],
  [{ taps: 4, moments: 2 }, [1.671, 1.676, 1.797, 1.35]],
  [{ taps: 6, moments: 2 }, [1.11, 1.112, 1.175, 1.09]],
])("noise amplification of %j on even, golden and random knots", (options, expected) => {
  const found = [evenGrid, goldenGrid, randomGrid].map((grid) =>
    splineWavelets(grid(1000), { level: 5, ...options }).amplification(),
  );
  const figures = [...found.map(({ spectral }) => spectral), found[2].frobenius];
  expect(
    largestError(
      figures.map((figure, i) => figure / expected[i]),
      [1, 1, 1, 1],
    ),
  ).toBeLessThan(0.01);
});

test("samples of a cubic have no details, and its derivatives are exact", () => {
  const knots = randomGrid(1000);
  const plan = splineWavelets(knots, { level: 5 });
  const bands = plan.forward(plan.fromSamples(knots.map((x) => 1 - 2 * x + 3 * x ** 3)));
  expect(Math.max(...bands.slice(1).flatMap((band) => [...band].map(Math.abs)))).toBeLessThan(
    1e-12,
  );
  const spline = splineWavelets(plan.knots(5), { level: 0 }).spline(bands[0]);
  const derivatives = [0, 1, 2, 3, 4].map((order) => spline(0.5, order));
  expect(largestError(derivatives, [0.375, 0.25, 9, 18, 0])).toBeLessThan(1e-8);
});

test.each([
  [250, 1.6e-7],
  [1000, 5.1e-10],
])("the spline through %i samples of a sine is within %d: fourth order", (count, error) => {
  const sine = (x: number) => Math.sin(2 * Math.PI * x);
  const plan = splineWavelets(goldenGrid(count), { level: 0 });
  const spline = plan.spline(plan.fromSamples(goldenGrid(count).map(sine)));
  const points = evenGrid(20001);
  expect(
    largestError(
      points.map((x) => spline(x)),
      points.map(sine),
    ) / error,
  ).toBeCloseTo(1, 1);
});

test("a detail's deviation is the norm of its row in the weighted transform", () => {
  const weights = randomGrid(30).map((x) => 0.1 + 5 * x);
  const plan = splineWavelets(randomGrid(30), { level: 3, weights });
  const responses = Array.from(weights, (weight, i) =>
    plan.forward(plan.fromSamples(unit(30, i).map((value) => value / Math.sqrt(weight)))),
  );
  for (const [level, deviations] of plan.deviations().entries()) {
    const norms = deviations.map((_, k) =>
      Math.hypot(...responses.map((bands) => bands[level + 1][k])),
    );
    expect(largestError(deviations, norms)).toBeLessThan(1e-11);
  }
});

test("bad knots and options are named", () => {
  expect(() => splineWavelets([0, 1, 1, 2, 3])).toThrow(/knots\[2\] is 1/);
  expect(() => splineWavelets([0, 1, 2])).toThrow(/at least 4/);
  expect(() => splineWavelets(evenGrid(9), { level: 4 })).toThrow(/0 to 3/);
  expect(() => splineWavelets(evenGrid(9)).forward([1, 2])).toThrow(/2 values where 11/);
});
