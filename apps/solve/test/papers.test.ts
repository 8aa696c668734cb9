import { blockPulse, blockPulsesOn } from "@dyadic/basis-block-pulse";
import { describe, expect, test } from "vitest";
import { expectFigure, grid, largest, range } from "../../../packages/piecewise/test/support.js";
import { solve } from "../src/index.js";

// Each paper's method on its own examples. What concerns a basis alone is tested in its package.

const problem = (equations, u, rest = {}) => ({
  domain: { x: [0, 1] },
  equations,
  exact: { u },
  ...rest,
});
const midpoints = (size) => range(size, (i) => (i + 0.5) / size);
const solveBy = (own, method, options) => solve({ ...own, method }, options);

function errorAt(solution, points) {
  const difference = `u - (${solution.problem.exact.u})`;
  return largest(points.map((x) => solution.evaluate(difference, [x])));
}

/** Solves at a fixed size, and checks the scheme that ran and the honesty of its estimate. */
function run(own, method, scheme = method.scheme, options = {}) {
  const solution = solveBy(own, method, options);
  expect([solution.status, solution.method.scheme]).toEqual(["fixed-size", scheme]);
  expect(solution.errorEstimate + 1e-13).toBeGreaterThan(solution.trueError() / 2);
  return solution;
}

const cosine = problem("u = 1 + sin(x)^2 - 3*int(sin(x - t)*u(t)^2, t, 0, x)", "cos(x)");

describe("Haar functions in frequency (Ghaemi, Jamalpour Birgani and Nabizadeh Morsalfard 2018)", () => {
  const first = problem("(x - 1)*u' + (x^2 + 3)*u = x^4 + 7*x^2 - 2*x + 6", "2 + x^2", {
    conditions: ["u(0) = 2"],
  });
  const second = problem("(x - 1)*u'' + (x + 1)*u' + u = (2*x^2 + 4*x - 1)*exp(x)", "x*exp(x)", {
    conditions: ["u(0) = 0", "u'(0) = 1"],
  });
  const third = problem("u + x^2*u*sqrt(u') = x^2*(1 + sqrt(2)*x^(5/2))", "x^2", {
    conditions: ["u(0) = 0"],
    guess: { u: "x" },
  });

  test.each([
    [1, 4, 1.0e-5, first],
    [1, 8, 1.1e-9, first],
    [2, 4, 2.4e-5, second],
    [2, 8, 1e-7, second],
    [3, 8, 1e-5, third],
  ])("Example %i at size %i is within %d", (_, size, bound, own) => {
    const solution = run(own, { basis: "haar-frequency", size }, "collocation");
    expect(errorAt(solution, midpoints(size))).toBeLessThan(bound);
  });

  test("a fast oscillation does not converge", () => {
    const wave = problem("u'' + 400*u = 0", "sin(20*x)", {
      conditions: ["u(0) = 0", "u'(0) = 20"],
    });
    expect(solveBy(wave, { basis: "haar-frequency" }).status).toBe("not-converged");
  });
});

describe("the Walsh recurrence (Nagy 2020)", () => {
  const own = problem("u' + u = (x + 1)^2", "x^2 + 1", { conditions: ["u(1/2) = 5/4"] });

  test.each([
    [32, 0.0308242, 3.456e-4],
    [64, 0.01551875, 8.691e-5],
    [256, 0.00389962, 5.456e-6],
  ])(
    "has the published supremum at size %i, and order 2 at midpoints",
    (size, supremum, figure) => {
      const solution = run(own, { basis: "walsh", size }, "recurrence");
      const ends = range(size).flatMap((i) => [i / size, (i + 1) / size - 1e-12]);
      expect(Math.abs(errorAt(solution, ends) - supremum)).toBeLessThan(1e-8);
      expectFigure(errorAt(solution, midpoints(size)), figure);
    },
  );

  test("reads an equation and a condition in any arrangement", () => {
    const rearranged = {
      ...own,
      equations: "2*(x + 1)^2 = 2*u + diff(2*u, x)",
      conditions: ["5 = 4*u(0.5)"],
    };
    expectFigure(
      errorAt(run(rearranged, { scheme: "recurrence", size: 32 }), midpoints(32)),
      3.456e-4,
    );
  });

  test("leaves a coefficient with a pole to collocation", () => {
    const pole = problem("u' + x^2*u = 1 - 2/x^3", "1/x^2", { conditions: ["u(1/2) = 4"] });
    expect(() => solveBy(pole, { scheme: "recurrence" })).toThrow("cannot be integrated");
    expect(solveBy(pole, { basis: "walsh", size: 32 }).method.scheme).toBe("collocation");
  });

  test("refines past a size at which a step is singular", () => {
    const growth = problem("u' = 8*u", "exp(8*x)", { conditions: ["u(0) = 1"], tolerance: 1e-2 });
    expect(solveBy(growth, { basis: "walsh" }).status).toBe("converged");
  });
});

