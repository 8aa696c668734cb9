import { haar } from "@dyadic/basis-haar";
import { legendre } from "@dyadic/basis-legendre";
import { compile, parse } from "@dyadic/expression";
import { createMatrix, lu, transpose } from "@dyadic/linalg";
import { broyden } from "@dyadic/solver-broyden";
import { describe, expect, test } from "vitest";
import { TensorCollocation } from "../src/index.js";

const scope = { variables: ["x", "y"], unknowns: ["u"] };
const orders = { u: [0, 0], u_x: [1, 0], u_y: [0, 1], u_xx: [2, 0], u_yy: [0, 2] };
const intervals = [
  [0, 1],
  [0, 1],
];

function local(text) {
  const names = Object.keys(orders).filter((name) => new RegExp(`\\b${name}\\b`).test(text));
  const inputs = ["x", "y", ...names].map((name) => parse(name, scope));
  return {
    jets: names.map((name) => ({ unknown: 0, derivative: orders[name] })),
    map: compile([parse(text, scope)], inputs),
  };
}

function dirichlet(equation, u) {
  const side = local(`u - ${u}`);
  return {
    equations: local(equation),
    sides: [
      [side, side],
      [side, side],
    ],
  };
}

const fastSolveAlone = (_, preconditioner) => preconditioner;

function dense({ size, apply }) {
  const columns = createMatrix(size, size);
  for (let j = 0; j < size; j++) {
    apply(
      new Float64Array(size).fill(1, j, j + 1),
      columns.data.subarray(j * size, (j + 1) * size),
    );
  }
  return lu(transpose(columns));
}

function newtonSteps(system, count) {
  let state = new Float64Array(system.size);
  const [residual, step] = [state.slice(), state.slice()];
  for (let i = 0; i < count; i++) {
    system.residual(state, residual);
    system.invertJacobian(state).apply(residual, step);
    state = state.map((value, j) => value - step[j]);
  }
  return state;
}

const largestGap = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

test.each([
  ["values", dirichlet("u_xx + u_yy + 900*u - x*exp(y)", "cos(x + y)")],
  [
    "mixed sides",
    {
      equations: local("2*u_xx + 3*u_yy - x"),
      sides: [
        [local("u_x - y"), local("u + 2*u_x")],
        [local("5*u - x"), local("1 - u_y")],
      ],
    },
  ],
  [
    "a periodic variable",
    {
      equations: local("u_xx + u_yy - u - x*y"),
      sides: ["periodic", [local("u_y - x"), local("u_y")]],
    },
  ],
])("the fast solve equals the dense one with %s", (_, problem) => {
  const grid = {
    intervals: [
      [0, 1],
      [-1, 2],
    ],
    family: haar,
    size: 8,
  };
  const [fast, direct] = [fastSolveAlone, dense].map((invert) =>
    newtonSteps(new TensorCollocation(problem, grid, invert), 1),
  );
  expect(largestGap(fast, direct)).toBeLessThan(4e-12);
});

describe.each([4, 8, 16])("the nonlinear Poisson equation at size %d", (size) => {
  const problem = dirichlet("u_xx + u_yy + u_y^2 - 2*y - x^4", "x^2*y");
  const system = new TensorCollocation(problem, { intervals, family: haar, size }, dense);
  const exact = system.interpolate([([x, y]) => x * x * y]);

  test("takes four of Newton's steps from zero", () => {
    expect(largestGap(newtonSteps(system, 4), exact)).toBeLessThan(1e-13);
  });

  test("takes at most eleven of Broyden's", () => {
    const { reason, iterations, state } = broyden.solve(system, new Float64Array(system.size), {
      tolerance: 1e-6,
    });
    expect(reason).toBe("converged");
    expect(iterations).toBeLessThanOrEqual(11);
    expect(largestGap(state, exact)).toBeLessThan(1e-6);
  });
});

test("any basis serves: Legendre multiwavelets reach rounding", () => {
  const problem = dirichlet("u_xx + u_yy", "exp(x)*cos(y)");
  const system = new TensorCollocation(
    problem,
    { intervals, family: legendre, size: 16, order: 8 },
    fastSolveAlone,
  );
  const [u] = system.fields(newtonSteps(system, 2));
  expect(u.evaluate([0.3, 0.8])).toBeCloseTo(Math.exp(0.3) * Math.cos(0.8), 11);
  expect(u.evaluate([0.3, 0.8], [0, 1])).toBeCloseTo(-Math.exp(0.3) * Math.sin(0.8), 9);
});
