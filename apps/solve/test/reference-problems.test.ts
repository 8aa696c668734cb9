import { haar } from "@dyadic/basis-haar";
import { matrixInBasis, solveInBasis } from "@dyadic/equation-ode";
import { singularValues } from "@dyadic/linalg";
import { newton } from "@dyadic/solver-newton";
import { describe, expect, it } from "vitest";
import { InputError, solve } from "../src/index.js";
import { formulate } from "../src/one-variable/formulate.js";
import { toSystem } from "../src/one-variable/to-system.js";
import { checkProblem } from "../src/problem/check.js";
// From the papers and from Cash and Mazzia's test set, with closed forms or independent solutions.
import problems from "./fixtures/one-variable.json";

const named = (name) => problems.find((entry) => entry.name === name);

describe("reference problems in one variable", () => {
  it.each(problems.filter(({ values }) => values))(
    "$name",
    ({ problem, points, values, tolerance, scale = 1 }) => {
      const solution = solve(problem);
      expect(solution.status).toBe("converged");
      for (const [name, wanted] of Object.entries(values)) {
        const errors = wanted.map((value, i) =>
          Math.abs(solution.evaluate(name, [points[i]]) - value),
        );
        expect(Math.max(...errors) / Math.max(scale, ...wanted.map(Math.abs))).toBeLessThan(
          tolerance,
        );
      }
    },
  );

  it.each([
    ["bratu-past-fold", /up to 99% of their strength/],
    ["resonant-no-solution", /at resonance/],
    ["first-order-as-printed", /near x = 1\. The solution may be unbounded/],
    ["periodic-poisson-no-solution", /do not balance over a period/],
  ])("%s is explained", (name, message) => {
    const solution = solve(named(name).problem);
    expect(solution.status).toBe("not-converged");
    expect(solution.message).toMatch(message);
  });

  it("fifth-repeated-condition is refused", () => {
    expect(() => solve(named("fifth-repeated-condition").problem)).toThrow(InputError);
  });
});

function byHaar(name, size, options = {}) {
  const { problem, exact } = named(name);
  const solution = solve(
    { ...problem, guess: undefined, method: { basis: "haar", size } },
    options,
  );
  const midpoints = Array.from({ length: size }, (_, l) => (l + 0.5) / size);
  const errors = midpoints.map((x) => Math.abs(solution.evaluate(`u - (${exact.u})`, [x])));
  return { solution, error: Math.max(...errors) };
}

describe("Haar collocation on fifth-order equations", () => {
  const sizes = [16, 32, 64, 128];

  it.each([
    ["constant-simple", [3.008e-6, 7.571e-7, 1.894e-7, 4.737e-8]],
    ["constant-integral", [1.401e-6, 3.624e-7, 9.109e-8, 2.277e-8]],
    ["variable-simple", [1.519e-6, 3.786e-7, 9.475e-8, 2.369e-8]],
    ["variable-integral", [7.463e-7, 1.926e-7, 4.851e-8, 1.215e-8]],
    ["quadratic-simple", [7.269e-8, 1.833e-8, 4.586e-9, 1.147e-9]],
    ["quadratic-integral", [3.412e-8, 8.871e-9, 2.234e-9, 5.588e-10]],
    ["exponential-simple", [4.174e-6, 1.036e-6, 2.585e-7, 6.458e-8]],
    ["exponential-integral", [2.411e-6, 6.01e-7, 1.497e-7, 3.738e-8]],
  ])("has the known errors on %s, in at most 4 linear solves", (name, errors) => {
    const variants = new Set([name, name.replace("simple", "two-point")]);
    for (const variant of variants) {
      sizes.forEach((size, i) => {
        const { solution, error } = byHaar(`fifth-${variant}`, size);
        expect(error / errors[i]).toBeCloseTo(1, 2);
        expect(solution.iterations).toBeLessThanOrEqual(4);
        expect([solution.status, solution.size]).toEqual(["fixed-size", size]);
      });
    }
  });

  it("has a condition number that grows like the root of the size", () => {
    const found = sizes.map(
      (size) =>
        byHaar("fifth-constant-simple", size, { conditionNumber: true }).solution.conditionNumber,
    );
    expect(found.map(Math.round)).toEqual([760, 1060, 1489, 2099]);
  });

  it.each([
    ["constant-simple", 122.0],
    ["constant-integral", 1208.3],
  ])("has an inverse whose norm does not grow on %s", (name, norm) => {
    const system = toSystem(formulate(checkProblem(named(`fifth-${name}`).problem).model));
    for (const size of [16, 128]) {
      const basis = haar.create({ interval: [0, 1], size });
      const { discrete } = solveInBasis(system, basis, { solver: newton });
      expect(1 / singularValues(matrixInBasis(discrete, basis)).at(-1) / norm).toBeCloseTo(1, 2);
    }
  });
});

describe("Haar collocation where the leading coefficient vanishes", () => {
  it.each([
    ["first-order-singular-end", 1 / 16, 2.00879065, 8],
    ["first-order-singular-end", 13 / 16, 0.16626537, 8],
    ["first-order-singular-end", 15 / 16, 4.80205593, 8],
    ["second-order-singular-end", 1 / 16, 0.0668035, 7],
    ["second-order-singular-end", 15 / 16, 2.435561, 7],
  ])("gives the value of Ghaemi and others (2018) on %s at %f", (name, x, value, digits) => {
    expect(Math.abs(byHaar(name, 8).solution.evaluate("u", [x]) - value)).toBeLessThan(
      10 ** -digits,
    );
  });

  it("diverges, and never says that it converged", () => {
    const errors = [8, 16, 32, 64].map((size) => byHaar("first-order-singular-end", size).error);
    expect(errors.map((error) => Number(error.toPrecision(3)))).toEqual([2.49, 7.54, 27.4, 106]);
    expect(byHaar("first-order-singular-end", 8).solution.errorEstimate).toBeGreaterThan(0.5);
    const { problem } = named("first-order-singular-end");
    expect(solve({ ...problem, tolerance: 1e-2, method: { basis: "haar" } }).status).toBe(
      "not-converged",
    );
  });
});
