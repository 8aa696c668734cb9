import { battleLemarie } from "@dyadic/basis-battle-lemarie";
import { describe, expect, test } from "vitest";
import { adaptedInverse, SemiImplicitStepper, sampleOnGrid, symbolOf } from "../src/index.js";
import { laplacian, largestGap, noise, unitGrid } from "./helpers.js";

const { PI, sin, cos, exp } = Math;
const wavelet = battleLemarie(8);
const helmholtz = (dimension) =>
  symbolOf([{ coefficient: 1, derivative: Array(dimension).fill(0) }, ...laplacian(dimension, -1)]);

test.each([
  [256, 1],
  [64, 2],
  [8, 3],
])("the tree equals the multiplier at size %d in %d variables", (size, dimension) => {
  const options = { grid: unitGrid(size, dimension), wavelet, symbol: helmholtz(dimension) };
  const data = noise(size ** dimension);
  const [[tree], [multiplier]] = ["tree", "multiplier"].map((algorithm) =>
    adaptedInverse({ ...options, algorithm })(data),
  );
  expect(largestGap(tree, multiplier) / Math.max(...tree.map(Math.abs))).toBeLessThan(1e-12);
});

test.each([
  [16, 1.39e-5],
  [32, 1.74e-8],
  [64, 4.65e-11],
])("1 - Δ at size %d has the grid error %d", (size, expected) => {
  const grid = unitGrid(size, 2);
  const u = (x, y) => exp(sin(2 * PI * x) + cos(2 * PI * y));
  const shape = (x, y) => sin(x) - cos(x) ** 2 + cos(y) - sin(y) ** 2;
  const f = (x, y) => (1 + 4 * PI ** 2 * shape(2 * PI * x, 2 * PI * y)) * u(x, y);
  const [values] = adaptedInverse({ grid, wavelet, symbol: helmholtz(2) })(sampleOnGrid(grid, f));
  expect(Math.abs(largestGap(values, sampleOnGrid(grid, u)) / expected - 1)).toBeLessThan(0.01);
});

test.each([
  [16, 1.19e-8],
  [32, 3.55e-11],
])("the square root of -Δ at size %d has the grid error %d", (size, expected) => {
  const grid = unitGrid(size, 2);
  const f = sampleOnGrid(grid, (x, y) => sin(2 * PI * x) * cos(4 * PI * y));
  const symbol = { order: 1, real: (frequency) => Math.hypot(...frequency) };
  const [values] = adaptedInverse({ grid, wavelet, symbol })(f);
  const exact = f.map((value) => value / (2 * PI * Math.sqrt(5)));
  expect(Math.abs(largestGap(values, exact) / expected - 1)).toBeLessThan(0.01);
});

describe("Burgers' equation on 1024 points", () => {
  const nu = 0.005 / PI;
  const grid = unitGrid(1024, 1);
  const burgers = (step) =>
    new SemiImplicitStepper({
      grid,
      wavelet,
      step,
      components: [
        {
          terms: laplacian(1, nu),
          derivatives: [[1]],
          initial: sampleOnGrid(grid, (x) => sin(2 * PI * x)),
        },
      ],
      explicit(_, [[u, slope]], [rate]) {
        for (let i = 0; i < u.length; i++) rate[i] = -u[i] * slope[i];
      },
    });

  /** Cole and Hopf's integral, by the trapezoidal rule. */
  function exact(x, t) {
    let [top, bottom] = [0, 0];
    for (let s = -0.6; s <= 0.6; s += 0.002) {
      const weight = exp(cos(2 * PI * (x - s)) / (4 * PI * nu) - (s * s) / (4 * nu * t));
      top += weight * sin(2 * PI * (x - s));
      bottom += weight;
    }
    return top / bottom;
  }

  test("the steepest slope is -304.0103 at t = 0.2552", () => {
    const stepper = burgers(1e-4);
    let steepest = { slope: 0 };
    while (stepper.time < 0.26) {
      stepper.advance();
      const slope = stepper.state[0][1][512];
      if (slope < steepest.slope) steepest = { slope, time: stepper.time };
    }
    expect(Math.abs(steepest.slope + 304.0103)).toBeLessThan(0.01);
    expect(steepest.time).toBeCloseTo(0.2552, 6);
  });

  test.each([
    [1e-3, 4.24e-5],
    [5e-4, 1.06e-5],
    [2.5e-4, 2.66e-6],
  ])("the step %d has the error %d", (step, expected) => {
    const stepper = burgers(step);
    while (stepper.time < 0.25 - step / 2) stepper.advance();
    const error = largestGap(
      stepper.state[0][0],
      sampleOnGrid(grid, (x) => exact(x, 0.25)),
    );
    expect(Math.abs(error / expected - 1)).toBeLessThan(0.01);
  });
});
