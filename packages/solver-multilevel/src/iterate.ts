import { InputError } from "@dyadic/core";
import { norm } from "@dyadic/linalg";
import type { Cycle } from "./cycle.js";
import type { NonlinearOperator } from "./full-approximation.js";
import { residualOf } from "./residual.js";
import { requireSize } from "./transfer.js";

export interface IterationOptions {
  /** On the residual's 2-norm, over the right side's or, if that is 0, the first. Default 1e-10. */
  readonly tolerance?: number;
  /** Default 100. */
  readonly maxIterations?: number;
  /** Zero by default. It is not altered. */
  readonly start?: Float64Array;
  /** Asked before each cycle; `true` ends the solve. */
  readonly shouldStop?: (iterations: number, residual: number) => boolean;
}

export type IterationStop =
  | "converged"
  /** The residual has stopped falling, through rounding or a poor smoother. */
  | "stagnated"
  | "diverged"
  | "not-finite"
  | "iteration-limit"
  | "stopped";

export interface IterationResult {
  readonly solution: Float64Array;
  readonly reason: IterationStop;
  readonly iterations: number;
  /** Relative residuals: at the start, then after each cycle. */
  readonly residuals: readonly number[];
}

/** Cycles that may pass without a new least residual. */
const PATIENCE = 5;

/** Repeats a cycle, linear or not, until `operator(solution) = rightSide`. */
export function solveByCycles(
  operator: NonlinearOperator,
  cycle: Cycle,
  rightSide: Float64Array,
  { tolerance = 1e-10, maxIterations = 100, start, shouldStop }: IterationOptions = {},
): IterationResult {
  const { size } = operator;
  requireSize("The cycle", cycle.size, size);
  requireSize("The right side", rightSide.length, size);
  requireSize("The start", start?.length ?? size, size);
  if (!(tolerance >= 0 && maxIterations >= 0)) {
    throw new InputError("bad-value", "The tolerance and the iteration limit must be at least 0.");
  }
  const solution = start ? Float64Array.from(start) : new Float64Array(size);
  const residual = new Float64Array(size);
  residualOf(operator, solution, rightSide, residual);
  const scale = norm(rightSide) || norm(residual) || 1;
  const residuals: number[] = [];
  let best = 0;
  for (let iterations = 0; ; iterations++) {
    const latest = norm(residual) / scale;
    residuals.push(latest);
    if (latest < residuals[best]) best = iterations;
    let reason: IterationStop | undefined;
    if (!Number.isFinite(latest)) reason = "not-finite";
    else if (latest <= tolerance) reason = "converged";
    else if (iterations - best >= PATIENCE) {
      reason = latest > 10 * residuals[best] ? "diverged" : "stagnated";
    } else if (iterations >= maxIterations) reason = "iteration-limit";
    else if (shouldStop?.(iterations, latest)) reason = "stopped";
    if (reason) return { solution, reason, iterations, residuals };
    cycle.improve(solution, rightSide);
    residualOf(operator, solution, rightSide, residual);
  }
}
