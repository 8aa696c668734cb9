import { expect, test } from "vitest";
import { broyden } from "../src/index.js";

/** Two equations, given with their Jacobian `[a, b, c, d]`. */
function plane(equations, jacobian) {
  const system = {
    size: 2,
    inversions: 0,
    residual: ([x, y], output) => output.set(equations(x, y)),
    invertJacobian([x, y]) {
      system.inversions++;
      const [a, b, c, d] = jacobian(x, y);
      const det = a * d - b * c;
      const apply = ([p, q], output) => output.set([(d * p - b * q) / det, (a * q - c * p) / det]);
      return det === 0 ? undefined : { size: 2, apply };
    },
    norm: (step) => Math.hypot(...step),
  };
  return system;
}

const circleAndHyperbola = () =>
  plane(
    (x, y) => [x * x + y * y - 5, x * y - 2],
    (x, y) => [2 * x, 2 * y, y, x],
  );
const options = { tolerance: 1e-13 };

test("near a root, one Jacobian gives superlinear convergence", () => {
  const system = circleAndHyperbola();
  const { state, reason, iterations } = broyden.solve(system, Float64Array.of(2.6, 0.7), options);
  expect(reason).toBe("converged");
  expect(Math.hypot(state[0] - 2, state[1] - 1)).toBeLessThan(1e-13);
  expect(system.inversions).toBe(1);
  // The first Jacobian without updates takes over 25 steps.
  expect(iterations).toBeLessThanOrEqual(12);
});

test("damping reaches a root that full steps run away from", () => {
  const system = plane(
    (x, y) => [Math.atan(x), y],
    (x) => [1 / (1 + x * x), 0, 0, 1],
  );
  const { state, reason } = broyden.solve(system, Float64Array.of(20, 1), options);
  expect(reason).toBe("converged");
  expect(Math.hypot(...state)).toBeLessThan(1e-13);
});

test("every failure is named", () => {
  const start = Float64Array.of(3, 1);
  const reasonFor = (system, from, more) =>
    broyden.solve(system, from, { ...options, ...more }).reason;
  const rootless = plane(
    (x, y) => [x * x + 1, y],
    (x) => [2 * x, 0, 0, 1],
  );
  expect(["no-descent", "singular"]).toContain(reasonFor(rootless, start));
  expect(reasonFor(circleAndHyperbola(), Float64Array.of(1, 1))).toBe("singular");
  expect(reasonFor(circleAndHyperbola(), Float64Array.of(Number.NaN, 1))).toBe("not-finite");
  expect(reasonFor(circleAndHyperbola(), start, { maxIterations: 2 })).toBe("iteration-limit");
  expect(reasonFor(circleAndHyperbola(), start, { shouldStop: () => true })).toBe("stopped");
});
