import { describe, expect, test } from "vitest";
import { solve } from "../src/index.js";

const { PI, abs, cos, exp, sqrt } = Math;
const square = { x: [0, 1], y: [0, 1] };
const haar = (size, more) => ({ basis: "haar", size, ...more });
const valuesOf = (u, name = "u") => [
  `${name}(0, y) = at(${u}, x, 0)`,
  `${name}(1, y) = at(${u}, x, 1)`,
  `${name}(x, 0) = at(${u}, y, 0)`,
  `${name}(x, 1) = at(${u}, y, 1)`,
];
const insulated = ["u_x(0, y) = 0", "u_x(1, y) = 0", "u_y(x, 0) = 0", "u_y(x, 1) = 0"];
const quarter = (u) => [`${u}_x(0, y) = 0`, `${u}(1, y) = 0`, `${u}_y(x, 0) = 0`, `${u}(x, 1) = 0`];

/** Stops before the other sizes that only the error estimate needs. */
function solveOnce(problem) {
  const signal = { aborted: false };
  const onProgress = ({ stage }) => {
    signal.aborted = stage === "estimating the error";
  };
  return solve(problem, { signal, onProgress });
}

function midpointError(solution, size, exact) {
  const midpoints = Array.from({ length: size }, (_, k) => (k + 0.5) / size);
  const field = solution.field("u");
  return Math.max(
    ...midpoints.flatMap((x) => midpoints.map((y) => abs(field.evaluate([x, y]) - exact(x, y)))),
  );
}

/** The sum over k = π/2, 3π/2, … of `term(k, ratio)` times the cosine series of 1 in x. */
function series(x, y, term) {
  let sum = 0;
  for (let n = 0; n < 400; n++) {
    const k = (n + 0.5) * PI;
    const ratio = (exp(k * (y - 1)) + exp(-k * (y + 1))) / (1 + exp(-2 * k));
    sum += ((2 * (-1) ** n) / k) * cos(k * x) * term(k, ratio);
  }
  return sum;
}

describe("the errors of Aziz and Siraj-ul-Islam's test problems", () => {
  test.each([
    [8, 1.925e-4],
    [16, 9.418e-5],
    [32, 4.898e-5],
    [64, 1.202e-5],
  ])("Helmholtz's equation at size %d: %d", (size, expected) => {
    const solution = solve({
      domain: square,
      equations: "u_xx + u_yy + 900*u = (y^4 + 2*x + 4*x^2*y^2 + 900)*exp(x*y^2)",
      conditions: valuesOf("exp(x*y^2)"),
      exact: { u: "exp(x*y^2)" },
      method: haar(size),
    });
    expect(midpointError(solution, size, (x, y) => exp(x * y * y)) / expected).toBeCloseTo(1, 2);
    expect(solution.errorEstimate).toBeGreaterThan(0.9 * solution.trueError());
    expect(solution.details.preconditioner).toBe("fast diagonalisation");
    expect(solution.details.linearIterations).toBeLessThanOrEqual(4);
  });

  test.each([
    [8, 4.486e-4],
    [16, 1.131e-4],
    [32, 2.833e-5],
    [64, 7.085e-6],
  ])("a constant source at size %d: %d", (size, expected) => {
    const solution = solveOnce({
      domain: square,
      equations: "u_xx + u_yy = 1",
      conditions: quarter("u"),
      method: haar(size),
    });
    const exact = (x, y) => (x * x - 1) / 2 + series(x, y, (k, ratio) => ratio / k ** 2);
    expect(midpointError(solution, size, exact) / expected).toBeCloseTo(1, 2);
  });

  test.each([
    [8, 1.381e-5],
    [16, 3.556e-6],
    [32, 8.956e-7],
  ])("a source that solves another equation, at size %d: %d", (size, expected) => {
    const solution = solveOnce({
      domain: square,
      unknowns: ["u", "v"],
      equations: ["v_xx + v_yy = 1", "u_xx + u_yy = v"],
      conditions: [...quarter("v"), ...quarter("u")],
      method: haar(size),
    });
    const exact = (x, y) =>
      series(x, y, (k, ratio) => {
        const growth = y * Math.tanh(k * y) - Math.tanh(k);
        return (1 - ratio + (k * ratio * growth) / 2) / k ** 4;
      });
    expect(midpointError(solution, size, exact) / expected).toBeCloseTo(1, 2);
  });

  test.each(["newton", "broyden"])("%s solves the nonlinear problem", (solver) => {
    const solution = solve({
      domain: square,
      equations: "u_xx + u_yy + u_y^2 = 2*y + x^4",
      conditions: valuesOf("x^2*y"),
      method: { basis: "haar", solver },
    });
    expect(solution).toMatchObject({ status: "converged", method: { solver } });
    expect(solution.evaluate("u", [0.3, 0.7])).toBeCloseTo(0.063, 9);
  });
});

