import { createMatrix, eigenvalues, fromRows, identity, lu, transpose } from "@dyadic/linalg";
import { describe, expect, it } from "vitest";
import { denseEigenvalues } from "../src/index.js";

let state = 1;
function randomMatrix(size) {
  const matrix = createMatrix(size, size);
  for (let i = 0; i < size * size; i++) {
    state = (state * 48271) % 2147483647;
    matrix.data[i] = state / 2 ** 30 - 1;
  }
  return matrix;
}

describe("denseEigenvalues", () => {
  it.each([1, 2, 3, 7, 20, 45, 90])(
    "agrees with the QR algorithm on random pencils of size %i",
    (size) => {
      for (const wanted of [1, 2, 5, 12, size]) {
        const count = Math.min(wanted, size);
        const [a, b] = [randomMatrix(size), randomMatrix(size)];
        const { real, imaginary } = eigenvalues(lu(b).solveMatrix(a));
        const distances = real.map((x, i) => Math.hypot(x - 0.3, imaginary[i])).sort();
        const { pairs, reason } = denseEigenvalues(a, b, { shift: 0.3, count });
        expect(reason).toBe("converged");
        expect([count, count + 1]).toContain(pairs.length);
        pairs.forEach((pair, i) => {
          expect(Math.hypot(pair.real - 0.3, pair.imaginary) / distances[i]).toBeCloseTo(1, 9);
          expect(pair.residual).toBeLessThan(1e-10);
        });
      }
    },
  );

  it.each([6, 40])("reports no defective infinite value from a constraint, at size %i", (size) => {
    // A saddle point pencil, turned so that its zeros are not exact.
    const a = randomMatrix(size);
    const b = identity(size);
    a.data[size * size - 1] = 0;
    b.data[size * size - 1] = 0;
    const turn = lu(randomMatrix(size));
    const mix = (matrix) => transpose(turn.solveMatrix(transpose(turn.solveMatrix(matrix))));
    expect(denseEigenvalues(mix(a), mix(b)).pairs.length).toBe(size - 2);
  });

  it("keeps a defective finite value, with an error that covers it", () => {
    const { pairs } = denseEigenvalues(
      fromRows([
        [2, 1, 0],
        [0, 2, 1],
        [0, 0, 2],
      ]),
      identity(3),
    );
    expect(pairs.length).toBe(3);
    for (const { real, imaginary, error } of pairs) {
      expect(Math.hypot(real - 2, imaginary)).toBeLessThan(2 * error);
      expect(error).toBeLessThan(1e-3);
    }
  });

  it("refuses a shift on an eigenvalue, and shapes that differ", () => {
    expect(() => denseEigenvalues(identity(2), identity(2), { shift: 1 })).toThrow(
      "is an eigenvalue",
    );
    expect(() => denseEigenvalues(identity(2), identity(3))).toThrow("one shape");
  });
});
