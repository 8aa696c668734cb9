import { expect, test } from "vitest";
import {
  createMatrix,
  eigensystem,
  eigenvalues,
  fromRows,
  identity,
  multiply,
  symmetricEigensystem,
  transpose,
} from "../src/index.js";
import { expectClose, randomMatrix, scaleColumns, scaled } from "./helpers.js";

function companion(coefficients) {
  const size = coefficients.length;
  const matrix = createMatrix(size, size);
  matrix.data.set(coefficients.map((value) => -value));
  for (let i = 1; i < size; i++) matrix.data[i * size + i - 1] = 1;
  return matrix;
}

function expectEigensystem(matrix) {
  const { real, imaginary, realVectors: x, imaginaryVectors: y } = eigensystem(matrix);
  const combine = (a, sign, b) => a.data.map((value, i) => value + sign * b.data[i]);
  expectClose(multiply(matrix, x), combine(scaleColumns(x, real), -1, scaleColumns(y, imaginary)));
  expectClose(multiply(matrix, y), combine(scaleColumns(y, real), 1, scaleColumns(x, imaginary)));
  expect(Math.hypot(...x.data, ...y.data) ** 2).toBeCloseTo(matrix.rows, 10);
  // Power sums stay accurate where defective eigenvalues do not.
  const powerSums = (values) =>
    [1, 2, 3].map((power) =>
      values.real.reduce((sum, re, k) => {
        const im = values.imaginary[k];
        return sum + Math.hypot(re, im) ** power * Math.cos(power * Math.atan2(im, re));
      }, 0),
    );
  expectClose(powerSums(eigenvalues(matrix)), powerSums({ real, imaginary }), 1e-10);
}

test("companion matrices give roots of very different sizes, each to many digits", () => {
  const roots = [1e-6, 1, 1e8];
  const [a, b, c] = roots;
  const { real } = eigenvalues(companion([-(a + b + c), a * b + b * c + a * c, -a * b * c]));
  expectClose(
    real.sort().map((value, i) => value / roots[i]),
    [1, 1, 1],
    1e-9,
  );
});

test("zero roots are exact, and leave a small root its digits", () => {
  const { real } = eigenvalues(companion([-1e8, -1, 0, 0]));
  expect([...real.sort().subarray(1, 3)].map(Math.abs)).toEqual([0, 0]);
  expect(real[0] / -1e-8).toBeCloseTo(1, 12);
});

test("eigenvectors survive entries of wildly different sizes", () => {
  for (let seed = 1; seed <= 100; seed++) {
    const matrix = randomMatrix(3 + (seed % 6), undefined, seed);
    expectEigensystem({ ...matrix, data: matrix.data.map((v) => v ** 41) });
  }
});

test.each([2, 3, 4, 8, 12])("the roots of z^%i = c lie on their circle", (size) => {
  for (const constant of [1, -1, 1e32, -1e-32]) {
    const { real, imaginary } = eigenvalues(companion([...Array(size - 1).fill(0), -constant]));
    const radius = Math.abs(constant) ** (1 / size);
    expectClose(
      real.map((re, k) => Math.hypot(re, imaginary[k]) / radius),
      Array(size).fill(1),
    );
  }
});

test("random, sparse and defective matrices satisfy A v = λ v", () => {
  for (let seed = 1; seed <= 300; seed++) {
    const matrix = randomMatrix(1 + (seed % 12), undefined, seed);
    expectEigensystem(matrix);
    expectEigensystem({ ...matrix, data: matrix.data.map((value) => Math.round(0.7 * value)) });
  }
  expectEigensystem(randomMatrix(60));
  expectEigensystem(companion([0, 0, 0, 0, 0]));
  expectEigensystem(companion([0, 2, 0, 1]));
});

test("the second difference has its known eigenvalues at any scale", () => {
  const size = 40;
  const matrix = scaled(identity(size), 2);
  for (let i = 1; i < size; i++) matrix.data[i * size + i - 1] = -1;
  const exact = Array.from({ length: size }, (_, k) => 2 - 2 * Math.cos((Math.PI * (k + 1)) / 41));
  for (const scale of [1, 1e-200, 1e200]) {
    expectClose(
      symmetricEigensystem(scaled(matrix, scale)).values.map((v) => v / scale),
      exact,
    );
  }
});

test.each([1, 2, 3, 25])(
  "symmetric eigenvectors of size %i are orthonormal in the mass",
  (size) => {
    const gram = (root) => multiply(root, transpose(root));
    const matrix = gram(randomMatrix(size, Math.ceil(size / 2)));
    for (const mass of [undefined, gram(randomMatrix(size, 3 * size, 2))]) {
      const { values, vectors } = symmetricEigensystem(matrix, mass);
      const weighted = mass ? multiply(mass, vectors) : vectors;
      expectClose(multiply(matrix, vectors), scaleColumns(weighted, values));
      expectClose(multiply(transpose(vectors), weighted), identity(size));
    }
  },
);

test("bad input is named", () => {
  expect(() => eigenvalues(fromRows([[Infinity]]))).toThrow(/Infinity at row 0/);
  expect(() => symmetricEigensystem(identity(2), createMatrix(2, 2))).toThrow(/positive definite/);
});
