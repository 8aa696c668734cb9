import { describe, expect, it } from "vitest";
import { solve } from "../src/index.js";

const on = (x, equations, conditions, more = {}) => ({
  domain: { x },
  equations,
  conditions,
  ...more,
});
const is = (u) => ({ exact: { u } });
const ZERO_ENDS = ["u(0) = 0", "u(1) = 0"];
const BY_HAAR = { method: { basis: "haar" }, tolerance: 1e-4 };
/** Its solution is 2, but for a layer at each end that no coarse grid sees. */
const NARROW_KERNEL = "u = 1 + int(exp(-((x - t)/1e-5)^2)*u(t), t, 0, 1)/(2e-5*sqrt(pi))";
const PAIR = { unknowns: ["u", "v"] };

describe("equations with a closed form", () => {
  it.each(
    Object.entries({
      "a boundary layer at eps = 1e-8": on(
        [0, 1],
        "1e-8*u'' + u' = 0",
        ["u(0) = 1", "u(1) = 0"],
        is("exp(-x/1e-8)"),
      ),
      "a turning point off the dyadic grid": on(
        [-1, 1],
        "1e-8*u'' + (x - 0.3)*u' = 0",
        ["u(-1) = -1", "u(1) = 1"],
        is("erf((x - 0.3)/sqrt(2e-8))"),
      ),
      "a nonlinear corner layer": on(
        [0, 1],
        "1e-6*u'' + u'^2 = 1",
        ["u(0) = 1.745 - 1e-6*log(2)", "u(1) = 1.255 - 1e-6*log(2)"],
        is("1 + abs(x - 0.745) + 1e-6*log((1 + exp(-2e6*abs(x - 0.745)))/2)"),
      ),
      "a source of width 1e-7": on(
        [0, 1],
        "u' = exp(-((x - 0.777)/1e-7)^2)*2/(1e-7*sqrt(pi))",
        ["u(0) = -1"],
        is("erf((x - 0.777)/1e-7)"),
      ),
      "five hundred waves": on(
        [0, 1],
        "u'' + 1e7*u = 0",
        ["u(0) = 0", "u(1) = 1"],
        is("sin(sqrt(1e7)*x)/sin(sqrt(1e7))"),
      ),
      "growth through 43 decades": on([0, 1], "u' = 100*u", ["u(0) = 1"], is("exp(100*x)")),
      "logistic growth from 1e-9": on(
        [0, 40],
        "u' = u*(1 - u)",
        ["u(0) = 1e-9"],
        is("1/(1 + (1e9 - 1)*exp(-x))"),
      ),
      "initial values at a singular point": on(
        [0, 10],
        "u'' + 2/x*u' + u^5 = 0",
        ["u(0) = 1", "u'(0) = 0"],
        is("1/sqrt(1 + x^2/3)"),
      ),
      "a circular plate, regular at its centre": on(
        [0, 1],
        "u'''' + 2/x*u''' - u''/x^2 + u'/x^3 = 64",
        ["u'(0) = 0", "u'''(0) = 0", "u(1) = 0", "u'(1) = 0"],
        is("(1 - x^2)^2"),
      ),
      "a scalar that must hold down a growing mode": on(
        [0, 12],
        "u'' + (E - x^2)*u = 0",
        ["u(0) = 1", "u'(0) = 0", "u(12) = 0"],
        { scalars: { E: 1.2 }, ...is("exp(-x^2/2)") },
      ),
      "a travelling front, pinned at its middle": on(
        [-100, 100],
        "u'' + c*u' + u*(1 - u)*(u - 0.3) = 0",
        ["u(-100) = 1", "u(100) = 0", "u(0) = 0.5"],
        { scalars: { c: 0.1 }, ...is("1/(1 + exp(x/sqrt(2)))") },
      ),
      "a chain of given length": on(
        [-1, 1],
        "u'' = c*sqrt(1 + u'^2)",
        ["u(-1) = 0", "u(1) = 0", "int(sqrt(1 + u'(s)^2), s, -1, 1) = sinh(2)"],
        { scalars: { c: 1 }, ...is("(cosh(2*x) - cosh(2))/2") },
      ),
      "a fourth root at an end": on(
        [0, 1],
        "u'' = -3/16*x^(-7/4)",
        ["u(0) = 0", "u(1) = 1"],
        is("x^0.25"),
      ),
      "a weak singularity beside a large smooth part": on(
        [0, 1],
        "u' = 100*cos(x) + 0.003*x^(-0.7)",
        ["u(0) = 0"],
        { tolerance: 1e-7, ...is("100*sin(x) + 0.01*x^0.3") },
      ),
      "a conductivity that vanishes": on(
        [0, 1],
        "diff(sqrt(x)*u', x) = 0",
        ["u(0) = 0", "u(1) = 1"],
        is("sqrt(x)"),
      ),
      "a kink where the solution changes sign": on(
        [0, 4],
        "u'' + abs(u) = 0",
        ["u(0) = 0", "u(4) = -2"],
        { guess: { u: 1 }, ...is("if(x < pi, sin(x), -sinh(x - pi))*2/sinh(4 - pi)") },
      ),
      "a switch on the solution": on(
        [0, 2],
        "u' = if(u < 1, 1, 3)",
        ["u(0) = 0.2917"],
        is("if(x < 0.7083, 0.2917 + x, 1 + 3*(x - 0.7083))"),
      ),
      "an implicit equation": on([0, 1], "u'^2 + u^2 = 1", ["u(0) = 0"], {
        guess: { u: "x" },
        ...is("sin(x)"),
      }),
      "an equation that degenerates at zero": on(
        [0, 1],
        "u*u'' = 1 + u'^2",
        ["u(0) = 1", "u(1) = cosh(1)"],
        is("cosh(x)"),
      ),
      "a stiff periodic equation": on([0, 1], "u'' - 1e4*u = -(1e4 + 4*pi^2)*sin(2*pi*x)", [], {
        periodic: ["x"],
        ...is("sin(2*pi*x)"),
      }),
      "a weight singular at the right end": on(
        [0, 1],
        "u' = 0",
        ["int(u(t)/sqrt(1 - t), t, 0, 1) = 2"],
        is("1"),
      ),
      "a system of lower order than it looks": on(
        [0, 1],
        ["u' + v' = 2*cos(x)", "u = v"],
        ["u(0) = 0"],
        { ...PAIR, ...is("sin(x)") },
      ),
      "a value at a point in the equation": on(
        [0, 1],
        "u' = u(1) + int(u(t), t, 0, 1)",
        ["u(0) = 1"],
        is("1 - 4*x"),
      ),
      "a stepped cantilever": on(
        [0, 2],
        "diff(if(x < 1, 2, 1)*u'', x, 2) = 0",
        ["u(0) = 0", "u'(0) = 0", "u''(2) = 1", "u'''(2) = 0"],
        is("if(x < 1, x^2/4, 1/4 + (x - 1)/2 + (x - 1)^2/2)"),
      ),
      "a spring at an inner point": on(
        [0, 1],
        "u'' = 0",
        ["u(0) = 1", "u(1) = 1", "jump(u', x, 0.5) = 4*u(0.5)"],
        is("0.5 + abs(x - 0.5)"),
      ),
      "regularity asked for as a vanishing flux": on(
        [0, 1],
        "diff(x*u', x) = 4*x",
        ["at(x*u', x, 0) = 0", "u(1) = 1"],
        is("x^2"),
      ),
      "an interval far from zero": on(
        [1e6, 1e6 + 1],
        "u'' + u = 0",
        ["u(1e6) = sin(1e6)", "u(1e6 + 1) = sin(1e6 + 1)"],
        is("sin(x)"),
      ),
      "a narrow kernel": on(
        [0, 1],
        "u - int(exp(-((x - t)/1e-5)^2)*u(t), t, 0, 1)/(2e-5*sqrt(pi)) = 1 - (erf(x/1e-5) + erf((1 - x)/1e-5))/4",
        [],
        is("1"),
      ),
      "the power -0.9 in a kernel": on(
        [0, 1],
        "u + int((x - t)^(-0.9)*u(t), t, 0, x) = 1 + 10*x^0.1",
        [],
        is("1"),
      ),
      "Abel's transform": on(
        [0, 1],
        "int(u(t)/sqrt(x^2 - t^2), t, 0, x) = pi/2 + x",
        [],
        is("1 + x"),
      ),
      "Chebyshev's weight": on(
        [-1, 1],
        "u + int(x*t*u(t)/sqrt(1 - t^2), t, -1, 1) = x + pi/2*x",
        [],
        is("x"),
      ),
      "a first-kind kernel that vanishes on the diagonal": on(
        [0, 1],
        "int((x - t)*u(t), t, 0, x) = exp(x) - 1 - x",
        [],
        is("exp(x)"),
      ),
      "a narrow window in a kernel": on(
        [0, 1],
        "u + 1000*int(if(abs(x - t) < 1e-4, 1, 0)*u(t), t, 0, 1) = 1 + 1000*(min(x + 1e-4, 1) - max(x - 1e-4, 0))",
        [],
        is("1"),
      ),
      "a window with a quadratic test": on(
        [0, 1],
        "u = int(max(0, 1 - ((x - t)/1e-4)^2), t, -1, 2)",
        [],
        is("4e-4/3"),
      ),
      "a narrow ridge on a curve with no formula": on(
        [0, 1],
        "u = int(2*t*exp(-((t^3/t - x/2 - 0.2)/1e-5)^2), t, 0, 1)",
        [],
        is("1e-5*sqrt(pi)"),
      ),
      "a convolution written in u(x - t)": on(
        [0, 1],
        "u = 1 + int(exp(-t)*u(x - t), t, 0, x)",
        [],
        is("1 + x"),
      ),
      "an integral within an integral": on(
        [0, 1],
        "u = 1 + int(int(u(s), s, 0, t), t, 0, x)",
        [],
        is("cosh(x)"),
      ),
      "a kink in the density alone": on(
        [0, 1],
        "u = x - 0.4 + x*(int(abs(u(t)), t, 0, 1) - 0.26)/2",
        [],
        is("x - 0.4"),
      ),
      "two moving limits": on([0, 1], "u = exp(x/2) + int(u(t), t, x/2, x)", [], is("exp(x)")),
      "Green's function as a kernel": on(
        [0, 1],
        "u = x + 50*int(min(x, t)*(1 - max(x, t))*u(t), t, 0, 1)",
        [],
        is("sin(sqrt(50)*x)/sin(sqrt(50))"),
      ),
      "a periodic logarithmic kernel": on(
        [0, "2*pi"],
        "u' + u + int(log(abs(sin((x - t)/2)))*u(t), t, 0, 2*pi) = cos(x) + (1 - pi)*sin(x)",
        [],
        { periodic: ["x"], ...is("sin(x)") },
      ),
      "an Urysohn integrand": on(
        [0, 1],
        "u + int(cos((1 + x)*u(t)), t, 0, 1)/5 = x + sin(1 + x)/(5 + 5*x)",
        [],
        is("x"),
      ),
      "an integral of data beyond the interval": on(
        [0, 1],
        "u = int(exp(-t^2), t, 0, 5*x)",
        [],
        is("sqrt(pi)/2*erf(5*x)"),
      ),
      "a system with memory": on([0, 3], ["u' = v", "v = 1 - int(u(t), t, 0, x)"], ["u(0) = 0"], {
        ...PAIR,
        ...is("sin(x)"),
      }),
    }),
  )("%s", (_, problem) => {
    const solution = solve(problem);
    expect(solution.status, solution.message).toBe("converged");
    expect(solution.trueError()).toBeLessThan(2 * (problem.tolerance ?? 1e-10));
  });
});