describe("Walsh-hybrid functions (Ordokhani 2009)", () => {
  const hybrid = (own, size) =>
    run(own, { basis: "walsh-hybrid", size, order: 4 }, "expanded-nonlinearity");

  test.each([
    [32, 1.86e-4],
    [64, 4.65e-5],
    [128, 1.16e-5],
  ])("are of order 2 everywhere at size %i", (size, figure) => {
    expectFigure(errorAt(hybrid(cosine, size), grid(200)), figure);
  });

  test("meet the published tables", () => {
    const f = "-15/56*x^8 + 13/14*x^7 - 11/10*x^6 + 9/20*x^5 + x^2 - x";
    const cubic = problem(`u = ${f} + int((x + t)*u(t)^3, t, 0, x)`, "x^2 - x");
    expect(errorAt(hybrid(cosine, 32), grid(5))).toBeLessThan(1.9e-4);
    expect(errorAt(hybrid(cubic, 64), grid(5))).toBeLessThan(1e-6);
  });
});

describe("Chebyshev wavelets for the first kind (Adibi and Assari 2010)", () => {
  const sine = problem("int(sin(x*t)*u(t), t, 0, 1) = (sin(x) - x*cos(x))/x^2", "x");
  const exponential = problem("int(exp(x*t)*u(t), t, 0, 1) = (exp(x + 1) - 1)/(x + 1)", "exp(x)");

  test.each([
    [8, 4, 1.8e-5, sine],
    [16, 4, 1.9e-5, exponential],
    [6, 3, 2.7e-3, exponential],
    [12, 12, 1e-7, exponential],
  ])("at size %i and order %i are within %d", (size, order, bound, own) => {
    const solution = run(own, { basis: "chebyshev", size, order }, "galerkin");
    expect(errorAt(solution, grid(10))).toBeLessThan(bound);
  });
});

describe("spline Galerkin (Lakestani, Razzaghi and Dehghan 2005; Maleknejad and Aghazadeh 2009)", () => {
  const piecewise = problem(
    "u = 1 + sin(x)^2 + int(if(t <= x, -3*sin(x - t), 0)*u(t)^2, t, 0, 1)",
    "cos(x)",
  );

  test.each([
    [2, 9, 1.3e-3, piecewise],
    [2, 33, 8.14e-5, piecewise],
    [2, 129, 5.09e-6, piecewise],
    [3, 6, 1.13e-4, cosine],
    [3, 10, 1.46e-5, cosine],
    [3, 18, 1.78e-6, cosine],
    [3, 34, 2.28e-7, cosine],
    [3, 66, 2.91e-8, cosine],
  ])("of order %i at size %i has the error %d", (order, size, figure, own) => {
    const solution = run(own, { basis: "spline", size, order }, "interpolated-galerkin");
    expectFigure(errorAt(solution, grid(512)), figure);
  });
});

describe("the trapezoid rule with multigrid (Mundewadi and Mundewadi 2020)", () => {
  const f = "x*log(x + 1) - 55/108*x + log(2)/3*(8/3*x + 2 - x*log(2)) - 241/576";
  const series = "-x + x^4/12 - x^7/252 + x^10/6048 - x^13/157248 + 37/158505984*x^16 - x^19/1.2e8";
  const cases = {
    cosine,
    volterra: problem("u = sin(x) + int((x - t)*u(t), t, 0, x)", "(sin(x) + sinh(x))/2"),
    fredholm: problem("u = 0.9*x^2 + int(0.5*x^2*t^2*u(t), t, 0, 1)", "x^2"),
    logarithm: problem(`u = ${f} + int((x - t)*u(t)^2, t, 0, 1)/2`, "x*log(x + 1)"),
    differential: problem("u' = -1 + int(u(t)^2, t, 0, x)", series, { conditions: ["u(0) = 0"] }),
    mixed: problem(
      "u = x - 2*exp(x) + exp(-x) + 1 + int(t*exp(x)*u(t), t, 0, x) + int(exp(x + t)*u(t), t, 0, 1)",
      "exp(-x)",
    ),
    strong: {
      domain: { x: [0, 1] },
      equations: "u + 10*int(exp(-abs(x - t))*u(t), t, 0, 1) = 1 + x",
    },
  };

  test.each([
    ["volterra", 8.73e-4, 1.22e-5],
    ["fredholm", 8.23e-4, 1.15e-5],
    ["cosine", 1.61e-4, 2.24e-6],
    ["logarithm", 3.66e-4, 5.11e-6],
    ["differential", 2.81e-4, 3.92e-6],
    ["mixed", 3.46e-4, 4.82e-6],
  ])("has the errors of the %s problem at 16 and 128 nodes", (name, ...figures) => {
    [16, 128].forEach((size, i) => {
      const solution = run(cases[name], { scheme: "trapezoid", size });
      expect(solution.method.solver).toBe("newton");
      expectFigure(errorAt(solution, grid(size - 1)), figures[i]);
    });
  });

  test.each([
    ["mixed", [4, 3, 2]],
    ["strong", [4, 3, 2]],
    ["cosine", [4, 3, 2]],
    ["logarithm", [3, 2, 2]],
  ])("takes no more cycles on the %s problem as the grid grows", (name, cycles) => {
    const method = { scheme: "trapezoid", solver: "multigrid" };
    // Stopping at once leaves out the other sizes, which serve only the estimate.
    const found = [33, 129, 513].map((size) =>
      solveBy(cases[name], { ...method, size }, { signal: { aborted: true } }),
    );
    expect(found.map(({ iterations }) => iterations)).toEqual(cycles);
    const direct = solveBy(cases[name], { ...method, solver: "newton", size: 33 });
    expect(found[0].evaluate("u", [0.5])).toBeCloseTo(direct.evaluate("u", [0.5]), 10);
  });

  test("refuses sizes that do not halve, and singular kernels", () => {
    const method = { scheme: "trapezoid", solver: "multigrid" };
    expect(() => solveBy(cosine, { ...method, size: 128 })).toThrow("such as 129");
    const abel = problem("u = 1 + int(u(t)/sqrt(x - t), t, 0, x)", "1");
    expect(() => solveBy(abel, method)).toThrow("finite at every node");
  });
});

