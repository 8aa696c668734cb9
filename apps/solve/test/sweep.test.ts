import { describe, expect, test } from "vitest";
import { InputError, loadSolution, solve, sweep } from "../src/index.js";

const even = (from, to, count) =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));

const bratu = {
  domain: { x: [0, 1] },
  parameters: { a: 1 },
  equations: "u'' + a*exp(u) = 0",
  conditions: ["u(0) = 0", "u(1) = 0"],
};
/** The `a` at which Bratu's problem has a solution of this height, on either branch. */
const bratuParameter = (height) => (8 * Math.acosh(Math.exp(height / 2)) ** 2) / Math.exp(height);
const BRATU_FOLD = 3.513830719125162;
const folds = ({ rows }) => rows.filter((row) => row.fold);

describe("a grid", () => {
  test("each solve starts from the last, and so keeps to the branch of the guess", () => {
    const upper = { ...bratu, guess: "if(a < 0.6, 20, 0)*x*(1 - x)" };
    const { rows, record } = sweep(upper, { vary: { a: even(0.5, 3, 6) } });
    expect(record).toEqual(["min(u)", "max(u)"]);
    for (const { parameters, values } of rows) {
      expect(values["max(u)"]).toBeGreaterThan(1.2);
      expect(bratuParameter(values["max(u)"])).toBeCloseTo(parameters.a, 9);
    }
    expect(solve({ ...upper, parameters: { a: 3 } }).evaluate("u(0.5)")).toBeLessThan(1);
  });

  test("any range of rows equals that part of the whole, with or without a saved start", () => {
    const problem = {
      ...bratu,
      parameters: { a: 1, b: 0 },
      equations: "u'' + a*exp(u) = b",
      guess: "if(a < 0.6, 20, 0)*x*(1 - x)",
    };
    const vary = { b: [0, 0.1], a: even(0.5, 2, 4) };
    const solutions = [];
    const { rows } = sweep(problem, { vary, onRow: (_, solution) => solutions.push(solution) });
    expect(rows[5].parameters).toEqual({ b: 0.1, a: 1 });
    expect(sweep(problem, { vary, range: [2, 6] }).rows).toEqual(rows.slice(2, 6));
    const after = { index: 1, solution: loadSolution(JSON.parse(JSON.stringify(solutions[1]))) };
    expect(sweep(problem, { vary, range: [3, 6], after }).rows).toEqual(rows.slice(3, 6));
    const lower = { index: 1, solution: solve(bratu) };
    const [resumed] = sweep(problem, { vary, range: [3, 4], after: lower }).rows;
    expect(resumed.values["max(u)"]).toBeLessThan(1);
  });

  test("a value with no solution, or no valid problem, is a row", () => {
    const problem = { ...bratu, parameters: { c: 1, a: "1/c" } };
    const { rows } = sweep(problem, { vary: { c: [1, 0, 0.25, 0.5] } });
    const statuses = ["converged", "invalid", "not-converged", "converged"];
    expect(rows.map(({ status }) => status)).toEqual(statuses);
    expect(rows[2].values).toEqual({});
  });

  test("records points, integrals, parameters, and extremes inside a layer", () => {
    const layer = { ...bratu, equations: "u = x/a*exp(-x/a)", conditions: [] };
    const record = ["max(u)", "min(u')*1", "u(a)", "int(u(t), t, 0, 1)/a", "max(u(0), 2)"];
    expect(() => sweep(layer, { vary: { a: [1e-4] }, record })).toThrow("Cannot record min(u')*1");
    const [{ values }] = sweep(layer, { vary: { a: [1e-4] }, record: record.toSpliced(1, 1) }).rows;
    const expected = [1 / Math.E, 1 / Math.E, 1, 2];
    expect(Object.values(values)).toEqual(expected.map((value) => expect.closeTo(value, 9)));
  });

  test("records eigenvalues, in a domain that varies", () => {
    const string = {
      domain: { x: [0, "L"] },
      parameters: { L: 1 },
      equations: "-u'' = lambda*u",
      conditions: ["u(0) = 0", "u(L) = 0"],
      eigenvalue: "lambda",
      modes: 2,
    };
    expect(sweep(string, { vary: { L: [2] } }).record).toEqual(["lambda_1", "lambda_2"]);
    const { rows } = sweep(string, { vary: { L: [1, 2] }, record: ["sqrt(lambda_2)*L/pi"] });
    for (const { values } of rows) expect(Object.values(values)[0]).toBeCloseTo(2, 9);
  });

  test("finds the maximum in two variables", () => {
    const poisson = {
      domain: { x: [0, 1], y: [0, 1] },
      parameters: { a: 1 },
      equations: "u_xx + u_yy = -a*10*pi^2*sin(3*pi*x)*sin(pi*y)",
      conditions: ["u(0, y) = 0", "u(1, y) = 0", "u(x, 0) = 0", "u(x, 1) = 0"],
    };
    expect(sweep(poisson, { vary: { a: [2] } }).rows[0].values["max(u)"]).toBeCloseTo(2, 5);
  });

  test("an aborted sweep returns the rows so far", () => {
    const signal = { aborted: false };
    const onRow = () => Object.assign(signal, { aborted: true });
    const result = sweep(bratu, { vary: { a: [1, 2, 3] }, signal, onRow });
    expect([result.ending, result.rows.length]).toEqual(["cancelled", 1]);
  });
});

