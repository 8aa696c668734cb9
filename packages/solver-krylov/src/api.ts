import type { LinearOperator } from "@dyadic/core";

export interface KrylovOptions {
  /** Converged means `|b - A x| <= tolerance * |b|` in the 2-norm; 1e-10 by default. */
  readonly tolerance?: number;
  /** A residual below this is also accepted; 0 by default. */
  readonly absoluteTolerance?: number;
  /** By default 1000, or twice the size if that is more. */
  readonly maxIterations?: number;
  /** An approximate inverse, which must be linear. It does not change how residuals are measured. */
  readonly preconditioner?: LinearOperator;
  /** The first guess; zero by default. It is not altered. */
  readonly start?: Float64Array;
  /** Asked before each iteration, with the count and relative residual so far; `true` ends the solve. */
  readonly shouldStop?: (iterations: number, residual: number) => boolean;
}

export interface GmresOptions extends KrylovOptions {
  /** The most basis vectors to keep; 50 by default. They are allocated as they are needed. */
  readonly restart?: number;
}

export type KrylovStop =
  | "converged"
  /** A restart gained nothing: the tolerance is below rounding, or GMRES needs a longer basis. */
  | "stagnated"
  /** Conjugate gradients met an operator that is not positive definite. */
  | "indefinite"
  | "indefinite-preconditioner"
  /** The recurrence met a zero divisor, as it does for a singular operator. */
  | "breakdown"
  | "not-finite"
  | "iteration-limit"
  | "stopped";

export interface KrylovResult {
  readonly solution: Float64Array;
  readonly reason: KrylovStop;
  readonly iterations: number;
  /** `|b - A x| / |b|`, computed afresh from `solution`. */
  readonly residual: number;
  /** The relative residual at the start, then as the recurrence gave it after each iteration. */
  readonly history: readonly number[];
  /** The preconditioned operator's condition number, from below, as far as the iteration saw it. */
  conditionEstimate(): number;
}

export type KrylovSolver = (
  operator: LinearOperator,
  rightSide: Float64Array,
  options?: KrylovOptions,
) => KrylovResult;
