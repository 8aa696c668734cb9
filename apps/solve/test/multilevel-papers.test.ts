import { describe, expect, test } from "vitest";
import {
  basisCondition,
  convectionIterations,
  poissonIterations,
} from "../../../tooling/benchmarks/src/multilevel/hierarchical.js";
import {
  adaptiveSaving,
  cornerLayerErrors,
  multilevelWork,
  solveCornerLayer,
  splineCondition,
} from "../../../tooling/benchmarks/src/multilevel/quadratic-spline.js";

// The small sizes of the experiments whose large sizes are in the benchmark.

function expectWithin(percent, value, expected) {
  expect(Math.abs(value / expected - 1), `${value} against ${expected}`).toBeLessThan(
    percent / 100,
  );
}

describe("quadratic spline wavelets (Černá and Finěk 2017)", () => {
  test.each([
    [1, [2.77, 2.83, 2.83, 2.84, 2.84, 2.84, 2.84, 2.84]],
    [2, [7.5, 11.1, 13.7, 15.4, 16.6]],
    [3, [47.4, 85.0]],
  ])("have the published condition numbers in %iD", (dimension, table) => {
    for (const [k, expected] of table.entries())
      expectWithin(1, splineCondition(dimension, 8 << k), expected);
  });

  test.each([
    [32, 2.6e-2, 2.02e-3],
    [64, 2.91e-3, 2.45e-4],
    [128, 4.06e-4, 2.89e-5],
  ])("have the published errors on the corner layer at size %i", (cells, max, l2) => {
    const errors = cornerLayerErrors(cells);
    expectWithin(5, errors.max, max);
    expectWithin(5, errors.l2, l2);
  });

  test("need bounded work, where B-splines do not", () => {
    for (const levels of [1, 2, 3, 4, 5]) expect(multilevelWork(levels)).toBeLessThanOrEqual(27);
    expect([solveCornerLayer(64).iterations, solveCornerLayer(64, 64).iterations]).toEqual([
      31, 86,
    ]);
  });

  test("beat a uniform grid with a tenth of its functions", () => {
    const { error, uniformError, active } = adaptiveSaving(64);
    expect(error).toBeLessThan(uniformError);
    expect(active).toBeLessThan(64 ** 2 / 10);
  });
});

describe("the stabilised hierarchical basis (Vassilevski and Wang 1997)", () => {
  test.each([
    ["none", 2, [25.3, 103, 414]],
    ["classical", 2, [10.59, 19.53, 31.85, 47.14]],
    ["additive", 2, [6.21, 8.96, 11.54, 13.25]],
    ["multiplicative", 2, [5.36, 6.17, 6.9, 7.3]],
    ["bpx", 2, [5.31, 7.06, 8.27, 9.21]],
    ["classical", 3, [42.9, 129.5]],
    ["additive", 3, [13.4, 21.2]],
    ["multiplicative", 3, [12.6, 16.0]],
    ["bpx", 3, [8.1, 11.9]],
  ])("%s has the known condition numbers in %iD", (kind, dimension, table) => {
    for (const [k, expected] of table.entries())
      expectWithin(2, basisCondition(kind, dimension, 8 << k), expected);
  });

  test.each([
    ["additive", [32, 37]],
    ["multiplicative", [26, 28]],
    ["classical", [46, 61]],
    ["none", [58, 118]],
  ])("%s takes the known iterations", (kind, counts) => {
    for (const [k, count] of counts.entries()) {
      expect(Math.abs(poissonIterations(kind, 32 << k) - count)).toBeLessThanOrEqual(2);
    }
  });

  test.each([75, 105])("keeps GMRES within 45 steps for a flow at %i degrees", (degrees) => {
    for (const flow of [
      { epsilon: 1, delta: 0.001 },
      { epsilon: 0.1, delta: 0.01 },
    ]) {
      expect(convectionIterations("additive", 64, { ...flow, degrees })).toBeLessThanOrEqual(45);
    }
  });
});
