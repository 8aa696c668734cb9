import { fromRows, identity, multiplyVector } from "@dyadic/linalg";
import { legendreCell } from "@dyadic/piecewise";
import { gaussLegendre } from "@dyadic/quadrature";
import { describe, expect, it } from "vitest";
import { integers } from "../../core/test/random.js";
import {
  dot,
  expectFigure,
  expectNear,
  grid,
  integrals,
  largest,
  range,
  valuesAt,
} from "../../piecewise/test/support.js";
import { regularize } from "../src/index.js";

/** A first-kind equation on [0, 1], in orthonormal polynomials and at `rows` Gauss points. */
function firstKind(kernel, columns = 12, rows = 40) {
  const basis = legendreCell(columns);
  const points = [...gaussLegendre(rows).nodes];
  const row = (x) =>
    integrals((t) => valuesAt(basis, t).map((y) => y * kernel(x, t)), [0, x, 1], columns + 8);
  const table = grid(50).map((x) => valuesAt(basis, x));
  const error = ({ solution }, exact) =>
    largest(table.map((values, i) => dot(solution, values) - exact(i / 50)));
  return { matrix: fromRows(points.map(row)), points, error };
}

function uniform(seed) {
  const next = integers(seed);
  return () => next() / 2 ** 30 - 1;
}

const exponential = firstKind((x, t) => Math.exp(x * t));
const exact = (x) => Math.expm1(x + 1) / (x + 1);
const methods = ["truncated-svd", "tikhonov"];

describe("regularize", () => {
  it.each(methods)("by %s gets six digits from exact data, at any shape", (method) => {
    for (const [columns, rows] of [
      [12, 40],
      [12, 12],
      [8, 8],
      [32, 32],
      [24, 16],
    ]) {
      const { matrix, points, error } = firstKind((x, t) => Math.exp(x * t), columns, rows);
      const result = regularize(matrix, points.map(exact), { method });
      expect(result).toMatchObject({ rule: "cross-validation", finiteRank: undefined });
      expect(error(result, Math.exp)).toBeLessThan(1e-6);
    }
  });

  it.each([
    [1e-3, 2, 2e-2],
    [1e-6, 3, 5e-4],
    [1e-9, 4, 2e-5],
  ])("keeps the fewest values that explain data to within %d", (noise, kept, bound) => {
    const { matrix, points, error } = exponential;
    const random = uniform(7);
    for (let draw = 0; draw < 200; draw++) {
      const result = regularize(
        matrix,
        points.map((x) => exact(x) + noise * random()),
        { noise },
      );
      expect(result).toMatchObject({ rule: "discrepancy", kept, fitsNoise: true });
      expect(error(result, Math.exp)).toBeLessThan(bound);
    }
  });

  it.each(methods)(
    "by %s finds the noise that it was not told of, or told too little of",
    (method) => {
      const { matrix, points, error } = exponential;
      const random = uniform(11);
      for (const noise of range(60, (draw) => [undefined, 5e-7, 1e-9][draw % 3])) {
        const result = regularize(
          matrix,
          points.map((x) => exact(x) + 1e-6 * random()),
          { method, noise },
        );
        expect(error(result, Math.exp)).toBeLessThan(5e-3);
        expect(result.fitsNoise).toBe(noise !== 1e-9);
      }
    },
  );

  it("has neighbours whose distance covers the error", () => {
    const { matrix, points, error } = exponential;
    const result = regularize(
      matrix,
      points.map((x) => exact(x) + 1e-6 * Math.sin(40 * x + 1)),
      { noise: 1e-6 },
    );
    expect([result.smoother.kept, result.kept, result.rougher.kept]).toEqual([2, 3, 4]);
    const change = result.rougher.solution.map((value, i) => value - result.solution[i]);
    expect(error({ solution: change }, () => 0)).toBeGreaterThan(error(result, Math.exp) / 3);
    expect(result.withParameter(result.rougher.parameter)).toEqual(result.rougher);
  });

  it.each(methods)("by %s keeps everything where nothing needs dropping", (method) => {
    expectNear(regularize(identity(3), [1, -2, 3], { method }).solution, [1, -2, 3]);
    const matrix = fromRows(range(40, (i) => range(40, (j) => (i === j ? (i + 1) ** -2 : 0))));
    const solution = range(40, (i) => 1 / (i + 1));
    expectNear(
      regularize(matrix, multiplyVector(matrix, Float64Array.from(solution)), { method }).solution,
      solution,
    );
  });

  it("applies Tikhonov's filter for a given parameter", () => {
    const result = regularize(
      fromRows([
        [2, 0],
        [0, 1],
        [0, 0],
      ]),
      [2, 1, 1],
      { method: "tikhonov", parameter: 1 },
    );
    expectNear(result.solution, [0.8, 0.5]);
    expectFigure(result.residual, Math.sqrt(1.41 / 3), 1e-14);
    expect(result.rule).toBe("given");
  });

  it.each([
    [3, (x, t) => (t - x) ** 2 / (1 + t * t)],
    [2, (x, t) => Math.sin(x + t)],
    [1, (x, t) => x * t],
    [0, () => 0],
    [undefined, (x, t) => Math.sin(x * t)],
    [undefined, (x, t) => Math.exp(0.01 * x * t)],
    [undefined, (x, t) => Math.exp(-30 * (x - t) ** 2)],
    [undefined, (x, t) => Math.min(x, t)],
  ])("reports a finite rank of %s", (rank, kernel) => {
    for (const size of [8, 32]) {
      const { matrix, points } = firstKind(kernel, size, size);
      const { finiteRank, solution } = regularize(matrix, points);
      expect(finiteRank).toBe(rank);
      expect(solution.every(Number.isFinite)).toBe(true);
    }
  });

  it("does not depend on units, and gives zero for zero", () => {
    const { matrix, points } = exponential;
    const { kept } = regularize(matrix, points.map(exact));
    const tiny = { ...matrix, data: matrix.data.map((x) => x * 2 ** -300) };
    expect(
      regularize(
        tiny,
        points.map((x) => exact(x) * 2 ** 300),
      ).kept,
    ).toBe(kept);
    expect(
      largest(
        regularize(
          matrix,
          points.map(() => 0),
        ).solution,
      ),
    ).toBe(0);
  });

  it("refuses bad input", () => {
    expect(() => regularize(identity(2), [1])).toThrow("2 rows");
    expect(() => regularize(identity(2), [1, NaN])).toThrow("Datum 1");
    expect(() => regularize(identity(2), [1, 1], { noise: -1 })).toThrow("noise");
    expect(() => regularize(identity(2), [1, 1], { method: "lasso" })).toThrow("lasso");
  });
});
