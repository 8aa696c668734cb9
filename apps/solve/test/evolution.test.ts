import { describe, expect, test } from "vitest";
import { loadSolution, type Problem, solve } from "../src/index.js";
import { manufactured } from "./evolution-manufactured.js";

const COLD = ["u(0, t) = 0", "u(1, t) = 0"];
const INSULATED = ["u_x(0, t) = 0", "u_x(1, t) = 0"];

function line(
  equations,
  conditions,
  more = {},
  [start, end, last]: (number | string)[] = [0, 1, 1],
): Problem {
  return { domain: { x: [start, end], t: [0, last] }, time: "t", equations, conditions, ...more };
}

function square(equations, conditions, more = {}, last = 0.2): Problem {
  return {
    domain: { x: [0, 1], y: [0, 1], t: [0, last] },
    time: "t",
    equations,
    conditions,
    ...more,
  };
}

function converged(problem: Problem) {
  const solution = solve(problem);
  expect(solution.status, solution.message).toBe("converged");
  if (problem.exact) expect(solution.trueError()).toBeLessThan(problem.tolerance ?? 1e-6);
  return solution;
}

/** A problem whose initial and end values are those of the known solution `s`. */
function following(equation, s, interval) {
  const conditions = [
    "u(x, 0) = s(x, 0)",
    ...interval.slice(0, 2).map((x) => `u(${x}, t) = s(${x}, t)`),
  ];
  return line(
    equation,
    conditions,
    { define: { "s(x, t)": s }, exact: { u: "s(x, t)" } },
    interval,
  );
}

