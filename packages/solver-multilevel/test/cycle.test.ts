import { expect, test } from "vitest";
import {
  fullApproximationCycle,
  jacobiSmoother,
  multigridCycle,
  solveByCycles,
} from "../src/index.js";
import { coarseInverse, levelsUpTo, lineOperator, lineTransfer, unitLoad } from "./line.js";

function levels(finest, damping = 2 / 3, reaction = undefined) {
  return levelsUpTo(finest).map((level) => {
    const operator = lineOperator(level, reaction);
    const smooth = jacobiSmoother(operator, 2 * 2 ** level, damping);
    return { operator, transfer: lineTransfer(level), smooth };
  });
}

test.each(["V", "W"])("a %s cycle needs the same few iterations at every size", (shape) => {
  for (const finest of [4, 7, 10]) {
    const cycle = multigridCycle({ coarseInverse, levels: levels(finest) }, { shape });
    const result = solveByCycles(lineOperator(finest), cycle, unitLoad(finest));
    expect(result.reason).toBe("converged");
    expect(result.iterations).toBeLessThanOrEqual(shape === "V" ? 16 : 12);
    expect(result.solution[2 ** (finest - 1) - 1]).toBeCloseTo(1 / 8, 9);
  }
});

test.each(["V", "W"])("the full approximation scheme solves Bratu's problem (%s)", (shape) => {
  const reaction = (u) => -Math.exp(u);
  const operator = lineOperator(1, reaction);
  const sweep = jacobiSmoother(operator, 4);
  const solve = (solution, rightSide) => {
    for (let k = 0; k < 30; k++) sweep(solution, rightSide);
  };
  const coarsen = (fine, coarse) => coarse.set(fine.filter((_, i) => i % 2));
  const above = levels(9, 2 / 3, reaction).map((level) => ({ ...level, coarsen }));
  const cycle = fullApproximationCycle({ coarsest: { operator, solve }, levels: above }, { shape });
  const result = solveByCycles(lineOperator(9, reaction), cycle, new Float64Array(511));
  expect(result.reason).toBe("converged");
  expect(result.iterations).toBeLessThanOrEqual(16);
  expect(result.solution[255]).toBeCloseTo(0.1405392144, 6);
});

test("every stop has its reason", () => {
  const reason = (damping, options, load = unitLoad(6)) => {
    const cycle = multigridCycle({ coarseInverse, levels: levels(6, damping) });
    return solveByCycles(lineOperator(6), cycle, load, options).reason;
  };
  expect(reason(2, {})).toBe("diverged");
  expect(
    reason(
      0.6,
      { tolerance: 0 },
      unitLoad(6).map((_, i) => Math.sin(i)),
    ),
  ).toBe("stagnated");
  expect(reason(0.6, { maxIterations: 2 })).toBe("iteration-limit");
  expect(reason(0.6, { shouldStop: () => true })).toBe("stopped");
  expect(reason(0.6, {}, unitLoad(6).fill(Number.NaN))).toBe("not-finite");
  expect(reason(0.6, {}, unitLoad(6).fill(0))).toBe("converged");
});

test("levels that do not fit together are refused by name", () => {
  expect(() => multigridCycle({ coarseInverse, levels: levels(4).reverse() })).toThrow(
    /levels\[0\]/,
  );
  expect(() => jacobiSmoother(lineOperator(2), 0)).toThrow(/Entry 0 of the diagonal/);
});
