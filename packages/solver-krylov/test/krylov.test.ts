import { BandedMatrix, bandedLu, fromRows, matrixOperator } from "@dyadic/linalg";
import { describe, expect, test } from "vitest";
import { bicgstab, conjugateGradients, gmres } from "../src/index.js";

function differences(size, drift = 0, scale = 1) {
  const matrix = new BandedMatrix(size, 1, 1);
  for (let i = 0; i < size; i++)
    matrix.data.set(
      [-1 - drift, 2, -1 + drift].map((v) => scale * v),
      3 * i,
    );
  return matrix;
}

function diagonal(...entries) {
  return matrixOperator(
    fromRows(entries.map((entry, i) => entries.map((_, j) => (i === j ? entry : 0)))),
  );
}

const load = (size, scale = 1) =>
  Float64Array.from({ length: size }, (_, i) => scale * Math.cos(i * i));

function expectSolved(matrix, rightSide, result) {
  const exact = bandedLu(matrix).solve(rightSide);
  expect(result.reason).toBe("converged");
  expect(result.residual).toBeLessThanOrEqual(1e-10);
  expect(result.history).toHaveLength(result.iterations + 1);
  const error = Math.hypot(...exact.map((value, i) => value - result.solution[i]));
  expect(error / Math.hypot(...exact)).toBeLessThan(1e-7);
}

describe.each([
  ["conjugateGradients", conjugateGradients, 0],
  ["gmres", gmres, 0.4],
  ["bicgstab", bicgstab, 0.4],
])("%s", (_, solve, drift) => {
  const matrix = differences(40, drift);

  test("solves at any scale", () => {
    for (const [scale, size] of [
      [1, 1],
      [1e-30, 1e200],
      [1e30, 1e-200],
    ]) {
      const scaled = differences(40, drift, scale);
      expectSolved(scaled, load(40, size), solve(scaled, load(40, size)));
    }
  });

  test("takes one step with an exact preconditioner, and none from the solution", () => {
    const result = solve(matrix, load(40), { preconditioner: bandedLu(matrix) });
    expectSolved(matrix, load(40), result);
    expect(result.iterations).toBe(1);
    expect(result.conditionEstimate()).toBeCloseTo(1, 6);
    expect(solve(matrix, load(40), { start: result.solution }).iterations).toBe(0);
    expect(solve(matrix, load(40, 0), { start: load(40) }).solution).toEqual(new Float64Array(40));
  });

  test("names every other stop", () => {
    expect(solve(matrix, load(40), { maxIterations: 3 })).toMatchObject({
      reason: "iteration-limit",
      iterations: 3,
    });
    expect(solve(matrix, load(40), { shouldStop: (done) => done === 2 })).toMatchObject({
      reason: "stopped",
      iterations: 2,
    });
    expect(solve(matrix, load(40), { tolerance: 1e-30 }).reason).toBe("stagnated");
    expect(solve(matrix, load(40, Infinity)).reason).toBe("not-finite");
    expect(solve(diagonal(1, NaN), load(2))).toMatchObject({
      reason: "not-finite",
      solution: new Float64Array(2),
    });
  });

  test("does not converge on equations with no solution", () => {
    const result = solve(diagonal(1, 2, 0), load(3));
    expect(result.reason).not.toBe("converged");
    expect(result.solution.every(Number.isFinite)).toBe(true);
  });

  test("names bad input", () => {
    expect(() => solve(matrix, load(3))).toThrow(/right side has size 3, but the operator 40/);
    expect(() => solve(matrix, load(40), { tolerance: NaN })).toThrow(/tolerance/);
  });
});

test("condition estimates approach the second difference's from below", () => {
  const exact = Math.tan(Math.PI / 82) ** -2;
  const ratio = (solve) => solve(differences(40), load(40)).conditionEstimate() / exact;
  expect(ratio(conjugateGradients)).toBeCloseTo(1, 6);
  expect(ratio(gmres)).toBeCloseTo(1, 1);
  expect(ratio(bicgstab)).toBeGreaterThan(0.05);
  expect(ratio(bicgstab)).toBeLessThanOrEqual(1);
});

test("conjugate gradients says which operator is indefinite", () => {
  expect(conjugateGradients(diagonal(1, -1), load(2)).reason).toBe("indefinite");
  expect(
    conjugateGradients(diagonal(1, 2), load(2), { preconditioner: diagonal(-1, -1) }).reason,
  ).toBe("indefinite-preconditioner");
});

test("restarted GMRES converges monotonically, or says that it stagnates", () => {
  const matrix = differences(60, 0.4);
  const result = gmres(matrix, load(60), { restart: 5 });
  expectSolved(matrix, load(60), result);
  expect(result.history).toEqual(result.history.toSorted((a, b) => b - a));
  const rotation = matrixOperator(
    fromRows([
      [0, 1],
      [-1, 0],
    ]),
  );
  expect(gmres(rotation, load(2), { restart: 1 }).reason).toBe("stagnated");
  expect(gmres(rotation, load(2)).reason).toBe("converged");
  expect(bicgstab(rotation, Float64Array.of(1, 0)).reason).toBe("breakdown");
});
