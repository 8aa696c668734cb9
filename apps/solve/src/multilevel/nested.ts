import { nestedIteration, type Transfer } from "@dyadic/solver-multilevel";
import type { Iteration } from "./krylov.js";
import type { LinearSolve } from "./strategy.js";

/** A solve on one level, from a given start. */
export type LevelSolve = (
  rightSide: Float64Array,
  reduction: number,
  start?: Float64Array,
) => Iteration;

/** The cells along an axis on each level, from coarse to fine. */
export function levelsBetween(coarsest: number, finest: number): number[] {
  return Array.from({ length: Math.log2(finest / coarsest) + 1 }, (_, k) => coarsest * 2 ** k);
}

/** Solves on every level in turn, and reports the iteration on the finest. */
export function nestedSolve(
  transfers: readonly Transfer[],
  solves: readonly LevelSolve[],
): LinearSolve {
  return (rightSide, reduction) => {
    const iterations: Iteration[] = [];
    nestedIteration(transfers, rightSide, (level, solution, load) => {
      iterations[level] = solves[level](load, reduction, solution);
      // A coarse system can be singular where the fine one is not, and its solution is no start.
      solution.fill(0);
      if (iterations[level].residual < 1) solution.set(iterations[level].solution);
    });
    return iterations[transfers.length];
  };
}