describe("closed forms and invariants in one space variable", () => {
  test("Allen-Cahn's travelling front", () => {
    converged(
      following("u_t = 0.01*u_xx + u - u^3", "(1 - tanh(x/sqrt(0.08) - 0.75*t))/2", [-2, 3, 6]),
    );
  });

  test("a kink of width 1e-3 stays where it is", () => {
    converged(following("u_t = u_xx + (u - u^3)/1e-6", "tanh((x - 0.13)/sqrt(2e-6))", [-1, 1, 1]));
  });

  test("a rotating reaction-diffusion system", () => {
    const equations = [
      "u_t = 0.25*u_xx + (1 - u^2 - v^2)*u - 2*v",
      "v_t = 0.25*v_xx + (1 - u^2 - v^2)*v + 2*u",
    ];
    const exact = { u: "sqrt(0.75)*cos(x + 2*t)", v: "sqrt(0.75)*sin(x + 2*t)" };
    const conditions = ["u(x, 0) = sqrt(0.75)*cos(x)", "v(x, 0) = sqrt(0.75)*sin(x)"];
    converged(
      line(equations, conditions, { unknowns: ["u", "v"], periodic: ["x"], exact }, [0, "2*pi", 3]),
    );
  });

  test("the sine-Gordon breather", () => {
    const conditions = [
      "u(x, 0) = 0",
      "u_t(x, 0) = 3.2*sech(0.8*x)",
      "u(-30, t) = 0",
      "u(30, t) = 0",
    ];
    const exact = { u: "4*atan(4/3*sin(0.6*t)*sech(0.8*x))" };
    converged(line("u_tt - u_xx + sin(u) = 0", conditions, { exact }, [-30, 30, 10]));
  });

  test("a soliton of Korteweg and de Vries, which keeps its mass", () => {
    const more = { periodic: ["x"], exact: { u: "2*sech(x - 4*t)^2" } };
    const solution = converged(
      line("u_t + 6*u*u_x + u_xxx = 0", ["u(x, 0) = 2*sech(x)^2"], more, [-20, 20, 1]),
    );
    expect(solution.evaluate("int(u(s, 1), s, -20, 20)")).toBeCloseTo(4, 6);
  });

  test("Cahn-Hilliard keeps its mass", () => {
    const conditions = [
      "u(x, 0) = 0.1 + 0.3*cos(2*pi*x)",
      ...INSULATED,
      "u_xxx(0, t) = 0",
      "u_xxx(1, t) = 0",
    ];
    const solution = converged(line("u_t = 0.01*diff(u^3 - u - 0.001*u_xx, x, 2)", conditions));
    expect(solution.evaluate("int(u(s, 1), s, 0, 1)")).toBeCloseTo(0.1, 8);
  });

  test("Burgers' front, on a mesh that refines and then coarsens", () => {
    const problem = line(
      "u_t + u*u_x = 0.005/pi*u_xx",
      ["u(x, 0) = sin(2*pi*x)"],
      { periodic: ["x"] },
      [0, 1, 5],
    );
    const solution = converged(problem);
    expect(solution.evaluate("u_x", [0.5, 0.255235])).toBeCloseTo(-304.010323, 2);
    const cells = solution
      .field("u")
      .patches()
      .map(({ axes }) => axes[0].edges.length - 1);
    expect(Math.max(...cells)).toBeGreaterThan(Math.max(cells[0], cells[cells.length - 1]) + 3);
  });

  test("sound waves as a system of first order", () => {
    const exact = { u: "sin(pi*x)*cos(2*pi*t)", v: "-2*cos(pi*x)*sin(2*pi*t)" };
    const conditions = ["u(x, 0) = sin(pi*x)", "v(x, 0) = 0", ...COLD];
    converged(
      line(["u_t + v_x = 0", "v_t + 4*u_x = 0"], conditions, { unknowns: ["u", "v"], exact }),
    );
  });

  test("unknowns with no time derivative and with no space derivative", () => {
    const equations = ["-w_xx = u", "u_t = u_xx + pi^4*w", "v_t = u"];
    const conditions = [
      "u(x, 0) = sin(pi*x)",
      "v(x, 0) = 0",
      ...COLD,
      "w(0, t) = 0",
      "w(1, t) = 0",
    ];
    const exact = { u: "sin(pi*x)", v: "t*sin(pi*x)", w: "sin(pi*x)/pi^2" };
    converged(line(equations, conditions, { unknowns: ["u", "v", "w"], exact }));
  });

  test("the flux stays continuous where the conductivity jumps", () => {
    const define = {
      "k(x)": "if(x < 1/3, 1, 4)",
      "s(x)": "if(x < 1/3, 2*sin(3*pi*x), sin(3*pi*(x - 1/3)/2 + pi))",
    };
    const more = { define, exact: { u: "s(x)*exp(-9*pi^2*t)" } };
    converged(line("u_t = diff(k(x)*u_x, x)", ["u(x, 0) = s(x)", ...COLD], more, [0, 1, 0.02]));
  });

  test.each([
    ["exp(-((t - 7.3)/1e-4)^2)", Math.sqrt(Math.PI) * 1e-4],
    ["if(abs(t - 3) < 0.001, 1, 0)", 0.002],
  ])("all the heat of the pulse %s arrives", (pulse, heat) => {
    const conditions = ["u(x, 0) = 0", `-u_x(0, t) = ${pulse}`, "u_x(1, t) = 0"];
    const solution = converged(line("u_t = u_xx", conditions, {}, [0, 1, 10]));
    expect(solution.evaluate("u", [0.3, 10]) / heat).toBeCloseTo(1, 6);
  });
});