describe("problems that need more than Newton's method", () => {
  it("Troesch's problem keeps its first integral", () => {
    const solution = solve(on([0, 1], "u'' = 25*sinh(25*u)", ["u(0) = 0", "u(1) = 1"]));
    expect(solution.evaluate("u'/(2*sinh(25*u/2))", [1])).toBeCloseTo(1, 9);
  });

  it("ignition is found beyond the fold of the cool branch", () => {
    const solution = solve(on([0, 1], "u'' + 8*exp(u/(1 + u/10)) = 0", ZERO_ENDS));
    expect(solution.status).toBe("converged");
    expect(solution.evaluate("u", [0.5])).toBeGreaterThan(1e4);
  });

  it("Robertson's stiff kinetics reach the published values", () => {
    const equations = [
      "a' = -0.04*a + 1e4*b*c",
      "b' = 0.04*a - 1e4*b*c - 3e7*b^2",
      "a + b + c = 1",
    ];
    const solution = solve(
      on([0, 40], equations, ["a(0) = 1", "b(0) = 0"], { unknowns: ["a", "b", "c"] }),
    );
    expect(solution.evaluate("a", [40])).toBeCloseTo(0.7158270687, 9);
  });

  it("van der Pol's cycle has its known period", () => {
    const more = { periodic: ["x"], scalars: { T: 6.3 }, guess: { u: "2*cos(2*pi*x)" } };
    const solution = solve(on([0, 1], "u'' - T*(1 - u^2)*u' + T^2*u = 0", ["u'(0) = 0"], more));
    expect(solution.scalars.T).toBeCloseTo(6.6632868593, 9);
  });

  it("FitzHugh's nerve impulse is found from a sine, past singular Jacobians", () => {
    const equations = ["u' = 3*T*(u + v - u^3/3 - 1.3)", "v' = -T*(u - 0.7 + 0.8*v)/3"];
    const guess = { u: "sin(2*pi*x)", v: "cos(2*pi*x)" };
    const more = { ...PAIR, scalars: { T: 6.28 }, guess };
    const conditions = ["u(0) = u(1)", "v(0) = v(1)", "-T*(u(0) - 0.7 + 0.8*v(0))/3 = 1"];
    // The period is from scipy's solve_bvp.
    expect(solve(on([0, 1], equations, conditions, more)).scalars.T).toBeCloseTo(10.7108085, 6);
  });

  it("an unknown that is zero throughout comes out as zero", () => {
    const solution = solve(
      on(
        [0, 1],
        ["u'' = exp(u) + v", "v'' = u'' - exp(u)"],
        [...ZERO_ENDS, "v(0) = 0", "v(1) = 0"],
        PAIR,
      ),
    );
    expect([solution.status, solution.evaluate("v", [0.3])]).toEqual(["converged", 0]);
  });
});

