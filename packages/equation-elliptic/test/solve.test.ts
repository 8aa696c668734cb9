import { nearestEigenvalues } from "@dyadic/solver-eigen";
import { bicgstab, conjugateGradients, gmres } from "@dyadic/solver-krylov";
import { newton } from "@dyadic/solver-newton";
import { describe, expect, test } from "vitest";
import { ellipticModes, secondOrderProblem, solveElliptic } from "../src/index.js";

const exact = (x, y) => Math.exp(x) * Math.sin(3 * y);
const given = { value: exact };
const problem = secondOrderProblem({
  variables: [
    { interval: [0, 1], sides: [given, { flux: (x, y) => (3 + x) * exact(x, y), transfer: 2 }] },
    { interval: [0, 2], sides: [given, given] },
  ],
  diffusion: (x) => 1 + x,
  source: (x, y) => (8 * (1 + x) - 1) * exact(x, y),
});

function errorOf({ fields }) {
  let error = 0;
  for (let i = 0; i <= 20; i++) {
    for (let j = 0; j <= 20; j++) {
      const point = [i / 20, j / 10];
      error = Math.max(error, Math.abs(fields[0].evaluate(point) - exact(...point)) / Math.E);
    }
  }
  return error;
}

describe("solveElliptic", () => {
  test.each([
    ["GMRES", { krylov: gmres }],
    ["BiCGStab", { krylov: bicgstab }],
    ["conjugate gradients", { krylov: conjugateGradients, symmetric: true }],
  ])("reaches ten digits with %s", (_, choice) => {
    const solution = solveElliptic(problem, { newton, ...choice, tolerance: 1e-10 });
    expect(solution.status).toBe("converged");
    expect(errorOf(solution)).toBeLessThan(1e-10);
  });

  test("converges at the order of its cells, with estimates just above the errors", () => {
    const errors = [25, 49].map((size) => {
      const solution = solveElliptic(problem, { newton, krylov: gmres, size, order: 4 });
      expect(solution).toMatchObject({ status: "fixed-size", size: size * size });
      expect(solution.errorEstimate / errorOf(solution)).toBeGreaterThan(1);
      expect(solution.errorEstimate / errorOf(solution)).toBeLessThan(5);
      return solution.errorEstimate;
    });
    expect(Math.log2(errors[0] / errors[1])).toBeCloseTo(4, 0);
  });

  test("stops when its monitor says so", () => {
    const solution = solveElliptic(problem, { newton, krylov: gmres, monitor: () => "stop" });
    expect(solution).toMatchObject({ status: "not-converged", errorEstimate: Infinity });
  });

  test("refuses a size that would not fit in memory", () => {
    expect(() => solveElliptic(problem, { newton, krylov: gmres, size: 1e9 })).toThrow(/memory/);
  });
});

test("ellipticModes finds the triple eigenvalue of a cube", () => {
  const variables = Array(3).fill({ interval: [0, Math.PI], sides: [{ value: 0 }, { value: 0 }] });
  const mass = secondOrderProblem({ variables, diffusion: 0, reaction: 1 }).terms;
  const { status, modes } = ellipticModes(
    { ...secondOrderProblem({ variables }), mass },
    { eigensolver: nearestEigenvalues, krylov: gmres, modes: 4, tolerance: 1e-4 },
  );
  expect(status).toBe("converged");
  expect(modes.map(({ eigenvalue }) => Number(eigenvalue.re.toFixed(4)))).toEqual([3, 6, 6, 6]);
});