describe("other elliptic problems", () => {
  const u = "exp(x)*sin(2*y + x)";
  const problems = {
    "variable coefficients and a mixed derivative": {
      equations: `(1 + x*y)*u_xx + u_yy + u_xy/2 = (1 + x*y)*diff(${u}, x, 2) - 4*${u} + diff(diff(${u}, x), y)/2`,
      conditions: valuesOf(u),
      exact: { u },
    },
    "a nonlinear Robin side": {
      equations: "u_xx + u_yy = 0",
      conditions: [
        "u_x(0, y) - u(0, y) = 0",
        "u_x(1, y) + u(1, y)^3 = e*cos(y) + (e*cos(y))^3",
        "u_y(x, 0) = 0",
        "u(x, 1) = exp(x)*cos(1)",
      ],
      exact: { u: "exp(x)*cos(y)" },
    },
    "insulated sides, with mean zero": {
      equations: "u_xx + u_yy = 12*x^2 - 4 - pi^2*cos(pi*y)",
      conditions: insulated,
      exact: { u: "x^4 - 2*x^2 + 7/15 + cos(pi*y)" },
    },
    "a box that is periodic in one variable": {
      domain: { ...square, z: [0, "2*pi"] },
      periodic: ["z"],
      equations: "u_xx + u_yy + u_zz = 0",
      conditions: [
        "u(0, y, z) = sin(z)",
        "u(1, y, z) = e*sin(z)",
        "u_y(x, 0, z) = 0",
        "u_y(x, 1, z) = 0",
      ],
      exact: { u: "exp(x)*sin(z)" },
    },
  };

  test.each(Object.keys(problems))("%s: the second order, and a close estimate", (name) => {
    const [coarse, fine] = [4, 8].map((size) =>
      solve({ domain: square, ...problems[name], method: haar(size) }),
    );
    expect(coarse.trueError() / fine.trueError()).toBeGreaterThan(3.3);
    expect(fine.errorEstimate / fine.trueError()).toBeGreaterThan(0.95);
    expect(fine.errorEstimate / fine.trueError()).toBeLessThan(2);
  });

  test("convection too strong for the fast solve is factored", () => {
    const solution = solve({
      domain: square,
      equations: "1e-4*(u_xx + u_yy) + u_x - 2*u_y = 2e-4*y + 2*x*y - 2*x^2",
      conditions: valuesOf("x^2*y"),
      method: haar(16),
    });
    expect(solution.details.preconditioner).toMatch(/dense/);
    expect(solution.evaluate("u", [0.3, 0.7])).toBeCloseTo(0.063, 9);
  });

  test("a source that insulated sides cannot balance has no solution", () => {
    const problem = {
      domain: square,
      equations: "u_xx + u_yy = 1e-5 + cos(pi*x)",
      conditions: insulated,
    };
    expect(() => solve({ ...problem, tolerance: 1e-3, method: haar() })).toThrow(/no solution/);
  });

  test("Bratu's problem past its fold does not converge", () => {
    const problem = {
      domain: square,
      equations: "u_xx + u_yy + 8*exp(u) = 0",
      conditions: valuesOf("0"),
    };
    expect(solve({ ...problem, method: haar() }).status).toBe("not-converged");
  });

  test("a small disc that the grid misses leaves no estimate", () => {
    const equations = "u_xx + u_yy = if((x - 0.3)^2 + (y - 0.4)^2 < 1e-6, 1, 0)";
    const solution = solve({
      domain: square,
      equations,
      conditions: valuesOf("0"),
      method: haar(4),
    });
    expect(solution.errorEstimate).toBe(Infinity);
  });

  test.each([
    ["diff(if(x < 1/2, 1, 9)*u_x, x) + u_yy = 1", 8, /flux continuous/],
    ["u_xx + u_y = 1", 8, /second order in every variable/],
    ["u_xx + u_yy = 1", 12, /Try 8 or 16/],
    ["u_xx + u_yy = 1", 2 ** 14, /memory/],
  ])("%s at size %d is refused", (equations, size, reason) => {
    expect(() =>
      solve({ domain: square, equations, conditions: valuesOf("0"), method: haar(size) }),
    ).toThrow(reason);
  });
});

