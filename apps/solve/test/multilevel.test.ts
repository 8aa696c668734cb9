import { expect, test } from "vitest";
import { listMethods, loadSolution, solve } from "../src/index.js";

const BASES = ["quadratic-spline", "hierarchical"];
const square = { x: [0, 1], y: [0, 1] };
const walls = ["u(0, y) = 0", "u(1, y) = 0", "u(x, 0) = 0", "u(x, 1) = 0"];
const poisson = { domain: square, equations: "-(u_xx + u_yy) = 1", conditions: walls };
const onLine = (equations, conditions = ["u(0) = 0", "u(1) = 1"]) => ({
  domain: { x: [0, 1] },
  equations,
  conditions,
});

/** The problem with this solution, for an operator in which @ stands for the function. */
function manufactured(operator, exact, domain = square) {
  const names = Object.keys(domain);
  const known = `known(${names})`;
  const conditions = names.flatMap((name) =>
    domain[name].map((end) => {
      const side = names.map((other) => (other === name ? end : other));
      return `u(${side}) = known(${side})`;
    }),
  );
  const equations = `${operator.replaceAll("@", "u")} = ${operator.replaceAll("@", known)}`;
  return { domain, define: { [known]: exact }, equations, conditions, exact: { u: exact } };
}

const general = manufactured(
  "diff((1 + x*y)*diff(@, x), x) + (2 + sin(x))*diff(@, y, 2) + diff(diff(@, x), y)/2 + y*diff(@, x) - x*@",
  "cos(2*x + y)",
);

const strategies = listMethods()
  .filter(({ basis }) => BASES.includes(basis))
  .flatMap(({ basis, scheme, solvers }) => solvers.map((solver) => ({ basis, scheme, solver })));

test.each(strategies)("$basis, $scheme, $solver converges on a general equation", (method) => {
  const tolerance = method.basis === "hierarchical" ? 3e-3 : 1e-4;
  const solution = solve({ ...general, tolerance, method });
  expect(solution.status).toBe("converged");
  expect(solution.method).toEqual(method);
  expect(solution.trueError()).toBeLessThan(solution.errorEstimate);
  expect(solution.details).toMatchObject({
    preconditioner: expect.any(String),
    iterations: solution.iterations,
  });
});

const cases = {
  "an indefinite equation": [
    manufactured("diff(@, x, 2) + 900*@", "sin(5*x) + x", { x: [0, 1] }),
    64,
  ],
  "tiny values on a long box": [
    manufactured("diff(@, x, 2) + diff(@, y, 2)", "1e-20*sin(x)*exp(y)", { x: [0, 4], y: [0, 1] }),
    16,
  ],
  "a cube": [
    manufactured("diff(@, x, 2) + diff(@, y, 2) + diff(@, z, 2)", "exp(x + y)*cos(z)", {
      ...square,
      z: [0, 1],
    }),
    4,
  ],
};

test.each(BASES.flatMap((basis) => Object.keys(cases).map((name) => [basis, name])))(
  "%s at a fixed size estimates its error on %s",
  (basis, name) => {
    const [problem, size] = cases[name];
    const solution = solve({ ...problem, method: { basis, size } });
    expect(solution.status).toBe("fixed-size");
    expect(solution.errorEstimate / solution.trueError()).toBeGreaterThan(0.9);
    expect(solution.errorEstimate / solution.trueError()).toBeLessThan(4);
  },
);

test("splines reach ten digits in one variable", () => {
  const problem = manufactured("diff(@, x, 2) - @", "exp(x)*sin(3*x)", { x: [0, 2] });
  const solution = solve({ ...problem, method: { basis: "quadratic-spline" } });
  expect(solution.status).toBe("converged");
  expect(solution.trueError()).toBeLessThan(1e-10);
});

test("the flux stays continuous where a conductivity jumps", () => {
  const solution = solve({
    ...onLine("diff(if(x < 1/2, 1, 10)*u', x) = 0"),
    method: { basis: "hierarchical" },
  });
  expect(solution.status).toBe("converged");
  expect(solution.evaluate("u", [0.5])).toBeCloseTo(10 / 11, 11);
});