describe("problems that must not converge", () => {
  it.each([
    [on([0, "pi"], "u'' + u = 0", ["u(0) = 0", "u(pi) = 0"]), /infinitely many/],
    [on([0, 1], "u'' + (20*pi)^2*(u - 1) = 0", ["u(0) = 1", "u(1) = 1"]), /at resonance/],
    [on([0, 1], "u'' + pi^2*u = 0", ZERO_ENDS, { method: { basis: "haar" } }), /at resonance/],
    [
      on([0, 1], "u'' + pi^2*u = 0", ZERO_ENDS, { method: { order: 4 }, tolerance: 1e-4 }),
      /at resonance/,
    ],
    [on([0, 2], "u' = if(u < 1, 1, 3)", ["u(0) = 0.2917"], BY_HAAR), /differ by 2.1e-3/],
    [on([0, 1], NARROW_KERNEL, [], BY_HAAR), /differ by 2.9e-1/],
    [
      on([0, 1], "u'' + pi^2*u = 0", ZERO_ENDS, { method: { basis: "hierarchical" } }),
      /at resonance/,
    ],
    [
      on([0, 1], "diff((1 + x)*u', x) = cos(pi*x)", ["u'(0) = 0", "u'(1) = 0"]),
      /any constant can be added/,
    ],
    [on([0, 1], "u' = 30*(u - sin(x)) + cos(x)", ["u(0) = 0"]), /ill-conditioned/],
    [on([0, 1], "x*u' = u/2", ["u(0) = 0"]), /leave something free/],
    [on([0, 1], "x^2*u'' - 2*x*u' + 1.25*u = 0", ["u(0) = 0", "u(1) = 1"]), /something free/],
    [on([0, 1], "x^2*u'' - 3*x*u' + 3.75*u = 0", ["u(0) = 0", "u'(0) = 0"]), /something free/],
    [on([0, 1], "sqrt(x)*u = 1", []), /unbounded near x = 0/],
    [on([0, 1], "u' = 1/sqrt(1 - x)", ["u(0) = 0"]), /singular near x = 1.*shift the variable/],
    [on([0, 1], "u'' + 1e18*u = 0", ["u(0) = 0", "u(1) = 1"]), /oscillate too fast/],
    [on([0, 2], "u' = u^2", ["u(0) = 1"]), /past x = 1: it blows up/],
    [on([0, 1], "u' = 1/(x - 0.5)", ["u(0) = 0"]), /near x = 0.5/],
    [on([0, 1], "u'' + u'/x = 0", ["u(0) = 0", "u(1) = 1"]), /near x = 0\./],
    [on([0, 1], "u = x + 3*int(x*t*u(t), t, 0, 1)", []), /no solution, or infinitely many/],
  ])("%j", (problem, message) => {
    const solution = solve(problem);
    expect(solution.status).toBe("not-converged");
    expect(solution.message).toMatch(message);
  });
});

