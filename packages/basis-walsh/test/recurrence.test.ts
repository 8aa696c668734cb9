import { fromRows, lu, toRows } from "@dyadic/linalg";
import { describe, expect, it } from "vitest";
import {
  dot,
  expectFigure,
  expectNear,
  largest,
  range,
  valuesAt,
} from "../../piecewise/test/support.js";
import { operationalMatrices, walsh, walshRecurrence } from "../src/index.js";

const interval = [0, 1];
const smooth = { p: () => 1, q: (x) => (x + 1) ** 2, interval, at: 0.5, value: 1.25 };
const parabola = (x) => x * x + 1;

/** For a monotone solution, over the cells in [from, to). */
function supremum({ edges, values }, exact, from = 0, to = 1) {
  const cells = range(values.length).filter((i) => edges[i] >= from && edges[i] < to);
  return largest(
    cells.flatMap((i) => [values[i] - exact(edges[i]), values[i] - exact(edges[i + 1])]),
  );
}

describe("walshRecurrence", () => {
  it("reproduces Table 1 of Nagy (2020)", () => {
    const errors = [32, 64, 256, 1024].map((size) =>
      supremum(walshRecurrence(smooth, size), parabola),
    );
    expectNear(errors, [0.0308242, 0.01551875, 0.00389962, 0.00097615], 1e-8);
    expectNear([supremum(walshRecurrence(smooth, 32), parabola, 0, 1 / 8)], [0.00349579], 1e-8);
  });

  it.each([
    [32, 11.52427962, 0.04488844],
    [256, 1.91008439, 0.00580176],
    [1024, 0.49420584, 0.00145589],
  ])("reproduces Table 2 at size %i, and leaves out the cell with the pole", (size, near, far) => {
    const problem = { p: (x) => x * x, q: (x) => 1 - 2 / x ** 3, interval, at: 0.5, value: 4 };
    const steps = walshRecurrence(problem, size);
    expect([steps.complete, steps.edges[0]]).toEqual([false, 1 / size]);
    const errors = [1 / 8, 7 / 8].map((from) =>
      supremum(steps, (x) => x ** -2, from, from + 1 / 8),
    );
    expectNear(errors, [near, far], 1e-8);
  });

  it.each([
    [32, 3.456e-4],
    [64, 8.691e-5],
    [128, 2.179e-5],
    [256, 5.456e-6],
  ])("has order 2 at the midpoints of %i cells", (size, figure) => {
    const { values } = walshRecurrence(smooth, size);
    expectFigure(largest(values.map((y, i) => y - parabola((i + 0.5) / size))), figure, 3e-4);
  });

  it("solves the Galerkin system of the operational matrices", () => {
    const basis = walsh.create({ interval, size: 32 });
    const { expand, integration, product } = operationalMatrices(basis);
    const [integrals, atStart] = [toRows(integration()), valuesAt(basis, 0.3, -1)];
    const k = range(32, (i) => range(32, (j) => integrals[j][i] - (i === 0 ? atStart[j] : 0)));
    const timesP = toRows(product(expand(Math.cos)));
    const factors = lu(
      fromRows(k.map((row, i) => timesP.map((column, j) => Number(i === j) + dot(row, column)))),
    );
    const q = expand(Math.exp);
    const coefficients = factors.solve(k.map((row, i) => dot(row, q) + (i === 0 ? 2 : 0)));
    const { values } = walshRecurrence(
      { p: Math.cos, q: Math.exp, interval, at: 0.3, value: 2 },
      32,
    );
    expectNear(values, basis.toCells(coefficients), 1e-13);
    expect(factors.determinant()).toBeCloseTo(1.13034011451475, 13);
  });

  it("calls the coefficients a bounded number of times for each cell", () => {
    const [few, many] = [32, 512].map((size) => {
      let calls = 0;
      const p = () => Math.sign(++calls);
      walshRecurrence({ ...smooth, p }, size);
      return calls;
    });
    expect(many).toBeLessThanOrEqual(16 * few);
  });

  it("refuses a condition outside the interval or on a pole", () => {
    expect(() => walshRecurrence({ ...smooth, at: 2 }, 8)).toThrow("y(2)");
    expect(() => walshRecurrence({ ...smooth, q: (x) => 1 / x, at: 0 }, 8)).toThrow("integrable");
  });
});