describe("multiwavelet Galerkin (Rabbani, Tabatabai-adnani and Tamizkar 2018)", () => {
  const f = "x^3/3*log((1 - x)/x) - log(1 - x)/3 + x/6 + 1/9 + 4/3*x^2";
  const own = problem(`u - int(log(abs(x - t))*u(t), t, 0, 1) = ${f}`, "x^2");
  const scheme = "compressed-galerkin";

  test.each([6, 3])("is exact at size 6 and order %i", (order) => {
    for (const name of ["galerkin", scheme])
      expect(errorAt(run(own, { scheme: name, size: 6, order }), grid(10))).toBeLessThan(1e-12);
  });

  test.each([
    [64, 2.51, 2124],
    [512, 2.53, 23_434],
  ])("has at size %i the condition number %d, and keeps %i entries", (size, figure, count) => {
    const options = { conditionNumber: true, signal: { aborted: true } };
    const solution = solveBy({ ...own, tolerance: 1e-6 }, { scheme, size, order: 4 }, options);
    expect(solution.conditionNumber).toBeCloseTo(figure, 2);
    expect(solution.details.entriesKept).toBe(count);
    expect(errorAt(solution, grid(1024))).toBeLessThan(2e-5);
  });

  test("drops the entries within the tolerance, and counts that in its estimate", () => {
    const solution = run({ ...own, tolerance: 1e-6 }, { scheme, size: 256, order: 4 });
    expect(solution.details.entriesKept).toBe(11_372);
    expect(solution.trueError()).toBeLessThan(2e-5);
  });

  test("does not displace the adaptive default", () => {
    expect(solveBy(own, { basis: "legendre" }).method.scheme).toBe("collocation");
  });
});

describe("block pulses (Song and Yi 2016)", () => {
  const abel = problem("u + int((x - t)^(-1/2)*u(t), t, 0, x) = pi/2*x + sqrt(x)", "sqrt(x)");
  const f = "1 + 6*x + x^3 + 2*sqrt(x) + 64/35*x^(7/2) + 2048/3003*x^(13/2)";
  const nonlinear = problem(`u'' + u + int((x - t)^(-1/2)*u(t)^2, t, 0, x) = ${f}`, "1 + x^3", {
    conditions: ["u(0) = 1", "u'(0) = 0"],
  });

  test.each([
    [16, 9.91e-3, 2.3e-4],
    [32, 5.37e-3, 7.9e-5],
    [64, 2.85e-3, 2.75e-5],
    [128, 1.49e-3, 9.65e-6],
  ])("solve Abel's equation of the second kind on %i cells", (size, most, last) => {
    const solution = solveBy(abel, { basis: "block-pulse", size });
    expectFigure(errorAt(solution, midpoints(size)), most);
    expectFigure(errorAt(solution, [1 - 0.5 / size]), last);
  });

  test.each([
    [16, 1.73e-3],
    [64, 1.72e-4],
    [256, 1.82e-5],
  ])("do better on %i graded cells", (size, figure) => {
    const create = (options) => blockPulsesOn(grid(options.size).map((s) => s * s));
    const graded = { ...blockPulse, name: "graded", create };
    const solution = solveBy(abel, { basis: "graded", size }, { bases: [graded] });
    expectFigure(errorAt(solution, [...create({ size }).nodes]), figure);
  });

  test.each([
    [16, 2.39e-3],
    [32, 5.79e-4],
    [64, 1.39e-4],
    [128, 3.29e-5],
  ])("solve a nonlinear equation of the second order on %i cells", (size, figure) => {
    const solution = run(nonlinear, { basis: "block-pulse", size }, "operational");
    expectFigure(errorAt(solution, midpoints(size)), figure);
  });
});