describe("a disturbance far below the tolerance still grows", () => {
  const loose = { tolerance: 1e-3 };

  test.each([
    ["a reaction", "u_t = 0.01*u_xx + 1e4*(u - 1)*(2 - u)", INSULATED, 2],
    [
      "buckling",
      "u_tt + 100*u_t = u_xx + 1e4*sin(u - 1)",
      ["u_t(x, 0) = 0", ...INSULATED],
      1 + Math.PI,
    ],
    [
      "a side",
      "u_t = 1e3*u_xx",
      ["-u_x(0, t) = 5*(u(0, t) - 1) - (u(0, t) - 1)^3", "u(1, t) = 1"],
      3,
    ],
  ])("by %s", (_, equation, conditions, last) => {
    const solution = solve(line(equation, ["u(x, 0) = 1 + 1e-8*(1 - x)", ...conditions], loose));
    expect(solution.evaluate("u", [0, 1])).toBeCloseTo(last, 2);
  });

  test("from a narrow seed", () => {
    const seed = "1e-9*exp(-((x - 0.4)/0.01)^2)";
    const more = {
      tolerance: 1e-4,
      exact: { u: `1 + 1/(1 + exp(-t)*(1 - ${seed})/(${seed} + 1e-300))` },
    };
    converged(
      line(
        "u_t = 1e-12*u_xx + (u - 1)*(2 - u)",
        [`u(x, 0) = 1 + ${seed}`, ...INSULATED],
        more,
        [0, 1, 15],
      ),
    );
  });

  test("in a narrow well", () => {
    // The steady state is 1 + 2 sech(20 x).
    const equation = "u_t = u_xx + (u - 1)*(1200*sech(20*x)^2 - 400) - 100*(u - 1)^3";
    const conditions = ["u(x, 0) = 1 + 1e-8*sech(20*x)", "u(-2, t) = 1", "u(2, t) = 1"];
    const solution = solve(line(equation, conditions, loose, [-2, 2, 10]));
    expect(solution.evaluate("u", [0, 10])).toBeCloseTo(3, 2);
  });

  test("in a narrow band of short waves", () => {
    const equation = "u_t = -0.01*(u_xxxx + 1800*u_xx) - 8099*(u - 1)";
    const more = { periodic: ["x"], exact: { u: "1 + 1e-9*exp(t)*cos(30*x)" } };
    converged(line(equation, ["u(x, 0) = 1 + 1e-9*cos(30*x)"], more, [0, "2*pi", 14]));
  });

  test("by resonance", () => {
    const equation = "u_tt = u_xx + 1e-3*sin(pi*x)*sin(pi*t)";
    const conditions = ["u(x, 0) = x", "u_t(x, 0) = 0", "u(0, t) = 0", "u(1, t) = 1"];
    const exact = { u: "x + 1e-3*sin(pi*x)*(sin(pi*t) - pi*t*cos(pi*t))/(2*pi^2)" };
    converged(line(equation, conditions, { ...loose, exact }, [0, 1, 150]));
  });

  test("as an oscillation", () => {
    const equations = [
      "u_t = u_xx + 15*(u - 1) - 200*(v - 1)",
      "v_t = v_xx + 200*(u - 1) + 15*(v - 1)",
    ];
    const more = {
      ...loose,
      unknowns: ["u", "v"],
      periodic: ["x"],
      exact: { u: "1 + 1e-8*exp(15*t)*cos(200*t)" },
    };
    converged(line(equations, ["u(x, 0) = 1 + 1e-8", "v(x, 0) = 1"], more));
  });
});

describe("two space variables", () => {
  test("Robin and Neumann sides", () => {
    const conditions = [
      "u(x, y, 0) = cos(x)*sin(pi*y)",
      "u_x(0, y, t) = 0",
      "u_x(1, y, t) + tan(1)*u(1, y, t) = 0",
      "u(x, 0, t) = 0",
      "u(x, 1, t) = 0",
    ];
    converged(
      square("u_t = u_xx + u_yy", conditions, {
        exact: { u: "cos(x)*sin(pi*y)*exp(-(1 + pi^2)*t)" },
      }),
    );
  });

  test("vorticity and a stream function on a torus, saved and loaded", () => {
    const equations = ["w_t + p_y*w_x - p_x*w_y + w_x = 0.01*(w_xx + w_yy)", "p_xx + p_yy = -w"];
    const w = "sin(2*pi*(x - t))*cos(2*pi*y)*exp(-0.08*pi^2*t)";
    const more = { unknowns: ["w", "p"], periodic: ["x", "y"], exact: { w, p: `${w}/(8*pi^2)` } };
    const solution = solve(square(equations, ["w(x, y, 0) = sin(2*pi*x)*cos(2*pi*y)"], more));
    const expected =
      Math.sin(0.4 * Math.PI) * Math.cos(0.2 * Math.PI) * Math.exp(-0.008 * Math.PI ** 2);
    expect(solution.status).toBe("converged");
    expect(solution.evaluate("8*pi^2*p", [0.3, 0.1, 0.1])).toBeCloseTo(expected, 6);
    expect(loadSolution(solution.toJSON()).evaluate("w", [0.3, 0.1, 0.1])).toBeCloseTo(expected, 6);
  });

  test.each([10, 30])("a source of %i waves, which a coarse torus aliases", (waves) => {
    const source = `cos(${2 * waves}*pi*x)`;
    const more = { periodic: ["x", "y"], exact: { u: `1 + t*${source}` } };
    converged(square(`u_t = ${source}`, ["u(x, y, 0) = 1"], more));
  });

  test("a weak ripple of 64 waves, which two coarse tori alias", () => {
    const ripple = "1e-3*cos(128*pi*x)*cos(80*pi*y)";
    const exact = { u: `cos(2*pi*x) + ${ripple}*exp(-t)` };
    const more = { periodic: ["x", "y"], tolerance: 1e-4, exact };
    converged(square("u_t = cos(2*pi*x) - u", [`u(x, y, 0) = cos(2*pi*x) + ${ripple}`], more));
  });

  test("a hot side beside cold ones, with the corners left out", () => {
    const conditions = [
      "u(x, y, 0) = 0",
      "u(0, y, t) = 0",
      "u_x(1, y, t) = 0",
      "u(x, 0, t) = 1",
      "u_y(x, 1, t) = 0",
    ];
    const solution = converged(square("u_t = u_xx + u_yy", conditions, { tolerance: 1e-3 }, 3));
    expect(solution.message).toMatch(/jump at \(0, 0\)\./);
    expect(solution.evaluate("u", [0.02, 0.02, 3])).toBeCloseTo(0.5, 3);
  });

  test("an inflow side needs a condition", () => {
    const solution = solve(square("u_t + u_x + u_y = 0", ["u(x, y, 0) = x", "u(0, y, t) = -t"]));
    expect(solution.message).toMatch(/flows in through the side y = 0/);
  });
});