describe("Kim, Pak, O, Nam and Ko's plates", () => {
  /** The edges run left, bottom, right, top. */
  function plate(edges, size, modes, { shear = "2 - nu", run = solveOnce } = {}) {
    const conditions = ["0, y", "x, 0", "1, y", "x, 1"].flatMap((place, i) => {
      const [n, t] = i % 2 === 0 ? "xy" : "yx";
      const u = (suffix) => `u_${suffix}(${place})`;
      const moment = `${u(n + n)} + nu*${u(t + t)} = 0`;
      if (edges[i] === "F") return [moment, `${u(n + n + n)} + (${shear})*${u(n + t + t)} = 0`];
      return [`u(${place}) = 0`, edges[i] === "C" ? `${u(n)} = 0` : moment];
    });
    const equations = "u_xxxx + 2*u_xxyy + u_yyyy = lambda*u";
    return run({
      domain: square,
      parameters: { nu: 0.3 },
      eigenvalue: "lambda",
      modes,
      equations,
      conditions,
      method: haar(size),
    });
  }

  test.each([
    ["SSSS", 8, [2.00959], 1e-6],
    ["SSSS", 16, [2.002407], 1e-6],
    ["SSSS", 32, [2.000602, 5.004215, 5.004215, 8.009627], 1e-6],
    ["CCCC", 32, [3.64713, 7.44301, 7.44301, 10.9777], 3e-5],
    ["CSCS", 32, [2.9342, 5.55091, 7.03096, 9.59499], 3e-5],
  ])("%s at size %d has the printed frequencies", (edges, size, printed, tolerance) => {
    const { eigenvalues, method } = plate(edges, size, printed.length);
    expect(method.scheme).toBe("collocation");
    printed.forEach((value, i) => {
      expect(abs(sqrt(eigenvalues[i]) / PI ** 2 / value - 1)).toBeLessThan(tolerance);
    });
  });

  test.each([
    [8, 3.471607],
    [16, 3.471121],
    [32, 3.471022],
  ])("the cantilever at size %d, by the weak form: %d", (size, expected) => {
    const { eigenvalues, method } = plate("CFFF", size, 1);
    expect(method.scheme).toBe("galerkin");
    expect(sqrt(eigenvalues[0])).toBeCloseTo(expected, 5);
  });

  test("the estimate allows for the cantilever's singular corners", () => {
    const { eigenvalues, errorEstimate } = plate("CFFF", 8, 1, { run: solve });
    expect(errorEstimate).toBeGreaterThan(eigenvalues[0] / 12.04785719 - 1);
    expect(errorEstimate).toBeLessThan(1e-3);
  });

  test("the steel plate at size 32 has the printed 98.68739 Hz", () => {
    const rigidity = (210e9 * 0.02 ** 3) / (12 * (1 - 0.3 ** 2));
    const [lambda] = plate("SSSS", 32, 1).eigenvalues;
    expect(sqrt((lambda * rigidity) / (7800 * 0.02)) / (2 * PI)).toBeCloseTo(98.68739, 4);
  });

  test("a free plate has three rigid motions", () => {
    const { eigenvalues } = plate("FFFF", 8, 4);
    expect(Math.max(...eigenvalues.slice(0, 3).map(abs))).toBeLessThan(1e-6);
    expect(sqrt(eigenvalues[3])).toBeCloseTo(13.4682, 3);
  });

  test("a free edge that is not Kirchhoff's is refused", () => {
    expect(() => plate("CFCF", 8, 1, { shear: "0" })).toThrow(/Kirchhoff/);
  });
});

test("a membrane has its zero and double eigenvalues, and those near a shift", () => {
  const membrane = {
    domain: square,
    eigenvalue: "k",
    equations: "u_xx + u_yy + k*u = 0",
    conditions: insulated,
    method: haar(16),
  };
  const multiples = ({ eigenvalues }) =>
    eigenvalues.map((value) => Math.round(value / PI ** 2) + 0);
  const lowest = solveOnce({ ...membrane, modes: 4 });
  expect(multiples(lowest)).toEqual([0, 1, 1, 2]);
  expect(
    lowest.modes[3].evaluate("u", [0.1, 0.3]) / lowest.modes[3].evaluate("u", [0, 0]),
  ).toBeCloseTo(cos(0.1 * PI) * cos(0.3 * PI), 3);
  expect(multiples(solveOnce({ ...membrane, modes: 3, shift: 86 }))).toEqual([8, 9, 9]);
});

test("does not call one of infinitely many solutions converged", () => {
  const solution = solve({
    domain: { x: [0, 1], y: [0, 1] },
    equations: "u_xx + u_yy + 2*pi^2*u = 0",
    conditions: ["u(0, y) = 0", "u(1, y) = 0", "u(x, 0) = 0", "u(x, 1) = 0"],
    method: { basis: "haar" },
  });
  expect(solution.status).toBe("not-converged");
  expect(solution.message).toMatch(/resonance/);
});
