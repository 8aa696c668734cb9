import { describe, expect, it } from "vitest";
import { newton } from "../src/index.js";

const scalar = (f, slope, extra = {}) => ({
  size: 1,
  residual: ([x], output) => output.set([f(x)]),
  invertJacobian: ([x]) =>
    slope(x) === 0 ? undefined : { size: 1, apply: ([r], output) => output.set([r / slope(x)]) },
  norm: ([step]) => Math.abs(step),
  ...extra,
});
const solve = (system, start, options = {}) =>
  newton.solve(system, Float64Array.of(start), { tolerance: 1e-12, ...options });
const root = (unit = 1) =>
  scalar(
    (x) => unit * (x * x - 2),
    (x) => unit * 2 * x,
  );

describe("newton", () => {
  it("finds a simple root in a few steps, and leaves the start alone", () => {
    const start = Float64Array.of(1);
    const { state, reason, iterations } = newton.solve(root(), start, { tolerance: 1e-12 });
    expect(reason).toBe("converged");
    expect(state[0]).toBeCloseTo(Math.SQRT2, 13);
    expect(iterations).toBeLessThanOrEqual(5);
    expect(start[0]).toBe(1);
  });

  it("takes the same steps whatever the scale of the equation", () => {
    const { state, iterations } = solve(root(), 30);
    expect(solve(root(2 ** -200), 30)).toMatchObject({ state, iterations });
  });

  it("damps steps that would diverge", () => {
    const { state, reason } = solve(
      scalar(Math.atan, (x) => 1 / (1 + x * x)),
      20,
    );
    expect(reason).toBe("converged");
    expect(state[0]).toBeCloseTo(0, 12);
  });

  it("shortens a step that leaves the domain", () => {
    expect(
      solve(
        scalar(Math.log, (x) => 1 / x),
        50,
      ).state[0],
    ).toBeCloseTo(1, 12);
  });

  it("refines a linear system with one inexact Jacobian", () => {
    const result = solve(
      scalar(
        (x) => 3 * x - 1,
        () => 3.1,
        { linear: true },
      ),
      0,
    );
    expect(result).toMatchObject({ reason: "converged", iterations: 1 });
    expect(result.state[0]).toBeCloseTo(1 / 3, 12);
  });

  it("does not converge where there is no root", () => {
    for (const start of [0.3, 2, -70]) {
      expect(
        solve(
          scalar(
            (x) => x * x + 1,
            (x) => 2 * x,
          ),
          start,
        ).reason,
      ).not.toBe("converged");
    }
    expect(solve(scalar(Math.exp, Math.exp), 0).reason).toBe("iteration-limit");
  });

  it("names the other reasons to stop", () => {
    expect(solve(root(), 0).reason).toBe("singular");
    expect(
      solve(
        scalar(Math.log, (x) => 1 / x),
        -1,
      ).reason,
    ).toBe("not-finite");
    expect(solve(root(), 1, { shouldStop: () => true }).reason).toBe("stopped");
    expect(solve(root(), 1, { tolerance: 1e-30 }).reason).toBe("stagnated");
  });
});