describe("bad problems", () => {
  test("blow-up ends with the time reached, and nothing is made up past it", () => {
    const solution = solve(line("u_t = u_xx + u^2", ["u(x, 0) = 50", ...INSULATED]));
    expect(solution.status).toBe("not-converged");
    expect(solution.message).toMatch(/blows up/);
    expect(solution.details.timeReached).toBeCloseTo(0.02, 6);
    expect(solution.evaluate("u", [0.5, 0.01])).toBeCloseTo(100, 4);
    expect(() => solution.evaluate("u", [0.5, 0.03])).toThrow(/outside/);
    expect(() => solution.field("u").evaluate([0.5, 0.03])).toThrow(/known at times/);
    expect(() => loadSolution(solution.toJSON()).evaluate("u", [0.5, 0.03])).toThrow(/outside/);
  });

  test("the backward heat equation is ill-posed even from smooth data", () => {
    const solution = solve(line("u_t = -u_xx", ["u(x, 0) = sin(pi*x)", ...COLD]));
    expect(solution.status).toBe("not-converged");
    expect(solution.message).toMatch(/ill-posed/);
    expect(solution.evaluate("u", [0.5, 0])).toBeCloseTo(1, 7);
  });

  test("an inviscid shock ends the march as it forms", () => {
    const solution = solve(line("u_t + u*u_x = 0", ["u(x, 0) = sin(2*pi*x)"], { periodic: ["x"] }));
    expect(solution.status).toBe("not-converged");
    const partOfBreakingTime = 2 * Math.PI * Number(solution.details.timeReached);
    expect(partOfBreakingTime).toBeGreaterThan(0.99);
    expect(partOfBreakingTime).toBeLessThanOrEqual(1);
  });

  test("a plucked string is given up, with an honest coarse answer", () => {
    const solution = solve(
      line("u_tt = u_xx", ["u(x, 0) = min(x, 1 - x)", "u_t(x, 0) = 0", ...COLD]),
    );
    expect(solution.status).toBe("not-converged");
    expect(solution.errorEstimate).toBeLessThan(0.02);
    expect(Math.abs(solution.evaluate("u", [0.25, 0.75]) / 0.5 + 0.5)).toBeLessThan(
      solution.errorEstimate,
    );
  });

  test("a hot rod between cold ends is solved, and the estimate's start is given", () => {
    const solution = converged(line("u_t = u_xx", ["u(x, 0) = 1", ...COLD]));
    expect(solution.details.estimateHoldsFrom).toBe(1e-6);
    expect(solution.evaluate("u - erf(x/sqrt(4*t))", [0.001, 1e-6])).toBeCloseTo(0, 6);
  });

  test.each([
    ["u_t = u_xx", COLD, /initial condition u\(x, 0\) is missing/],
    ["u_tt = u_xx", ["u(x, 0) = 0", ...COLD], /u_t\(x, 0\) is missing/],
    ["u_t = u_xx", ["u(x, 0) = 0", "u_t(x, 0) = 0", ...COLD], /one too many/],
    ["u_t = u_xx", ["u(x, 0) = 0", COLD[0]], /side x = 1 has no condition/],
    ["u_t = u_xx", ["u(x, 1) = 0", ...COLD], /final time/],
    ["u_t = u_xx", ["u(x, 0) = log(x - 0.5)", ...COLD], /initial data are NaN/],
    ["u_t + u_x = 0", ["u(x, 0) = x"], /flows in through the side x = 0/],
    [
      "u_t = diff(if(u < 0.5, 1, 2)*u_x, x)",
      ["u(x, 0) = sin(pi*x)", ...COLD],
      /differentiates a jump/,
    ],
  ])("%s with %j is refused", (equation, conditions, message) => {
    expect(() => solve(line(equation, conditions))).toThrow(message);
  });
});

