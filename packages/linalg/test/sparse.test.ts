import { expect, test } from "vitest";
import {
  BandedMatrix,
  bandedLu,
  createMatrix,
  lu,
  multiply,
  multiplyTransposedVector,
  multiplyVector,
  SparseBuilder,
  SparseMatrix,
  transpose,
} from "../src/index.js";
import { expectClose, randomVector } from "./helpers.js";

test.each([
  [1, 0, 0],
  [9, 0, 2],
  [9, 2, 0],
  [30, 3, 2],
  [5, 7, 7],
])(
  "banded LU of size %i with %i lower and %i upper diagonals agrees with dense LU",
  (size, lower, upper) => {
    const banded = new BandedMatrix(size, lower, upper);
    banded.data.set(randomVector(banded.data.length));
    const dense = createMatrix(size, size);
    dense.data.set(dense.data.map((_, at) => banded.get(Math.floor(at / size), at % size)));
    const [x, b] = [randomVector(size, 2), new Float64Array(size)];
    banded.apply(x, b);
    expectClose(b, multiplyVector(dense, x));
    const factors = bandedLu(banded);
    const tolerance = 1e-14 * lu(dense).condition();
    expectClose(factors.solve(b), x, tolerance);
    expectClose(factors.solveTransposed(multiplyTransposedVector(dense, x)), x, tolerance);
    expect(factors.determinant() / lu(dense).determinant()).toBeCloseTo(1, 10);
    expect(factors.condition() / lu(dense).condition()).toBeCloseTo(1, 8);
  },
);

function randomSparse(rows, columns) {
  const builder = new SparseBuilder(rows, columns);
  const dense = createMatrix(rows, columns);
  const places = randomVector(60, rows).map((value) =>
    Math.floor(Math.abs(value) * rows * columns),
  );
  randomVector(60).forEach((value, k) => {
    builder.add(Math.floor(places[k] / columns), places[k] % columns, value);
    dense.data[places[k]] += value;
  });
  return [builder.build(), dense];
}

test("a sparse matrix sums repeated entries and acts as its dense twin", () => {
  const [[a, denseA], [b, denseB]] = [randomSparse(12, 8), randomSparse(8, 12)];
  const [x, y] = [randomVector(8), randomVector(12)];
  expectClose(a.toDense(), denseA);
  expectClose(a.transpose().toDense(), transpose(denseA));
  a.apply(x, y);
  expectClose(y, multiplyVector(denseA, x));
  a.applyTransposed(y, x);
  expectClose(x, multiplyTransposedVector(denseA, y));
  const [product, dense] = [a.multiply(b), multiply(denseA, denseB)];
  expectClose(product.toDense(), dense);
  expectClose(
    product.diagonal(),
    dense.data.filter((_, at) => at % 13 === 0),
  );
  const image = new Float64Array(12);
  product.toBanded().apply(y, image);
  expectClose(image, multiplyVector(dense, y));
});

test("entries out of place are named", () => {
  expect(() => new SparseBuilder(3).add(1, 3, 1)).toThrow(/\(1, 3\) is not in a 3 by 3/);
  expect(() => new BandedMatrix(4, 1, 1).set(0, 2, 1)).toThrow(/outside a band/);
  expect(
    () => new SparseMatrix(1, 1, Int32Array.of(0, 1), Int32Array.of(4), Float64Array.of(1)),
  ).toThrow(/\(0, 4\)/);
});
