import { parseEquations } from "@dyadic/expression";
import { describe, expect, test } from "vitest";
import { solveOnUniformGrids } from "../src/uniform/index.js";

const scope = { variables: ["x"], unknowns: ["u"] };

function problem({ equation = "u'' = 1", tolerance = 1e-6, size = undefined } = {}) {
  const [residual] = parseEquations(equation, scope);
  return {
    kind: "ode",
    variables: [{ name: "x", interval: [0, 1], periodic: false, breakpoints: [] }],
    unknowns: ["u"],
    scalars: [],
    equations: [{ residual, text: equation, place: {} }],
    conditions: [],
    guess: new Map(),
    tolerance,
    method: { size },
  };
}

/** A method whose solution is 1 + error(size) * x. */
function ladder(error, more = {}) {
  const solve = (size) => ({
    size,
    iterations: 1,
    fields: [{ evaluate: ([x]) => 1 + error(size) * x, patches: () => [] }],
  });
  return { first: 4, last: 2 ** 14, order: 2, bytes: (size) => 8 * size, solve, ...more };
}

const quiet = { monitor: () => undefined };

describe("refinement", () => {
  test.each([2, 1, 0.5])("the estimate follows an observed order of %d", (order) => {
    const error = (size) => 1e-4 * size ** -order;
    const outcome = solveOnUniformGrids(problem({ tolerance: 2e-6 }), quiet, ladder(error));
    expect(outcome.status).toBe("converged");
    expect(outcome.errorEstimate / error(outcome.size)).toBeGreaterThan(1);
    expect(outcome.errorEstimate / error(outcome.size)).toBeLessThan(4);
  });

  test("two sizes that agree by chance do not end it", () => {
    const error = (size) => Math.min(size, size === 32 ? 16 : size) ** -2;
    const outcome = solveOnUniformGrids(problem(), quiet, ladder(error));
    expect(error(outcome.size)).toBeLessThan(1e-6);
  });

  test("a method that diverges has no estimate", () => {
    const outcome = solveOnUniformGrids(
      problem(),
      quiet,
      ladder((size) => Math.log(size) / 100),
    );
    expect(outcome).toMatchObject({ status: "not-converged", errorEstimate: Infinity });
    expect(outcome.message).toMatch(/do not settle/);
  });

  test("it ends where rounding takes over, with the best solution", () => {
    const error = (size) => size ** -4 + 1e-16 * size ** 2;
    const outcome = solveOnUniformGrids(
      problem({ tolerance: 1e-14 }),
      quiet,
      ladder(error, { order: 4 }),
    );
    expect(outcome.message).toMatch(/Rounding/);
    expect(error(outcome.size)).toBeLessThan(2e-10);
  });

  test.each([
    ["a spike", "u'' = exp(-((x - 0.3)/0.001)^2)", 1000],
    ["a thin pulse", "u'' = if(abs(x - 0.25) < 1/1024, 1, 0)", 1024],
    ["a wave that grids alias", "u'' = sin(512*pi*x)", 512],
    ["a jump just off an edge", "u'' = if(x < 0.5 + 1/4096, 1, 0)", 4096],
  ])("grids that agree but miss %s are not believed", (_, equation, least) => {
    const outcome = solveOnUniformGrids(
      problem({ equation }),
      quiet,
      ladder(() => 0),
    );
    expect(outcome.status).toBe("converged");
    expect(outcome.size).toBeGreaterThanOrEqual(least);
  });

  test("coarse failures are passed over, and lasting ones reported", () => {
    const { solve } = ladder((size) => size ** -2);
    const failingBelow = (least) =>
      ladder(undefined, {
        solve: (size) => ({ ...solve(size), failure: size < least ? "No." : undefined }),
      });
    expect(solveOnUniformGrids(problem(), quiet, failingBelow(16)).status).toBe("converged");
    expect(solveOnUniformGrids(problem(), quiet, failingBelow(1e9)).message).toBe("No.");
  });

  test("stop returns the best so far", () => {
    const monitor = ({ size }) => (size >= 32 ? "stop" : undefined);
    const outcome = solveOnUniformGrids(
      problem(),
      { monitor },
      ladder((size) => size ** -2),
    );
    expect(outcome).toMatchObject({ status: "not-converged", size: 32 });
    expect(outcome.errorEstimate).toBeLessThan(2 / 32 ** 2);
  });

  test("each eigenvalue has its own estimate", () => {
    const solve = (size) => ({
      size,
      iterations: 1,
      fields: [],
      modes: [1, 10].map((k) => ({
        eigenvalue: { re: k * (1 + (k / size) ** 2), im: 0 },
        fields: [],
      })),
    });
    const { modes } = solveOnUniformGrids(
      problem({ size: 256 }),
      quiet,
      ladder(undefined, { solve }),
    );
    expect(modes[0].errorEstimate * 256 ** 2).toBeCloseTo(1.06, 1);
    expect(modes[1].errorEstimate * 25.6 ** 2).toBeCloseTo(1.06, 1);
  });
});

describe("a fixed size", () => {
  test.each([4, 64, 2 ** 14])("%d has an estimate close to its error", (size) => {
    const outcome = solveOnUniformGrids(
      problem({ size }),
      quiet,
      ladder((n) => 0.1 / n ** 2),
    );
    expect(outcome).toMatchObject({ status: "fixed-size", size });
    expect((outcome.errorEstimate * size ** 2) / 0.1).toBeGreaterThan(0.99);
    expect((outcome.errorEstimate * size ** 2) / 0.1).toBeLessThan(1.5);
  });

  test("that misses a spike says so", () => {
    const equation = "u'' = exp(-((x - 0.3)/1e-5)^2)";
    const outcome = solveOnUniformGrids(
      problem({ equation, size: 16 }),
      quiet,
      ladder(() => 0),
    );
    expect(outcome.errorEstimate).toBe(Infinity);
    expect(outcome.message).toMatch(/near x = 0.3/);
  });

  test("that would not fit is refused before any solve", () => {
    const solve = () => expect.unreachable();
    const cubic = ladder(undefined, { solve, bytes: (size) => 8 * size ** 3 });
    expect(() => solveOnUniformGrids(problem({ size: 4096 }), quiet, cubic)).toThrow(
      /512 GB.*Size 512 fits/,
    );
  });
});