describe("a branch", () => {
  const follow = (problem, a, more) => sweep(problem, { vary: { a }, arclength: true, ...more });

  test("Bratu's problem has its fold and both branches at every value below it", () => {
    const result = follow(bratu, even(0, 4, 41));
    expect(folds(result)).toHaveLength(1);
    expect(folds(result)[0].parameters.a).toBeCloseTo(BRATU_FOLD, 11);
    expect(result.ending).toBe("asymptote");
    const heights = result.rows.map(({ values }) => values["max(u)"]);
    expect(heights).toEqual(heights.toSorted((a, b) => a - b));
    for (const [i, { parameters }] of result.rows.entries()) {
      expect(bratuParameter(heights[i])).toBeCloseTo(parameters.a, 9);
    }
    for (const a of even(0, 4, 41).slice(1, 36)) {
      expect(result.rows.filter(({ parameters }) => parameters.a === a)).toHaveLength(2);
    }
  });

  test.each([[[1, 4]], [even(0, 1000, 5)], [even(3.5, 3.52, 30)]])(
    "the fold does not depend on the values (%#)",
    (values) => {
      const found = folds(follow(bratu, values)).map(({ parameters }) => parameters.a);
      expect(found).toEqual([expect.closeTo(BRATU_FOLD, 11)]);
    },
  );

  test("parameters defined from the one that varies follow it", () => {
    const problem = { ...bratu, parameters: { a: 1, b: "2*a" }, equations: "u'' + b*exp(u) = 0" };
    const [{ values }] = folds(follow(problem, [1, 2], { record: ["b", "u'(0)"] }));
    expect(values).toEqual({ b: expect.closeTo(BRATU_FOLD, 11), "u'(0)": expect.closeTo(4, 7) });
  });

  test("the sphere's first two folds are Frank-Kamenetskii's", () => {
    const sphere = {
      ...bratu,
      equations: "u'' + 2/x*u' + a*exp(u) = 0",
      conditions: ["u'(0) = 0", "u(1) = 0"],
    };
    const result = follow(sphere, even(0, 4, 9), { maxSteps: 45 });
    expect(result.ending).toBe("max-steps");
    const found = folds(result).map(({ parameters }) => parameters.a);
    expect(found).toEqual([expect.closeTo(3.32199, 5), expect.closeTo(1.664, 3)]);
  });

  test("an integral equation turns where its quadratic has a double root", () => {
    const problem = { ...bratu, equations: "u = 1 + a*int(x*u(t)^2, t, 0, 1)", conditions: [] };
    const result = follow(problem, [0.3, 1]);
    expect(folds(result)[0].parameters.a).toBeCloseTo(2 * Math.sqrt(3) - 3, 11);
    expect([result.ending, result.rows.at(-1).parameters.a]).toEqual(["left-range", 0.3]);
  });

  test("a resonance is an asymptote, not a fold", () => {
    const result = follow({ ...bratu, equations: "u'' + a*u = 1" }, [5, 20]);
    expect([result.ending, folds(result)]).toEqual(["asymptote", []]);
    expect(result.rows.at(-1).parameters.a).toBeCloseTo(Math.PI ** 2, 8);
  });

  test("a start with no solution is said to be so", () => {
    expect(follow(bratu, [4, 0])).toMatchObject({
      ending: "stuck",
      message: expect.stringContaining("a = 4"),
    });
  });
});

test.each([
  [{ vary: {} }, "values to vary"],
  [{ vary: { b: [1] } }, "Unknown parameter"],
  [{ vary: { a: [Number.NaN] } }, "finite numbers"],
  [{ vary: { a: [1] }, record: ["u"] }, "max(u)"],
  [{ vary: { a: [1] }, range: [0, 2] }, "range"],
  [{ vary: { a: [1, 3, 2] }, arclength: true }, "ascending or descending"],
])("%j is invalid", (options, words) => {
  expect(() => sweep(bratu, options)).toThrow(InputError);
  expect(() => sweep(bratu, options)).toThrow(words);
});
