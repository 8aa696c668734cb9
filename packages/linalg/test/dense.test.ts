import { Matrix as MlMatrix, SVD } from "ml-matrix";
import { expect, test } from "vitest";
import {
  applyAlongAxis,
  applyKronecker,
  cholesky,
  createMatrix,
  fromMlMatrix,
  fromRows,
  identity,
  leastSquares,
  lu,
  matrixOperator,
  multiply,
  multiplyTransposedVector,
  multiplyVector,
  qr,
  singularValues,
  solveLinear,
  svd,
  toMlMatrix,
  toRows,
  transpose,
} from "../src/index.js";
import { expectClose, randomMatrix, randomVector, scaleColumns, scaled } from "./helpers.js";

const shapes = [
  [1, 1],
  [7, 7],
  [20, 6],
  [5, 13],
];

test.each([1, 2, 5, 10, 33, 128])("LU solves systems of size %i", (size) => {
  const matrix = randomMatrix(size);
  const x = randomVector(size, 2);
  const factors = lu(matrix);
  expectClose(factors.solve(multiplyVector(matrix, x)), x, 1e-11);
  expectClose(factors.solveTransposed(multiplyTransposedVector(matrix, x)), x, 1e-11);
  expectClose(multiply(matrix, factors.inverse()), identity(size), 1e-11);

  const norm = (m) => Math.max(...toRows(m).map((row) => row.reduce((s, v) => s + Math.abs(v), 0)));
  const ratio = factors.condition() / (norm(matrix) * norm(factors.inverse()));
  expect(ratio).toBeGreaterThan(1 / 3);
  expect(ratio).toBeLessThan(1 + 1e-9);
});

test("a determinant has its sign, and survives pivots whose partial product overflows", () => {
  expect(
    lu(
      fromRows([
        [0, 2],
        [3, 1],
      ]),
    ).determinant(),
  ).toBe(-6);
  const wide = scaleColumns(identity(4), [1e200, -1e200, 1e-200, 1e-200]);
  expect(lu(wide).determinant()).toBeCloseTo(-1, 10);
});

test("a tiny pivot is reported and used; a zero or NaN one is singular", () => {
  const tiny = lu(
    fromRows([
      [1, 0],
      [0, 1e-30],
    ]),
  );
  expect([tiny.singular, tiny.pivotRatio]).toEqual([false, 1e-30]);
  expectClose(tiny.solve([1, 2e-30]), [1, 2]);
  for (const size of [3, 40]) {
    for (const fault of [0, NaN, Infinity]) {
      const factors = lu(scaleColumns(randomMatrix(size), randomVector(size).fill(fault, 1, 2)));
      expect([factors.singular, factors.condition()]).toEqual([true, Infinity]);
    }
  }
});

test("solveLinear refuses dependent equations, whatever the units", () => {
  expect(() =>
    solveLinear(
      fromRows([
        [1, 2, 3],
        [4, 5, 6],
        [7, 8, 9],
      ]),
      [1, 0, 0],
    ),
  ).toThrow(/dependent/);
  expectClose(
    solveLinear(
      fromRows([
        [1e-20, 2e-20],
        [3e20, 1e20],
      ]),
      [3e-20, 4e20],
    ),
    [1, 1],
  );
});

test("products agree with ml-matrix, and convert both ways", () => {
  const [a, b] = [randomMatrix(13, 9), randomMatrix(9, 22)];
  const expected = toMlMatrix(a).mmul(toMlMatrix(b));
  expect(expected).toBeInstanceOf(MlMatrix);
  expectClose(multiply(a, b), fromMlMatrix(expected));
});

test("a Kronecker product is applied as its definition says", () => {
  const factors = [randomMatrix(3, 4), randomMatrix(6, 5), randomMatrix(2, 7)];
  const whole = fromMlMatrix(factors.map(toMlMatrix).reduce((a, b) => a.kroneckerProduct(b)));
  const tensor = randomVector(140);
  expectClose(applyKronecker(factors, tensor), multiplyVector(whole, tensor));
});

test("Cholesky factors a positive definite matrix and no other", () => {
  const root = randomMatrix(12, 20);
  const matrix = multiply(root, transpose(root));
  const factor = cholesky(matrix);
  expectClose(multiply(factor.lower, transpose(factor.lower)), matrix);
  expectClose(multiplyVector(matrix, factor.solve(randomVector(12))), randomVector(12));
  expect(
    cholesky(
      fromRows([
        [1, 2],
        [2, 1],
      ]),
    ),
  ).toBeUndefined();
});

test.each(shapes)("QR and SVD multiply back to a %i by %i matrix at any scale", (rows, columns) => {
  const matrix = randomMatrix(rows, columns);
  for (const scale of [1, 1e-200, 1e200]) {
    const factors = qr(scaled(matrix, scale));
    expectClose(scaled(multiply(factors.q(), factors.r()), 1 / scale), matrix);
    expectClose(multiply(transpose(factors.q(rows)), factors.q(rows)), identity(rows));
    const { u, values, v } = svd(scaled(matrix, scale));
    expectClose(scaled(multiply(scaleColumns(u, values), transpose(v)), 1 / scale), matrix);
    expect(singularValues(scaled(matrix, scale))).toEqual(values);
  }
});

test("the SVD has orthonormal vectors and ml-matrix's values, whatever the rank", () => {
  for (let seed = 1; seed <= 200; seed++) {
    const dense = randomMatrix(1 + (seed % 9), 1 + (seed % 7), seed);
    const matrix = {
      ...dense,
      data: dense.data.map((v) => (seed % 2 ? v ** 41 : Math.round(0.6 * v))),
    };
    const { u, values, v } = svd(matrix);
    expectClose(multiply(scaleColumns(u, values), transpose(v)), matrix, 1e-14);
    expectClose(multiply(transpose(u), u), identity(values.length));
    expectClose(multiply(transpose(v), v), identity(values.length));
    expectClose(values, new SVD(toMlMatrix(matrix), { autoTranspose: true }).diagonal);
  }
});

test("least squares leaves a residual normal to the columns, dependent or not", () => {
  const dependent = multiply(randomMatrix(15, 3), randomMatrix(3, 6, 2));
  expect(qr(dependent, { pivot: true }).rank()).toBe(3);
  for (const matrix of [randomMatrix(15, 6), dependent]) {
    const b = randomVector(15, 3);
    const x = leastSquares(scaleColumns(matrix, [1, 1e-30, 1, 1, 1, 1]), b);
    x[1] *= 1e-30;
    const residual = multiplyVector(matrix, x).map((value, i) => value - b[i]);
    expectClose(multiplyTransposedVector(matrix, residual), new Float64Array(6));
  }
});

test("bad input is named", () => {
  const square = identity(2);
  expect(() => lu(createMatrix(2, 3))).toThrow(/square matrix, not 2 by 3/);
  expect(() => matrixOperator(createMatrix(2, 3))).toThrow(/square/);
  expect(() => lu(square).solve([1])).toThrow(/1 entries, but needs 2/);
  expect(() => fromRows([[1, 2], [3]])).toThrow(/Row 1/);
  expect(() => multiply(square, identity(3))).toThrow(/2 columns/);
  expect(() => multiply(square, square, square)).toThrow(/must not be/);
  expect(() => applyAlongAxis(square, randomVector(6), [2, 3], 1)).toThrow(/axis 1/);
  expect(() => svd(fromRows([[1], [NaN]]))).toThrow(/NaN at row 1, column 0/);
});
