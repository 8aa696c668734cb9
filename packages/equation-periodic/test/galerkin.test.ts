import { daubechies } from "@dyadic/basis-daubechies";
import { interpolating } from "@dyadic/basis-interpolating";
import { createMatrix, singularValues } from "@dyadic/linalg";
import { gmres } from "@dyadic/solver-krylov";
import { multigridCycle, solveByCycles, waveletScaling } from "@dyadic/solver-multilevel";
import { describe, expect, test } from "vitest";
import { connectionCoefficients, periodicSystem, sampleOnGrid } from "../src/index.js";
import { laplacian, largestGap, noise, unitGrid } from "./helpers.js";

const bases = {
  db3: { wavelet: daubechies(3) },
  db4: { wavelet: daubechies(4) },
  db6: { wavelet: daubechies(6) },
  I4L2: { wavelet: interpolating(4, { lifting: 2 }) },
  I6: { wavelet: interpolating(6), scheme: "petrov-galerkin" },
  I8: { wavelet: interpolating(8), scheme: "petrov-galerkin" },
  I4L4: { wavelet: interpolating(4, { lifting: 4 }), scheme: "petrov-galerkin" },
  I8L8: { wavelet: interpolating(8, { lifting: 8 }), scheme: "petrov-galerkin" },
};

function poisson(name, size, dimension = 1) {
  const grid = unitGrid(size, dimension);
  return { grid, ...periodicSystem({ grid, terms: laplacian(dimension, -1), ...bases[name] }) };
}

function scaled(system) {
  const { synthesis, diagonal } = system.waveletBasis();
  return waveletScaling(synthesis, diagonal);
}

describe("connection coefficients", () => {
  test.each([
    [3, 2, [-295 / 56, 356 / 105, -92 / 105, 4 / 35, 3 / 560]],
    [
      4,
      2,
      [
        -342643 / 82248,
        2852128 / 1079505,
        -12053651 / 17272080,
        162976 / 1079505,
        -60871 / 5757360,
        -352 / 215901,
        55 / 3454416,
      ],
    ],
    [2, 1, [0, -2 / 3, 1 / 12]],
    [3, 1, [0, -272 / 365, 53 / 365, -16 / 1095, -1 / 2920]],
  ])("of order %d and derivative %d are the known fractions", (order, derivative, half) => {
    const expected = [
      ...half
        .slice(1)
        .map((tap) => tap * (-1) ** derivative)
        .reverse(),
      ...half,
    ];
    for (const { first, values } of [
      connectionCoefficients(daubechies(order), derivative),
      connectionCoefficients(interpolating(2 * order), derivative, "petrov-galerkin"),
    ]) {
      expect(first).toBe(1 - half.length);
      expect(largestGap(values, expected)).toBeLessThan(1e-13);
    }
  });

  test("a basis with no second derivative is refused", () => {
    expect(() => connectionCoefficients(daubechies(2), 2)).toThrow(/db2 is too rough/);
    expect(() => connectionCoefficients(interpolating(4), 2, "petrov-galerkin")).toThrow(
      /I4 is too rough/,
    );
  });

  test.each([4, 7, 10])("those of order %d differentiate a wave up to four times", (order) => {
    for (const derivative of [1, 2, 3, 4]) {
      const { first, values } = connectionCoefficients(daubechies(order), derivative);
      const wave = (x) => Math.cos(x / 8 + 1);
      const image = values.reduce((sum, tap, i) => sum + tap * wave(-first - i), 0);
      expect(image * 8 ** derivative).toBeCloseTo(Math.cos(1 + (derivative * Math.PI) / 2), 3);
    }
  });
});

describe("the diagonal preconditioner", () => {
  test.each([
    ["db3", 64, 10.26],
    ["db4", 64, 6.22],
    ["db4", 128, 6.4],
    ["db6", 64, 4.43],
    ["I4L2", 64, 1.1],
    ["I8L8", 64, 4.11],
    ["I8", 64, 5.5e3],
  ])("gives %s at size %d the condition number %d", (name, size, expected) => {
    const system = poisson(name, size);
    const operator = scaled(system).system(system.operator);
    const matrix = createMatrix(size, size);
    for (let j = 0; j < size; j++) {
      const unit = new Float64Array(size).fill(1, j, j + 1);
      operator.apply(unit, matrix.data.subarray(j * size, (j + 1) * size));
    }
    const values = singularValues(matrix);
    expect(Math.abs(values[0] / values[size - 2] / expected - 1)).toBeLessThan(0.01);
  });

  test.each(["db4", "db6", "I4L4", "I8L8"])("leaves %s at most 21 iterations on 16³", (name) => {
    const system = poisson(name, 16, 3);
    const scaling = scaled(system);
    const load = new Float64Array(16 ** 3);
    scaling.scaleLoad(system.load(noise(16 ** 3)), load);
    const { reason, iterations } = gmres(scaling.system(system.operator), load, {
      tolerance: 1e-6,
    });
    expect(reason).toBe("converged");
    expect(iterations).toBeLessThanOrEqual(21);
  });
});

test.each([
  ["db4", [9.95e-3, 5.39e-4, 3.16e-5]],
  ["db6", [7.48e-4, 1.24e-5, 1.96e-7]],
  ["I8", [3.09e-3, 5.71e-5, 9.3e-7]],
])("%s has the expected grid errors for sin 30πx", (name, errors) => {
  errors.forEach((expected, level) => {
    const system = poisson(name, 128 * 2 ** level);
    const exact = sampleOnGrid(system.grid, (x) => Math.sin(30 * Math.PI * x));
    const solution = new Float64Array(exact.length);
    system.fourierInverse().apply(system.load(exact.map((u) => 900 * Math.PI ** 2 * u)), solution);
    expect(Math.abs(largestGap(system.values(solution), exact) / expected - 1)).toBeLessThan(0.01);
  });
});

test.each([
  ["db4", 128, 1, 0.2],
  ["db4", 1024, 1, 0.2],
  ["db4", 16, 3, 0.2],
  ["I8L8", 32, 2, 0.2],
  ["I8", 128, 1, 0.25],
])(
  "V(2,2) with %s at size %d in %d variables cuts the residual to %d",
  (name, size, dimension, factor) => {
    const system = poisson(name, size, dimension);
    const cycle = multigridCycle(system.hierarchy(), { preSweeps: 2, postSweeps: 2 });
    const load = system.load(noise(size ** dimension));
    const { reason, residuals } = solveByCycles(system.operator, cycle, load, { tolerance: 1e-9 });
    expect(reason).toBe("converged");
    expect(Math.max(...residuals.slice(2).map((r, i) => r / residuals[i + 1]))).toBeLessThan(
      factor,
    );
  },
);
