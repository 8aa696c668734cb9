import { createMatrix, eigenvalues, fromRows, identity, lu, transpose } from "@dyadic/linalg";
import { legendreCell } from "@dyadic/piecewise";
import { describe, expect, it } from "vitest";
import { integers } from "../../core/test/random.js";
import { range, valuesAt } from "../../piecewise/test/support.js";
import { denseEigenvalues } from "../src/index.js";

const next = integers();
function randomMatrix(size) {
  const matrix = createMatrix(size, size);
  for (let i = 0; i < size * size; i++) matrix.data[i] = next() / 2 ** 30 - 1;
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

  it("gives 50 modes of a cantilever from one shift, with errors that cover them", () => {
    // The unknowns are the series of the fourth derivative and four constants: far from orthogonal.
    const basis = legendreCell(130);
    const constants = (x, k) => range(4, (p) => (p < k ? 0 : x ** (p - k) / [1, 1, 2, 6][p - k]));
    const row = (x, k) => [...valuesAt(basis, x, k - 4), ...constants(x, k)];
    const atNodes = (k) => [...basis.nodes].map((x) => row(x, k));
    const conditions = [row(0, 0), row(0, 1), row(1, 2), row(1, 3)];
    const a = fromRows([...atNodes(4), ...conditions]);
    const b = fromRows([...atNodes(0), ...conditions.map((entries) => entries.map(() => 0))]);
    const { pairs } = denseEigenvalues(a, b, { count: 50 });
    expect(pairs.length).toBe(50);
    pairs.forEach(({ real, error }, mode) => {
      // The roots of cos(x) cosh(x) = -1.
      let root = 2;
      for (let step = 0; step < 50; step++) {
        root = (mode + 0.5) * Math.PI + (-1) ** mode * Math.asin(1 / Math.cosh(root));
      }
      expect(Math.abs(real / root ** 4 - 1)).toBeLessThan(1e-9);
      expect(Math.abs(real - root ** 4)).toBeLessThan(2 * error);
    });
  });

  it("refuses a shift on an eigenvalue, and shapes that differ", () => {
    expect(() => denseEigenvalues(identity(2), identity(2), { shift: 1 })).toThrow(
      "is an eigenvalue",
    );
    expect(() => denseEigenvalues(identity(2), identity(3))).toThrow("one shape");
  });
});
