import { fromRows } from "@dyadic/linalg";
import { describe, expect, test } from "vitest";
import { type ImplicitSystem, integrate, stiffSystem } from "../src/index.js";

describe("integrate", () => {
  test("follows Robertson's reactions, with the conservation law as an algebraic equation", () => {
    const system = stiffSystem({
      size: 3,
      mass: fromRows([
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 0],
      ]),

      rate(_, [a, b, c], output) {
        output.set([-0.04 * a + 1e4 * b * c, 0.04 * a - 1e4 * b * c - 3e7 * b * b, a + b + c - 1]);
      },
    });
    const { reason, state, steps } = integrate(system, { interval: [0, 40], initial: [1, 0, 0.3] });
    expect(reason).toBe("finished");
    expect(state[0]).toBeCloseTo(0.7158270687, 9);
    expect(state[1] / 9.185534765e-6).toBeCloseTo(1, 8);
    expect(steps).toBeLessThan(150);
  });

  test.each([3, 5, 7])(
    "with %i stages is accurate between the steps of a very stiff equation",
    (stages) => {
      const system = stiffSystem({
        size: 1,
        scale: 1,
        rate: (t, [y], output) => output.set([-1e9 * (y - Math.sin(t)) + Math.cos(t)]),
      });
      const path = integrate(system, { interval: [0, 20], initial: [0], tolerance: 1e-9, stages });
      for (let t = 0; t <= 20; t += 0.137)
        expect(Math.abs(path.at(t)[0] - Math.sin(t))).toBeLessThan(3e-9);
    },
  );

  test("has order 5 with 3 stages", () => {
    const system = stiffSystem({
      size: 1,
      rate: (_, [y], output) => output.set([y]),
      jacobian: () => fromRows([[1]]),
    });
    const [coarse, fine] = [1 / 64, 1 / 128].map((longestStep) => {
      const options = {
        interval: [0, 16] as const,
        initial: [1],
        stages: 3,
        tolerance: 0.1,
        longestStep: 16 * longestStep,
      };
      return integrate(system, options).state[0] / Math.exp(16) - 1;
    });
    expect(Math.log2(coarse / fine)).toBeCloseTo(5, 0);
  });

  test("takes a mass that is known only as an operator", () => {
    const mass = { size: 2, apply: ([a, b], output) => output.set([2 * a + b, a + 2 * b]) };
    const system = stiffSystem({
      size: 2,
      mass,
      rate: (_, [a, b], output) => output.set([-a, -b]),
    });
    const { state } = integrate(system, { interval: [0, 1], initial: [2, 0], tolerance: 1e-11 });
    expect(state[0]).toBeCloseTo(Math.exp(-1 / 3) + Math.exp(-1), 10);
  });

  test("takes a system of second order with its own linear algebra", () => {
    const spring: ImplicitSystem = {
      size: 1,
      order: 2,
      residual: (_, [[y], , [acceleration]], output) => output.set([acceleration + 4 * y]),
      linearize: () => (re, im) => (real, imaginary) => {
        const [a, b, x, y] = [re * re - im * im + 4, 2 * re * im, real[0], imaginary[0]];
        real[0] = (a * x + b * y) / (a * a + b * b);
        imaginary[0] = (a * y - b * x) / (a * a + b * b);
      },
      weigh: (_, weights) => weights.fill(1),
    };
    const path = integrate(spring, {
      interval: [0, 30],
      initial: [0],
      velocity: [2],
      tolerance: 1e-10,
    });
    expect(path.at(17.3)[0]).toBeCloseTo(Math.sin(34.6), 9);
  });

  test("stops at a blow-up, and refuses later times", () => {
    const system = stiffSystem({ size: 1, rate: (_, [y], output) => output.set([y * y]) });
    const path = integrate(system, { interval: [0, 2], initial: [1] });
    expect(path.reason).toBe("step-too-small");
    expect(path.time).toBeCloseTo(1, 7);
    expect(() => path.at(1.5)).toThrow(/known on/);
  });

  test("hands over its steps, and can keep none but the last", () => {
    const system = stiffSystem({ size: 1, rate: (_, [y], output) => output.set([-y]) });
    const ends = [];
    const path = integrate(system, {
      interval: [0, 5],
      initial: [1],
      keep: false,
      onStep: ({ end }) => void ends.push(end),
    });
    expect(ends).toHaveLength(path.steps);
    expect(path.at(5)[0]).toBeCloseTo(Math.exp(-5), 9);
    expect(() => path.at(1)).toThrow(/known on/);
  });

  test("names bad input", () => {
    const system = stiffSystem({ size: 1, rate: (_, [y], output) => output.set([-y]) });
    expect(() => integrate(system, { interval: [1, 0], initial: [1] })).toThrow(/run forwards/);
    expect(() => integrate(system, { interval: [0, 1], initial: [1, 2] })).toThrow(/1 finite/);
    expect(() => integrate(system, { interval: [0, 1], initial: [1], stages: 4 })).toThrow(
      /3, 5 or 7/,
    );
  });
});