it("a fixed size that steps over a layer does not claim to be exact", () => {
  const solution = solve(on([0, 1], NARROW_KERNEL, [], { method: { basis: "haar", size: 32 } }));
  expect([solution.status, solution.errorEstimate]).toEqual([
    "fixed-size",
    expect.closeTo(0.29, 2),
  ]);
});

it("cells of low order keep to the branch of the guess", () => {
  const more = { guess: { u: "cos(pi*x)" }, tolerance: 1e-4 };
  const buckled = on([0, 1], "u'' + 15*sin(u) = 0", ["u'(0) = 0", "u'(1) = 0"], more);
  const [low, high] = [{ order: 4 }, {}].map((method) => solve({ ...buckled, method }));
  expect(high.evaluate("u(0)")).toBeGreaterThan(1);
  expect(low.evaluate("u(0)")).toBeCloseTo(high.evaluate("u(0)"), 4);
});

it("coarse grids do not lose the branch of a guess", () => {
  const more = { guess: { u: "1.4*sech(x)" }, tolerance: 1e-4, method: { basis: "spline" } };
  const solution = solve(on([-5, 5], "u'' = u - u^3", ["u(-5) = 0", "u(5) = 0"], more));
  expect(solution.status).toBe("converged");
  expect(solution.evaluate("u(0)")).toBeCloseTo(Math.SQRT2, 2);
});

