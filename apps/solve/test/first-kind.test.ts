import { describe, expect, test } from "vitest";
import { builtInFamilies } from "../src/catalogue/families.js";
import { solve } from "../src/index.js";

const domain = { x: [0, 1] };
const exponential = {
  domain,
  equations: "int(exp(x*t)*u(t), t, 0, 1) = (exp(x + 1) - 1)/(x + 1)",
  exact: { u: "exp(x)" },
  tolerance: 1e-6,
};
const sine = {
  ...exponential,
  equations: "int(sin(x*t)*u(t), t, 0, 1) = (sin(x) - x*cos(x))/x^2",
  exact: { u: "x" },
};
const noisy = {
  ...exponential,
  equations: `${exponential.equations} + 1e-6*sin(40*x + 1)`,
  noise: 1e-6,
  tolerance: 1e-2,
};
const green = "min(x, t)*(1 - max(x, t))";

/** The equation with this kernel whose solution is `u`, a function of `t`. */
function manufactured(kernel, u, { limits = "0, 1", error = "0", ...rest } = {}) {
  const integral = (density) => `int((${kernel})*(${density}), t, ${limits})`;
  return {
    domain,
    equations: `${integral("u(t)")} = ${integral(u)} + ${error}`,
    exact: { u: u.replace(/\bt\b/g, "x") },
    ...rest,
  };
}

function expectConverged(problem) {
  const solution = solve(problem);
  expect(solution.status, solution.message).toBe("converged");
  expect(solution.trueError()).toBeLessThan(problem.tolerance ?? 1e-10);
  return solution;
}

describe("a smooth kernel", () => {
  test.each([{}, { solver: "tikhonov" }, { basis: "chebyshev" }])(
    "is regularised by %j",
    (method) => {
      for (const problem of [exponential, sine, noisy]) {
        const { message, details } = expectConverged({ ...problem, method });
        expect(message).toContain(method.solver ? "Tikhonov" : "truncated SVD");
        expect(details.rule).toBe(problem.noise ? "discrepancy" : "cross-validation");
      }
    },
  );

  test.each(builtInFamilies.map(({ name }) => name))("is solved in the basis %s", (basis) => {
    const { method } = expectConverged({ ...exponential, tolerance: 2e-2, method: { basis } });
    expect([method.basis, method.solver]).toEqual([basis, "tsvd"]);
  });

  test("does not claim ten digits, and says how many there are", () => {
    const solution = solve({ ...exponential, tolerance: 1e-10 });
    expect(solution.status).toBe("not-converged");
    expect(solution.message).toContain("looser tolerance");
    expect(solution.errorEstimate).toBeGreaterThan(solution.trueError());
    expect(solution.errorEstimate).toBeLessThan(1e-6);
  });

  test("may be in any units, with known terms inside the integral", () => {
    expectConverged({
      domain: { x: [0, 1e-9] },
      equations:
        "int(1e20*exp(1e18*x*t)*(2*u(t) - 1e-15*exp(1e9*t)), t, 0, 1e-9) = 1e-4*(exp(1e9*x + 1) - 1)/(1e9*x + 1)",
      exact: { u: "1e-15*exp(1e9*x)" },
      tolerance: 1e-5,
    });
  });
});

describe("a rough kernel", () => {
  test.each([
    [green, "exp(t)"],
    [green, "abs(t - 0.3)"],
    ["log(abs(x - t))", "sin(5*t)"],
    ["abs(x - t)^(-1/2)", "exp(t)"],
  ])("%s gives %s to ten digits", (kernel, u) => expectConverged(manufactured(kernel, u)));

  test("may be written in two halves", () => {
    expectConverged({
      domain,
      equations: "(1 - x)*int(t*u(t), t, 0, x) + x*int((1 - t)*u(t), t, x, 1) = sin(pi*x)/pi^2",
      exact: { u: "sin(pi*x)" },
    });
  });

  test("may be a window, as in the problem of Phillips (1962)", () => {
    expectConverged({
      domain: { x: [-6, 6] },
      define: { "p(y)": "if(abs(y) < 3, 1 + cos(pi*y/3), 0)" },
      equations:
        "int(p(x - t)*u(t), t, -6, 6) = (6 - abs(x))*(1 + cos(pi*x/3)/2) + 9/(2*pi)*sin(pi*abs(x)/3)",
      exact: { u: "p(x)" },
      tolerance: 1e-8,
    });
  });

  test.each(["1", "(x - t)^(-1/2)"])(
    "%s of Volterra's is regularised for noise alone",
    (kernel) => {
      const options = { limits: "0, x", tolerance: 1e-3 };
      const rough = { ...options, noise: 1e-6, error: "1e-6*sin(300*x)" };
      expect(expectConverged(manufactured(kernel, "exp(t)", rough)).method.solver).toBe("tsvd");
      expect(expectConverged(manufactured(kernel, "exp(t)", options)).method.solver).toBe("newton");
    },
  );

  test("does not converge to an unbounded solution", () => {
    const symm = { domain, equations: "int(log(abs(x - t))*u(t), t, 0, 1) = 1", tolerance: 0.1 };
    expect(solve(symm).status).toBe("not-converged");
  });
});