describe("spline collocation (Radunović 2007)", () => {
  const convection = (eps) =>
    problem(`${eps}*u'' + u' = 0`, `(1 - exp(-x/${eps}))/(1 - exp(-1/${eps}))`, {
      conditions: ["u(0) = 0", "u(1) = 1"],
    });
  const reaction = problem("u''/1024 = u", "(exp(-32*x) + exp(32*x - 32))/(1 + exp(-32))", {
    conditions: ["u(0) = 1", "u(1) = 1"],
  });

  test.each([
    [4, 8, [1.58e-4, 3.94e-5, 9.84e-6, 2.46e-6, 6.15e-7, 1.54e-7], convection(1)],
    [4, 8, [6.17e-2, 1.27e-2, 3.03e-3, 7.5e-4, 1.87e-4, 4.68e-5], convection(0.1)],
    [4, 64, [3.94e-3, 9.64e-4, 2.4e-4], reaction],
    [3, 64, [2.28e-3, 5.25e-4, 1.26e-4], reaction],
  ])("of order %i, from %i cells, has the errors %j", (order, first, figures, own) => {
    figures.forEach((figure, level) => {
      const cells = first << level;
      const method = { basis: "spline", size: cells + order - 1, order };
      const solution = run(own, method, "collocation");
      expectFigure(errorAt(solution, grid(16 * cells)), figure, 0.02);
    });
  });

  test("never calls its oscillations in a thin layer converged", () => {
    const solution = solveBy(
      { ...convection(1e-5), tolerance: 1e-2 },
      { basis: "spline", order: 3 },
    );
    expect(solution.status).toBe("not-converged");
  });
});

describe("beyond the papers' examples", () => {
  const domain = { x: [1, 2.5] };
  const fredholm = problem(
    "(2 + x)*u - x*int(cos(x*t)*(u(t)^2 + t), t, 1, 2.5)/5 + int(u(t), t, x, 2.5) = " +
      "(2 + x)/x - x*int(cos(x*t)*(t^-2 + t), t, 1, 2.5)/5 + log(2.5/x)",
    "1/x",
    { domain },
  );
  const linear = problem("2*u + int(x*t*(u(t) - 1), t, 1, x) = 2/x + x*(x - 1/2 - x^2/2)", "1/x", {
    domain,
  });
  const differential = problem("x*u'' + u^2 - int(x*u(t), t, 1, x) = 3/x^2 - x*log(x)", "1/x", {
    domain,
    conditions: ["u'(1) = -1", "u(1) = 1"],
  });

  test.each([
    ["expanded-nonlinearity", 1e-4, fredholm],
    ["interpolated-galerkin", 1e-7, fredholm],
    ["trapezoid", 1e-4, fredholm],
    ["trapezoid", 1e-4, linear],
    ["trapezoid", 1e-4, differential],
    ["operational", 1e-4, differential],
    ["compressed-galerkin", 1e-9, linear],
    ["recurrence", 1e-3, problem("x*u' + u = 0", "1/x", { domain, conditions: ["u(2) = 0.5"] })],
  ])("%s refines to a tolerance of %d", (scheme, tolerance, own) => {
    const solution = solveBy({ ...own, tolerance }, { scheme });
    expect(solution.status).toBe("converged");
    expect(solution.trueError()).toBeLessThan(2 * tolerance);
  });

  test("an equation of another form gets collocation, or by name a reason", () => {
    const urysohn = problem("u = 1 + int(sin(x*u(t)), t, 0, 1)/4", "1");
    expect(solveBy(urysohn, { basis: "spline", size: 7 }).method.scheme).toBe("collocation");
    expect(() => solveBy(urysohn, { scheme: "interpolated-galerkin" })).toThrow("a known kernel");
    expect(() => solveBy(cosine, { scheme: "compressed-galerkin" })).toThrow("only linear");
  });

  test.each(["expanded-nonlinearity", "interpolated-galerkin", "trapezoid"])(
    "%s does not converge where there is no solution",
    (scheme) => {
      const none = problem("u = 1 + int((1 + x*t)*u(t)^2, t, 0, 1)", "1", { tolerance: 1e-2 });
      expect(solveBy(none, { scheme }).status).toBe("not-converged");
    },
  );
});
