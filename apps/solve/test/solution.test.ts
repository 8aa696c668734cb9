import { legendre } from "@dyadic/basis-legendre";
import { describe, expect, test } from "vitest";
import { InputError, listMethods, loadSolution, solve } from "../src/index.js";

const sine = {
  domain: { x: [0, "pi"] },
  parameters: { a: 2 },
  define: { "f(s)": "a*sin(s)" },
  equations: "u'' = -f(x)",
  conditions: ["u(0) = 0", "u(pi) = 0"],
  exact: { u: "f(x)" },
};

const bratu = (a, guess?) => ({
  domain: { x: [0, 1] },
  parameters: { a },
  equations: "u'' + a*exp(u) = 0",
  conditions: ["u(0) = 0", "u(1) = 0"],
  guess,
});

const layer = {
  domain: { x: [0, 1] },
  equations: "1e-6*u'' = u'",
  conditions: ["u(0) = 0", "u(1) = 1"],
};

describe("evaluation", () => {
  test.each([
    ["u", 2 * Math.sin(1)],
    ["u'^2 + u^2", 4],
    ["diff(x*u, x) - u", 2 * Math.cos(1)],
    ["u(x/2)/f(x/2) + a", 3],
    ["int(u(t), t, 0, x)", 2 - 2 * Math.cos(1)],
    ["int(u(t)/sin(t)/sqrt(x - t), t, 0, x)", 4],
    ["int(u(t)*exp(-((t - x)/1e-6)^2), t, 0, pi)/(1e-6*sqrt(pi))", 2 * Math.sin(1)],
    ["at(u', x, 0)", 2],
  ])("%s at x = 1", (text, wanted) => {
    expect(solve(sine).evaluate(text, [1])).toBeCloseTo(wanted, 8);
  });

  test("at many points, at none, and over the domain", () => {
    const solution = solve(sine);
    expect(solution.evaluateMany("u", [[0], Math.PI / 2])[1]).toBeCloseTo(2, 9);
    expect(solution.evaluate("u'(pi)")).toBeCloseTo(-2, 9);
    expect(solution.integrate("u^2")).toBeCloseTo(2 * Math.PI, 9);
    expect(solution.integrate("u'' + u")).toBeCloseTo(0, 7);
  });

  test("a flux is right at the jump itself", () => {
    const wall = solve({
      ...layer,
      define: { "k(x)": "if(x <= 0.5, 1, 3)" },
      equations: "diff(k*u', x) = 0",
    });
    expect(wall.evaluate("k*u'", 0.5)).toBeCloseTo(1.5, 9);
    expect(wall.evaluate("u'", 0.5, "left")).toBeCloseTo(1.5, 9);
    expect(wall.evaluate("jump(u', x, 0.5)")).toBeCloseTo(-1, 9);
    expect(wall.evaluate("jump(k*u', x, 0.5)")).toBeCloseTo(0, 9);
  });

  test("a point outside the domain, or of the wrong length, is refused", () => {
    const solution = solve(sine);
    for (const point of [[4], [Number.NaN], [1, 1], undefined]) {
      expect(() => solution.evaluate("u", point)).toThrow(InputError);
    }
    expect(() => solution.evaluate("u(2*x)", 3)).toThrow("outside");
  });
});

test("the true error is measured against exact, which the solver does not see", () => {
  expect(solve(sine).trueError()).toBeLessThan(1e-10);
  expect(solve({ ...sine, exact: "4*sin(x)" }).trueError()).toBeCloseTo(0.5, 6);
  expect(solve(bratu(1)).trueError()).toBeUndefined();
});

describe("saving", () => {
  test("a loaded solution evaluates as the original, and saves as the same text", () => {
    const solution = solve(sine);
    const loaded = loadSolution(JSON.stringify(solution));
    expect(loaded.evaluate("u*a", 1)).toBeCloseTo(solution.evaluate("u*a", 1), 14);
    expect(JSON.stringify(loaded)).toBe(JSON.stringify(solution));
  });

  const line = (c) => [{ axes: [{ edges: [0, 1], terms: 2 }], coefficients: [c, c] }];
  const versionOne = {
    format: "dyadic-solution",
    version: 1,
    problem: { domain: { x: [0, 1] }, eigenvalue: "k", equations: "u' = k*u" },
    status: "fixed-size",
    method: { basis: "legendre", scheme: "collocation", solver: "arnoldi" },
    size: 2,
    iterations: 1,
    errorEstimate: null,
    seconds: 0,
    scalars: [],
    fields: [line(1)],
    modes: [
      {
        eigenvalue: { re: 3, im: 4 },
        errorEstimate: 0.5,
        fields: [line(1)],
        imaginaryFields: [line(2)],
      },
    ],
  };

  test("a file of format 1 opens whole", () => {
    const solution = loadSolution(versionOne);
    expect(solution).toMatchObject({ errorEstimate: Infinity, eigenvalues: [{ re: 3, im: 4 }] });
    expect(solution.evaluate("k*u", 0.25)).toBe(1.5);
    expect(solution.modes[0].imaginary.evaluate("u'", 0.25)).toBe(4);
  });

  test("a later format, and damage to any part, are refused", () => {
    expect(() => loadSolution({ ...versionOne, version: 2 })).toThrow("format 2");
    expect(() => loadSolution("{")).toThrow(InputError);
    for (const key of Object.keys(versionOne)) {
      for (const value of [undefined, [[{}]], { a: 1 }]) {
        expect(() => loadSolution({ ...versionOne, [key]: value }), key).toThrow(InputError);
      }
    }
    const half = [[{ axes: [{ edges: [0, 0.5], terms: 1 }], coefficients: [1] }]];
    expect(() => loadSolution({ ...versionOne, fields: half })).toThrow("damaged");
  });
});

describe("options", () => {
  test("an earlier solution as the guess keeps the solve on its branch", () => {
    const upper = solve(bratu(1, { u: "16*x*(1 - x)" }));
    expect(solve(bratu(1.2), { guess: upper }).evaluate("u", 0.5)).toBeGreaterThan(3);
    expect(solve(bratu(1.2)).evaluate("u", 0.5)).toBeLessThan(1);
  });

  test("a solve reports progress, and can be cancelled from there", () => {
    const controller = new AbortController();
    const onProgress = () => controller.abort();
    const solution = solve(layer, { signal: controller.signal, onProgress });
    expect(solution.status).toBe("not-converged");
    expect(solution.message).toContain("cancelled");
  });

  test("the time limit returns the best result so far", () => {
    expect(solve(layer, { maxSeconds: 1e-9 }).message).toContain("time limit");
  });

  test("a caller's basis is listed and used", () => {
    const bases = [{ ...legendre, name: "mine" }];
    expect(listMethods({ bases }).some(({ basis }) => basis === "mine")).toBe(true);
    const solution = solve({ ...sine, method: { basis: "mine" } }, { bases });
    expect(solution).toMatchObject({ status: "converged", method: { basis: "mine" } });
    expect(() => solve(sine, { bases: [legendre] })).toThrow("already a basis");
  });
});

test("a method that does not exist, or does not fit, is refused with one that would", () => {
  expect(() => solve({ ...sine, method: { basis: "harr" } })).toThrow('Did you mean "haar"');
  expect(() => solve({ ...sine, method: { solver: "nweton" } })).toThrow('Did you mean "newton"');
  expect(() => solve({ ...bratu(1), method: { basis: "hierarchical" } })).toThrow(
    /would work: .*legendre/,
  );
});
