import { fromRows, lu } from "@dyadic/linalg";
import { describe, expect, it } from "vitest";
import {
  dot,
  expectCalculus,
  expectFigure,
  expectNear,
  grid,
  integrals,
  largest,
  range,
  valuesAt,
} from "../../piecewise/test/support.js";
import { haarFrequency } from "../src/index.js";

const interval = [0, 1];

/**
 * Newton's method for collocation of `residual(x, u, u', ...) = 0` from the initial values, with
 * the highest derivative expanded and at first equal to `guess`. Returns the error at the nodes.
 */
function collocationError({ residual, initial, exact, guess = 0 }, size) {
  const order = initial.length;
  const basis = haarFrequency.create({ interval, size, derivative: order });
  const nodes = [...basis.nodes];
  const tables = nodes.map((x) => range(order + 1, (m) => valuesAt(basis, x, m - order)));
  const taylor = (x, m) => (initial[m] ?? 0) + x * (initial[m + 1] ?? 0);
  let c = lu(fromRows(tables.map((table) => table[order]))).solve(nodes.map(() => guess));
  const state = (l) => tables[l].map((values, m) => taylor(nodes[l], m) + dot(c, values));
  for (let step = 0; step < 8; step++) {
    const rows = nodes.map((x, l) => {
      const nudged = (m, h) => residual(x, ...state(l).map((y, k) => (k === m ? y + h : y)));
      const slopes = range(order + 1, (m) => (nudged(m, 1e-4) - nudged(m, -1e-4)) / 2e-4);
      return range(size, (j) =>
        dot(
          slopes,
          tables[l].map((values) => values[j]),
        ),
      );
    });
    const change = lu(fromRows(rows)).solve(nodes.map((x, l) => residual(x, ...state(l))));
    c = c.map((value, j) => value - change[j]);
  }
  return largest(nodes.map((x, l) => state(l)[0] - exact(x)));
}

const examples = [
  {
    residual: (x, u, du) => (x - 1) * du + (x * x + 3) * u - (x ** 4 + 7 * x * x - 2 * x + 6),
    initial: [2],
    exact: (x) => 2 + x * x,
  },
  {
    residual: (x, u, du, ddu) =>
      (x - 1) * ddu + (x + 1) * du + u - (2 * x * x + 4 * x - 1) * Math.exp(x),
    initial: [0, 1],
    exact: (x) => x * Math.exp(x),
  },
  {
    residual: (x, u, du) => u + x * x * u * Math.sqrt(du) - x * x * (1 + Math.SQRT2 * x ** 2.5),
    initial: [0],
    exact: (x) => x * x,
    guess: 1,
  },
];

describe("haarFrequency", () => {
  it("meets the errors of Ghaemi, Jamalpour Birgani and Nabizadeh Morsalfard (2018)", () => {
    expect(collocationError(examples[0], 8)).toBeLessThan(1.1e-9);
    expect(collocationError(examples[1], 8)).toBeLessThan(1e-7);
    expect(collocationError(examples[2], 8)).toBeLessThan(1e-5);
  });

  it("is about a tenth more accurate than their complex method at size 4", () => {
    // In complex arithmetic the errors are 1.04e-5 and 2.41e-5.
    expectFigure(collocationError(examples[0], 4), 9.34e-6);
    expectFigure(collocationError(examples[1], 4), 2.23e-5);
  });

  it("cannot follow a fast oscillation with few functions", () => {
    const residual = (_x, u, _du, ddu) => ddu + 400 * u;
    const wave = { residual, initial: [0, 20], exact: (x) => Math.sin(20 * x) };
    expect(collocationError(wave, 8)).toBeGreaterThan(0.5);
  });

  it.each([0, 1, 3])(
    "is the real part of the complex interpolant, for derivative %i",
    (derivative) => {
      // At size 4 the definition itself is still well enough conditioned to serve as a reference.
      const wave = (x) => (xi) =>
        [Math.cos(x * xi), Math.sin(x * xi)].map((y) => y * xi ** derivative);
      const span = (x) => range(4, (k) => integrals(wave(x), [k / 4, (k + 1) / 4]));
      const realRow = (x) => span(x).flatMap(([real, imaginary]) => [real, -imaginary]);
      const imaginaryRow = (x) => span(x).flatMap(([real, imaginary]) => [imaginary, real]);
      const basis = haarFrequency.create({ interval, size: 4, derivative });
      const nodes = [...basis.nodes];
      const data = [1, -2, 0.5, 3];
      const complex = lu(fromRows([...nodes.map(realRow), ...nodes.map(imaginaryRow)]));
      const a = complex.solve([...data, 0, 0, 0, 0]);
      const c = lu(fromRows(nodes.map((x) => valuesAt(basis, x)))).solve(data);
      const expected = grid(20).map((x) => dot(a, realRow(x)));
      expectNear(
        grid(20).map((x) => dot(c, valuesAt(basis, x))),
        expected,
        1e-9,
      );
    },
  );

  it("has exact integrals and derivatives on any interval", () => {
    expectCalculus(haarFrequency.create({ interval: [-2, 3], size: 8, derivative: 2 }), 2);
  });

  it("refuses what it does not have", () => {
    expect(() => haarFrequency.create({ interval, size: 64 })).toThrow("at most 32");
    expect(() => haarFrequency.create({ interval, size: 6 })).toThrow("4 or 8");
    expect(() => haarFrequency.create({ interval, size: 8, order: 2 })).toThrow("no order");
  });
});