test.each([
  ["(t - x)^2/(1 + t^2)", [0, 1], "0, 1", "finite rank"],
  ["(1 + x*t)^12", [0, 1], "0, 1", "finite rank"],
  ["exp(x*t^2)", [-1, 1], "-1, 1", "repeats itself"],
  ["sin(x*t)", [-1, 1], "-1, 1", "repeats itself"],
  ["abs(x - t^2)", [-0.5, 1], "-0.5, 1", "repeats itself"],
  ["exp(x*t)", [0, 2], "0, 1", "no integral depends on"],
  ["exp(x*t) - (exp(x) - 1)/x", [0, 1], "0, 1", "vanishes for some smooth u"],
  ["1/(1.25 - cos(x - t)) - 4/3*cos(x - t)", [0, "2*pi"], "0, 2*pi", "vanishes for some smooth u"],
])("the kernel %s on %j has no unique solution", (kernel, x, limits, cause) => {
  const problem = manufactured(kernel, "1", { limits, domain: { x }, tolerance: 1e-2 });
  expect(() => solve(problem)).toThrow(cause);
});

test.each([
  ["exp(x*t)", "abs(x - 0.5)", undefined],
  ["exp(x*t)", "1", undefined],
  ["exp(x*t)", "exp(x) + 1e-4*sin(40*x)", 1e-8],
  [green, "1", undefined],
  [green, "x - x^3 + 1e-8*sin(300*pi*x)", undefined],
])("the kernel %s does not reach the data %s", (kernel, data, noise) => {
  const equations = `int(${kernel}*u(t), t, 0, 1) = ${data}`;
  const { status, message } = solve({ domain, equations, noise, tolerance: 1e-2 });
  expect(status).toBe("not-converged");
  expect(message).toContain("outside the range");
});

test("nonlinear equations and systems are refused with the reason", () => {
  const equations = "int(exp(x*t)*u(t)^2, t, 0, 1) = exp(x)";
  expect(() => solve({ domain, equations })).toThrow("only for linear equations");
  const system = ["u + int(exp(x*t)*v(t), t, 0, 1) = x", "u = 1"];
  expect(() => solve({ domain, unknowns: ["u", "v"], equations: system })).toThrow("one unknown");
});

test("a cancelled solve says so", () => {
  const { status, message } = solve(exponential, { signal: { aborted: true } });
  expect([status, message.includes("cancelled")]).toEqual(["not-converged", true]);
});

test("the estimate is honest on seeded manufactured problems", () => {
  let seed = 2010;
  const random = () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const number = (low, high) => (low + (high - low) * random()).toFixed(3);
  const ratios = Array.from({ length: 20 }, () => {
    const kernel = pick([
      `exp(${number(-4, 4)}*x*t)`,
      `exp(-${number(1, 40)}*(x - t)^2)`,
      `1/(${number(0.2, 2)} + x + t)`,
      `cos(${number(1, 8)}*x*t)`,
      green,
    ]);
    const u = pick([
      `exp(${number(-3, 3)}*t)`,
      `cos(${number(1, 9)}*(t - 0.5))`,
      `1/(1 + ${number(1, 20)}*(t - ${number(0, 1)})^2)`,
      `1 + t + 1e-3*sin(${number(3, 14)}*t)`,
      `log(${number(0.05, 1)} + t)`,
    ]);
    const noise = pick([0, 1e-4, 1e-7, 1e-10]);
    const error = `${noise}*sin(${pick([number(0, 12), number(20, 90), number(1e5, 1e6)])}*x + 1)`;
    const method = pick([{}, { solver: "tikhonov" }, { basis: "chebyshev" }]);
    const solution = solve(manufactured(kernel, u, { noise, error, method, tolerance: 1e-4 }));
    return solution.trueError() / solution.errorEstimate;
  }).sort((a, b) => a - b);
  expect(ratios.at(-1)).toBeLessThan(5);
  expect(ratios[10]).toBeGreaterThan(0.02);
});
