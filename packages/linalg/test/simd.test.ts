import { expect, test } from "vitest";
import { plainEliminate } from "../src/dense/lu.js";
import { plainProducts } from "../src/dense/product.js";
import { simdEliminate, simdProducts } from "../src/dense/simd.js";
import { loadKernels } from "../src/generated/kernels.js";
import { fromRows, lu, multiplyVector } from "../src/index.js";
import { expectClose, randomMatrix, randomVector } from "./helpers.js";

test.each([
  [8, 8, 8, 1],
  [1, 300, 1, 1],
  [7, 261, 131, 1],
  [10, 3, 6, 5],
  [5, 40, 50, 70],
  [5, 6, 7001, 2],
  [259, 130, 262, 2],
])(
  "SIMD and plain products of %i by %i by %i, %i times, agree to the last bit",
  (rows, depth, columns, count) => {
    const left = randomMatrix(rows, depth);
    const right = randomVector(count * depth * columns, 2);
    const [fast, plain] = [3, 4].map((seed) => randomVector(count * rows * columns, seed));
    loadKernels().reserve(0).fill(NaN);
    expect(simdProducts(left, right, columns, count, fast)).toBe(true);
    plainProducts(left, right, columns, count, plain);
    expectClose(fast, plain, 0);
  },
);

test.each([16, 17, 31, 128, 275])("SIMD and plain LU of size %i agree to the last bit", (size) => {
  const [fast, plain] = [randomMatrix(size).data, randomMatrix(size).data];
  const [fastRows, plainRows] = [new Int32Array(size), new Int32Array(size)];
  loadKernels().reserve(0).fill(NaN);
  expect(simdEliminate(fast, size, fastRows)).toBe(true);
  plainEliminate(plain, size, plainRows);
  expect(fastRows).toEqual(plainRows);
  expectClose(fast, plain, 0);
});

test("10,000 solves neither grow WebAssembly memory nor disturb earlier factors", () => {
  const [matrix, other, x] = [randomMatrix(24), randomMatrix(24, 24, 2), randomVector(24)];
  const earlier = lu(matrix);
  const length = loadKernels().reserve(0).length;
  for (let i = 0; i < 10_000; i++) lu(other).solve(x);
  expect(loadKernels().reserve(0).fill(NaN).length).toBe(length);
  expectClose(earlier.solve(multiplyVector(matrix, x)), x);
});

test("a product larger than WebAssembly memory passes through it in pieces", () => {
  const { length } = loadKernels().memory();
  const right = new Float64Array(length).fill(1);
  const product = new Float64Array(length);
  simdProducts(
    fromRows([
      [1, 2],
      [3, 4],
    ]),
    right,
    length / 2,
    1,
    product,
  );
  expect([product[0], product.at(-1), loadKernels().memory().length]).toEqual([3, 7, length]);
});