test("a jump just off the mesh is not taken for one on it", () => {
  const problem = onLine("diff(if(x < 0.5001, 1, 10)*u', x) = 0");
  const solution = solve({ ...problem, method: { basis: "hierarchical", size: 32 } });
  expect(solution.errorEstimate).toBeGreaterThan(
    Math.abs(solution.evaluate("u", [0.5001]) - 0.5001 / 0.55009),
  );
});

test("streamline diffusion removes the wiggles of plain Galerkin", () => {
  const before = (scheme) =>
    solve({
      ...onLine("0.005*u'' = u'"),
      method: { basis: "hierarchical", scheme, size: 16 },
    }).evaluate("u", [15 / 16]);
  expect(before(undefined)).toBeCloseTo(Math.exp(-200 / 16), 10);
  expect(before("galerkin")).toBeLessThan(-0.5);
});

test.each([
  ["wavelet-additive", 32, 11.54],
  ["wavelet-multiplicative", 26, 6.9],
  ["classical-additive", 46, 31.85],
])("%s is the preconditioner of that name", (solver, iterations, condition) => {
  const method = { basis: "hierarchical", solver, size: 32 };
  const solution = solve({ ...poisson, method }, { conditionNumber: true });
  expect(solution.iterations).toBe(iterations);
  expect(solution.conditionNumber / condition).toBeCloseTo(1, 1);
});

test("the adaptive loop meets the tolerance with a small part of the grid", () => {
  const layers = manufactured("diff(@, x, 2) + diff(@, y, 2)", "exp(20*(x + y - 2))");
  const solution = solve({
    ...layers,
    tolerance: 1e-3,
    method: { basis: "quadratic-spline", solver: "adaptive" },
  });
  expect(solution.status).toBe("converged");
  expect(solution.trueError()).toBeLessThan(1e-3);
  expect(solution.size).toBeLessThan(solution.details.gridFunctions / 5);
});

test.each(BASES)("%s saves the function that it returned", (basis) => {
  const solution = solve({ ...general, tolerance: 1e-2, method: { basis } });
  const loaded = loadSolution(JSON.parse(JSON.stringify(solution)));
  expect(loaded.evaluate("u", [0.31, 0.77])).toBeCloseTo(solution.evaluate("u", [0.31, 0.77]), 13);
});

test.each(BASES)("%s reports progress, and stops when told to", (basis) => {
  const signal = { aborted: false };
  const onProgress = ({ stage, size }) => {
    signal.aborted ||= stage === "iterating" && size > 500;
  };
  const solution = solve(
    { ...poisson, tolerance: 1e-12, method: { basis } },
    { signal, onProgress },
  );
  expect(solution.status).toBe("not-converged");
  expect(solution.evaluate("u", [0.5, 0.5])).toBeCloseTo(0.0737, 2);
});

test.each([
  [onLine("u'' = u^2"), /only linear/],
  [onLine("diff(u*u', x) = 1"), /only linear/],
  [onLine("u'' = 1", ["u'(0) = 0", "u(1) = 0"]), /u'\(0\) = 0.*does not give the unknown's value/],
  [onLine("if(x < 1/2, 1, 2)*u'' = 1"), /jump beside a second derivative/],
  [onLine("(x - 1/3)*u'' = 1"), /elliptic/],
  [onLine("u'''' = 1", ["u(0) = 0", "u(1) = 0", "u'(0) = 0", "u'(1) = 0"]), /second order/],
  [{ ...poisson, equations: "u_xx + 3*u_xy + u_yy = 1" }, /elliptic/],
  [{ ...poisson, periodic: ["y"], conditions: walls.slice(0, 2) }, /periodic/],
  [{ ...poisson, conditions: walls.slice(1) }, /x = 0 has no condition/],
  [{ ...poisson, method: { size: 48 } }, /Try 32 or 64/],
  [{ ...poisson, method: { order: 4 } }, /order of a .* is [23], not 4/],
  [{ ...poisson, method: { size: 65536 } }, /memory/],
])("what the methods cannot take is refused with the reason (%#)", (problem, reason) => {
  for (const basis of BASES) {
    expect(() => solve({ ...problem, method: { ...problem.method, basis } })).toThrow(reason);
  }
});
