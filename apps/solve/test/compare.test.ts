import { expect, test } from "vitest";
import { compare, InputError, solve } from "../src/index.js";

const sine = {
  domain: { x: [0, 1] },
  equations: "u'' + u = (1 - pi^2)*sin(pi*x)",
  conditions: ["u(0) = 0", "u(1) = 0"],
};
const exact = "sin(pi*x)";

test("the observed orders are those of the theory", () => {
  const methods = ["haar", { basis: "legendre", order: 4 }];
  const { reference, rows } = compare({ ...sine, exact }, { methods, sizes: [64, 16, 32] });
  expect(reference).toEqual({ kind: "exact" });
  expect(rows.map(({ size }) => size)).toEqual([16, 32, 64, 16, 32, 64]);
  expect(rows[0].observedOrder).toBeUndefined();
  expect(rows[2]).toMatchObject({ label: "haar", observedOrder: expect.closeTo(2, 1) });
  expect(rows[5]).toMatchObject({
    label: "legendre, order 4",
    observedOrder: expect.closeTo(6, 0),
  });
  expect(rows[2].conditionNumber).toBeGreaterThan(1);
  expect(rows[2].error).toBe(
    solve({ ...sine, exact, method: { basis: "haar", size: 64 } }).trueError(),
  );
});

test("a converged solution measures the same errors as the exact one", () => {
  const options = { methods: ["haar", "spline"], sizes: [8, 32] };
  const measured = compare(sine, options);
  expect(measured.reference.kind).toBe("converged");
  compare({ ...sine, exact }, options).rows.forEach(({ error }, i) => {
    expect(measured.rows[i].error / error).toBeCloseTo(1, 2);
  });
});

test("an error at rounding shows no order", () => {
  const parabola = { ...sine, equations: "u'' = 2" };
  const { rows } = compare(parabola, { methods: ["haar"], sizes: [4, 8] });
  expect(rows[1]).toMatchObject({ atFloor: true, observedOrder: undefined });
});

test("a refused size or basis is a row, and the order spans the gap", () => {
  const { rows } = compare(sine, { methods: ["haar", "daubechies"], sizes: [16, 20, 64] });
  expect(rows[1]).toMatchObject({
    status: "refused",
    message: expect.stringContaining("16 or 32"),
  });
  expect(rows[2].observedOrder).toBeCloseTo(2, 1);
  expect(rows[3].status).toBe("refused");
});

test("eigenproblems are judged by their eigenvalues", () => {
  const string = { ...sine, equations: "-u'' = lambda*u", eigenvalue: "lambda", modes: 2, exact };
  const { rows } = compare(string, { methods: ["haar"], sizes: [16, 32] });
  const [, second] = solve({ ...string, method: { basis: "haar", size: 32 } }).eigenvalues;
  expect(rows[1].error).toBeCloseTo(Math.abs(second / (4 * Math.PI ** 2) - 1), 9);
});

test("elliptic problems are compared", () => {
  const poisson = {
    domain: { x: [0, 1], y: [0, 1] },
    equations: "u_xx + u_yy = -sin(pi*x)*sin(pi*y)",
    conditions: ["u(0, y) = 0", "u(1, y) = 0", "u(x, 0) = 0", "u(x, 1) = 0"],
  };
  const { reference, rows } = compare(poisson, { methods: ["haar"], sizes: [8, 16] });
  expect(reference.kind).toBe("converged");
  expect(rows[1].observedOrder).toBeCloseTo(2, 0);
});

test("with no converged solution, each method's own estimate stands in", () => {
  const { reference, rows } = compare(
    { ...sine, tolerance: 1e-16 },
    { methods: ["haar"], sizes: [16] },
  );
  expect(reference.kind).toBe("estimate");
  expect(rows[0].error).toBe(solve({ ...sine, method: { basis: "haar", size: 16 } }).errorEstimate);
});

test("an aborted comparison returns the rows so far", () => {
  const signal = { aborted: false };
  const onRow = () => Object.assign(signal, { aborted: true });
  expect(compare(sine, { methods: ["haar"], sizes: [4, 8], signal, onRow }).rows).toHaveLength(1);
});

test.each([
  [{ methods: ["harr"], sizes: [8] }, 'Did you mean "haar"'],
  [{ methods: [], sizes: [8] }, "list of methods"],
  [{ methods: ["haar"], sizes: [1.5] }, "whole sizes"],
])("%j is invalid", (options, words) => {
  expect(() => compare(sine, options)).toThrow(InputError);
  expect(() => compare(sine, options)).toThrow(words);
});
