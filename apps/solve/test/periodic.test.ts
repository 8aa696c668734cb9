import { describe, expect, test } from "vitest";
import { solve } from "../src/index.js";

const methods = [
  { basis: "daubechies", scheme: "galerkin", solver: "gmres" },
  { basis: "daubechies", scheme: "galerkin", solver: "multigrid" },
  { basis: "interpolating", scheme: "petrov-galerkin", solver: "gmres" },
  { basis: "interpolating", scheme: "galerkin", solver: "multigrid" },
  { basis: "interpolating", scheme: "collocation", solver: "gmres" },
  { basis: "battle-lemarie", scheme: "operator-adapted", solver: "tree" },
];
const circle = { domain: { x: [0, "2*pi"] }, periodic: ["x"] };

describe.each(methods)("$basis, $scheme, $solver", (method) => {
  test("Poisson's equation has the solution of mean zero", () => {
    const solution = solve({
      domain: { x: [-10, 10] },
      periodic: ["x"],
      equations: "-u'' = (1 - x^2)*exp(-x^2/2)",
      exact: { u: "exp(-x^2/2) - sqrt(2*pi)/20" },
      tolerance: 1e-8,
      method,
    });
    expect(solution).toMatchObject({ status: "converged", method });
    expect(solution.trueError()).toBeLessThan(1.1 * solution.errorEstimate);
    expect(Object.keys(solution.details)).toEqual(
      expect.arrayContaining(["preconditioner", "iterations"]),
    );
  });

  test("mixed and odd derivatives on a rectangle", () => {
    const solution = solve({
      domain: { x: [0, "2*pi"], y: [1, "1 + pi"] },
      periodic: ["x", "y"],
      equations: "u - u_xx - u_yy + u_xy/2 + u_y = 1 + 5*sin(x + 2*y) + 2*cos(x + 2*y)",
      exact: { u: "1 + sin(x + 2*y)" },
      tolerance: 1e-3,
      method,
    });
    expect(solution.status).toBe("converged");
    expect(solution.trueError()).toBeLessThan(1.1 * solution.errorEstimate);
  });

  test("a right side whose mean is not zero has no solution", () => {
    expect(() =>
      solve({ ...circle, equations: "u'' = 1e-6 + sin(15*x)", tolerance: 1e-3, method }),
    ).toThrow(/no solution/);
  });
});

describe("steady problems", () => {
  const method = { basis: "daubechies" };

  test("three variables", () => {
    const solution = solve({
      domain: { x: [0, 1], y: [0, 1], z: [0, 1] },
      periodic: ["x", "y", "z"],
      equations: "u_xx + u_yy + u_zz = -12*pi^2*sin(2*pi*(x + y - z))",
      tolerance: 1e-3,
      method: { basis: "battle-lemarie", order: 10 },
    });
    expect(solution).toMatchObject({ status: "converged", size: 32 ** 3 });
    expect(solution.evaluate("u", [0.3, 0.9, 0.95])).toBeCloseTo(1, 9);
  });

  test("a wave that coarse grids sample as zero is found", () => {
    const solution = solve({
      ...circle,
      equations: "u'' = -4096*sin(64*x)",
      tolerance: 1e-4,
      method,
    });
    expect(solution.evaluate("u", [0.1])).toBeCloseTo(Math.sin(6.4), 4);
  });

  test.each([
    ["u' = cos(x)", "sin(x)"],
    ["u'''' + u = 17*sin(2*x)", "sin(2*x)"],
    ["u'' + 110*u = 109*sin(x)", "sin(x)"],
  ])("%s converges", (equations, u) => {
    const solution = solve({ ...circle, equations, exact: { u }, tolerance: 1e-8, method });
    expect(solution.status).toBe("converged");
    expect(solution.trueError()).toBeLessThan(1e-8);
  });

  test("multigrid that diverges says so", () => {
    const solution = solve({
      ...circle,
      equations: "u'' + 110*u = sin(x)",
      method: { ...method, solver: "multigrid" },
    });
    expect(solution).toMatchObject({
      status: "not-converged",
      message: expect.stringMatching(/gmres/),
    });
  });

  test.each([
    ["u'' + 4*u = sin(x)", {}, /no unique solution/],
    ["u'' - (2 + sin(x))*u = 1", {}, /constant coefficients/],
    ["u'' - u^3 = sin(x)", {}, /linear equations only/],
    ["u'' = sin(x)", { order: 2 }, /db2 is too rough/],
    ["u'' = sin(x)", { size: 48 }, /Try 32 or 64/],
    ["u'' - u = 1/sin(x)", {}, /Infinity at \(0\)/],
  ])("%s with %o is refused", (equations, more, reason) => {
    expect(() => solve({ ...circle, equations, method: { ...method, ...more } })).toThrow(reason);
  });
});