describe("problems that are refused", () => {
  it.each([
    [on([0, 1], "u'' = 1", ["u(0) = 0"]), /Too few conditions: the equation is of order 2/],
    [on([0, 1], "u' = 1", ZERO_ENDS), /Too many conditions/],
    [
      on([0, 1], "u'' = 1", ["u(0) + u(1) = 0", "2*u(1) + 2*u(0) = 1"]),
      /depends on the conditions before it/,
    ],
    [on([0, 1], "u'' = sqrt(x - 0.5)", ZERO_ENDS), /sqrt\(x - 0.5\) is not a number/],
    [on([0, 1], "u' = u(x/2)", ["u(0) = 1"]), /Delay equations/],
    [on([0, 1], "u'' = 0", [...ZERO_ENDS, "jump(u'', x, 0.5) = 1"]), /cannot be made to jump/],
    [
      on([0, 1], "diff(if(u > 0, 1, 2)*u', x) = 0", ["u(0) = -1", "u(1) = 1"]),
      /depends on the solution/,
    ],
    [
      on([0, 1], ["u' = 1", "u = x", "v + w = u"], ["u(0) = 0"], { unknowns: ["u", "v", "w"] }),
      /left to determine [vw]/,
    ],
    [on([0, 1], "u + int(u(t)/(x - t), t, 0, 1) = 1", []), /principal value/],
    [on([0, 1], "u = 1 + int(u(t), t, x - 1, x)", []), /outside the interval/],
    [on([0, 1], "int(exp(x - t)*u(t), t, 0, x) = 1 + x", []), /has no solution/],
  ])("%j", (problem, message) => {
    expect(() => solve(problem)).toThrow(message);
  });
});

it.each([1e-18, 1, 1e7])("a reaction of zero is found at stiffness %d", (stiffness) => {
  const conditions = [
    "u(0) = u''(0) = 0",
    "u(2) = u''(2) = 0",
    "u(1) = 0",
    "jump(EI*u''', x, 1) = R",
  ];
  const more = { parameters: { EI: stiffness }, scalars: { R: 1 } };
  const solution = solve(on([0, 2], "EI*u'''' = sin(pi*x)", conditions, more));
  expect([solution.status, solution.scalars.R]).toEqual(["converged", 0]);
});

it.each([1, 2, 3, 4, 6])(
  "stays bounded at an end with a pole of order %i, whatever rounding excites",
  (p) => {
    for (const k of [0.5, 1, 2.3, 7, 20]) {
      const more = { parameters: { p, k }, ...is("sin(k*x)") };
      const first = on(
        [0, 1],
        "(x - 1)*u' + p*u = (x - 1)*k*cos(k*x) + p*sin(k*x)",
        ["u(0) = 0"],
        more,
      );
      const equation = "(x - 1)*u'' + (p + 1)*u' = (1 - x)*k^2*sin(k*x) + (p + 1)*k*cos(k*x)";
      for (const problem of [first, on([0, 1], equation, ["u(0) = 0", "u'(0) = k"], more)]) {
        const solution = solve(problem);
        expect(solution.status, `${k}: ${solution.message}`).toBe("converged");
        expect(solution.trueError()).toBeLessThan(1e-9);
      }
    }
  },
);

it("refuses a mesh that would not fit in memory", () => {
  const unknowns = Array.from({ length: 100 }, (_, i) => `u${i}`);
  const equations = unknowns.map((u) => `${u}'' = floor(500*x)`);
  const conditions = unknowns.map((u) => `${u}(0) = ${u}(1) = 0`);
  expect(() => solve(on([0, 1], equations, conditions, { unknowns }))).toThrow(/limit is 2 GB/);
});