describe("frames and saving", () => {
  const problem = {
    domain: { t: [0, 0.5], x: [0, 1] },
    time: "t",
    equations: "u_t = u_xx",
    conditions: ["u(0, x) = sin(pi*x)", "u(t, 0) = 0", "u(t, 1) = 0"],
  };
  const exact = (t) => Math.exp(-(Math.PI ** 2) * t);

  test("time may come first, in a saved solution too", () => {
    const loaded = loadSolution(JSON.stringify(solve(problem)));
    expect(loaded.evaluate("u", [0.123, 0.5])).toBeCloseTo(exact(0.123), 6);
  });

  test("frames tile the time, and only the last need be kept", () => {
    let reached = 0;
    const onFrame = (frame) => {
      expect(frame.start).toBe(reached);
      expect(frame.evaluate("u", [frame.end, 0.5])).toBeCloseTo(exact(frame.end), 6);
      reached = frame.end;
    };
    const solution = solve(problem, { onFrame, keep: false });
    expect([solution.status, reached]).toEqual(["converged", 0.5]);
    expect(solution.field("u").patches()).toHaveLength(1);
    expect(() => loadSolution(solution.toJSON()).evaluate("u", [0.1, 0.5])).toThrow(/outside/);
  });

  test("a fixed size has an honest estimate", () => {
    const conditions = problem.conditions.with(0, "u(0, x) = sin(5*pi*x)");
    const solution = solve({
      ...problem,
      conditions,
      exact: { u: "sin(5*pi*x)*exp(-25*pi^2*t)" },
      method: { size: 16 },
    });
    expect(solution.status).toBe("fixed-size");
    expect(solution.errorEstimate / solution.trueError()).toBeGreaterThan(0.5);
    expect(solution.errorEstimate).toBeLessThan(0.1);
  });
});

describe("the variational iteration by name", () => {
  const by = (solver) => ({ method: { scheme: "variational-iteration", solver } });
  const longWave = "u_t - u_xxt + u*u_x = 0";

  test.each(["published", "repaired", "newton"])("%s solves the long-wave example", (solver) => {
    const conditions = ["u(x, 0) = x", "u(0, t) = 0", "u(1, t) = 1/(1 + t)"];
    converged(line(longWave, conditions, { ...by(solver), exact: { u: "x/(1 + t)" } }));
  });

  test("a diverging iteration is not converged", () => {
    expect(solve(line(longWave, ["u(x, 0) = exp(-4*(x - 1/2)^2)"], by("published"))).status).toBe(
      "not-converged",
    );
  });

  test("nor is one that ignores its boundary conditions", () => {
    const conditions = ["u(x, 0) = x", "u(0, t) = 0", "u(1, t) = 1"];
    expect(solve(line(longWave, conditions, by("published"))).status).toBe("not-converged");
  });
});

describe("manufactured solutions", () => {
  const seeds = (count) => [...new Array(count).keys()];

  test.each(seeds(11))("seed %i in one space variable", (seed) => {
    converged({ ...manufactured(seed, 1), tolerance: 1e-5 });
  });

  test.each(seeds(3))("seed %i in two", (seed) => {
    converged({ ...manufactured(seed, 2), tolerance: 1e-4 });
  });
});
