import type { LinearOperator } from "@dyadic/core";

/** The problem `A x = λ B x`, as shift and invert sees it. */
export interface ShiftedPencil {
  readonly shift: number;
  /** The inverse of `A - shift * B`. */
  readonly inverse: LinearOperator;
  /** `B`, which may be singular. The identity by default. */
  readonly mass?: LinearOperator;
}

export interface EigenOptions {
  /** How many eigenvalues, repeats counted. One more comes back where this would part a pair. */
  readonly count: number;
  /** The residual at which an eigenvalue is accepted; 1e-13 by default. */
  readonly tolerance?: number;
  /** Guesses at eigenvectors. They can save work, and a poor one hides nothing. */
  readonly start?: readonly Float64Array[];
  /**
   * Positive weights of the inner product `sum(weight[i] * x[i] * y[i])`. Accuracy is best where
   * they make the eigenvectors nearly orthogonal.
   */
  readonly weight?: Float64Array;
  /** 100 by default. */
  readonly maxRestarts?: number;
  /** Asked before each step; `true` ends the solve. */
  readonly shouldStop?: () => boolean;
}

export interface Eigenpair {
  readonly real: number;
  readonly imaginary: number;
  /** The eigenvector's real part. The whole has norm 1, and its largest weighted entry is positive. */
  readonly vector: Float64Array;
  /** The imaginary part, for a complex eigenvalue only. */
  readonly imaginaryVector?: Float64Array;
  /** The norm of `(λ - shift) * inverse(B x) - x`, measured afresh. */
  readonly residual: number;
  /**
   * An estimate of the eigenvalue's absolute error, from the residual, rounding and its condition
   * among the values found. A nearer shift is the cure for one that is too large. It takes
   * `inverse` and `mass` as given: the error of a factorisation behind them is not included.
   */
  readonly error: number;
}

export type EigenStop =
  | "converged"
  /** Fewer than `count` eigenvalues lie within `reach`, and all of those are returned. */
  | "exhausted"
  /** The pairs are the best so far, and some may be missing. */
  | "iteration-limit"
  /** After these two there are no pairs. */
  | "stopped"
  | "not-finite";

export interface EigenResult {
  /** Nearest the shift first. Of a conjugate pair, the negative imaginary part comes first. */
  readonly pairs: readonly Eigenpair[];
  readonly reason: EigenStop;
  /** The distance from the shift beyond which rounding cannot tell an eigenvalue from infinity. */
  readonly reach: number;
  /** How often `inverse` was applied. */
  readonly applications: number;
}