describe("semi-implicit steps", () => {
  const evolve = (equations, initial, more) =>
    solve({
      domain: { t: [0, 1], x: [0, "2*pi"] },
      time: "t",
      periodic: ["x"],
      equations,
      conditions: [`u(0, x) = ${initial}`],
      tolerance: 1e-5,
      method: { basis: "battle-lemarie" },
      ...more,
    });
  const burgers = {
    equations: "u_t + u*u_x = u_xx",
    initial: "2*sin(x)/(2 + cos(x))",
    u: "2*sin(x)/(2*exp(t) + cos(x))",
  };

  test.each([
    { ...burgers, solver: "multiplier" },
    { equations: "u_t + u_x = 0", initial: "exp(sin(x))", u: "exp(sin(x - t))", solver: "tree" },
  ])("$equations by the $solver", ({ equations, initial, u, solver }) => {
    const solution = evolve(equations, initial, {
      exact: { u },
      method: { basis: "battle-lemarie", solver },
    });
    expect(solution.status).toBe("converged");
    expect(solution.trueError()).toBeLessThan(solution.errorEstimate);
  });

  test("a fixed step is taken as given, and its error is of the second order", () => {
    const [coarse, fine] = [0.02, 0.01].map((step) =>
      evolve(burgers.equations, burgers.initial, {
        exact: { u: burgers.u },
        method: { basis: "battle-lemarie", size: 64, step },
      }),
    );
    expect(fine).toMatchObject({ status: "fixed-size", details: { steps: 100 } });
    expect(coarse.trueError() / fine.trueError()).toBeCloseTo(4, 0);
    expect(fine.errorEstimate).toBeGreaterThan(fine.trueError());
  });

  test.each([0.3, 0.05, 1])("the step %d is named when it misses the tolerance", (step) => {
    const solution = evolve("u_t = u_xx", "sin(x)", {
      exact: { u: "exp(-t)*sin(x)" },
      method: { basis: "battle-lemarie", step },
    });
    expect(solution).toMatchObject({
      status: "not-converged",
      message: expect.stringMatching(/shorter step/),
    });
    expect(solution.errorEstimate).toBeGreaterThan(solution.trueError());
  });

  test.each([
    [{ basis: "battle-lemarie", step: 0 }, /positive time step/],
    [{ basis: "battle-lemarie", step: 1e-12 }, /the limit is/],
    [{ step: 0.1 }, /the basis battle-lemarie/],
  ])("the method %o is refused", (method, reason) => {
    expect(() => evolve("u_t = u_xx", "sin(x)", { method })).toThrow(reason);
  });

  test("a system in two space variables", () => {
    const solution = solve({
      domain: { x: [0, "2*pi"], y: [0, "2*pi"], t: [0, 0.2] },
      time: "t",
      periodic: ["x", "y"],
      unknowns: ["u", "v"],
      equations: ["v_t = v_xx + v_yy + u_y", "2*u_t = 2*(u_xx + u_yy + v_y)"],
      conditions: ["u(x, y, 0) = sin(x + y)", "v(x, y, 0) = sin(x + y)"],
      tolerance: 1e-3,
      method: { basis: "battle-lemarie" },
    });
    expect(solution.status).toBe("converged");
    expect(solution.evaluate("v", [1, 2, 0.13])).toBeCloseTo(Math.exp(-0.26) * Math.sin(3.13), 4);
  });

  test("blow-up is reported with its time", () => {
    const solution = evolve("u_t = u_xx + u^2", "4", {
      method: { basis: "battle-lemarie", size: 16 },
    });
    expect(solution).toMatchObject({
      status: "not-converged",
      message: expect.stringMatching(/near t = 0.25/),
    });
    expect(solution.domain[0].interval[1]).toBeCloseTo(0.25, 2);
    expect(solution.evaluate("u", [0.125, 1])).toBeCloseTo(8, 3);
  });

  test.each([
    ["u_t = -u_xx", /flowing backwards/],
    ["u_t - u_xxt = u_x", /first derivative in time/],
  ])("%s is refused", (equations, reason) => {
    expect(() => evolve(equations, "sin(x)")).toThrow(reason);
  });
});
