export type RegularizationMethod = "truncated-svd" | "tikhonov";

export interface RegularizeOptions {
  /** Truncation by default. */
  readonly method?: RegularizationMethod;
  /** The root mean square error of one datum, or a bound on it. */
  readonly noise?: number;
  /** Fixes the parameter, which is otherwise chosen from the data. */
  readonly parameter?: number;
}

export interface Regularized {
  readonly solution: Float64Array;
  /** The least singular value kept, or Tikhonov's `λ` in `|A x - b|² + λ² |x|²`. */
  readonly parameter: number;
  /** How many singular values are kept; for Tikhonov's method, the sum of the filter factors. */
  readonly kept: number;
  /** The root mean square of `A x - b`. */
  readonly residual: number;
}

export interface RegularizeResult extends Regularized {
  /** What chose the parameter. */
  readonly rule: "discrepancy" | "cross-validation" | "given";
  /** False where the residual is well above a stated `noise`: the data are worse, or unsolvable. */
  readonly fitsNoise: boolean;
  /** In descending order. */
  readonly singularValues: Float64Array;
  /**
   * The rank, where the singular values fall off a cliff to rounding level instead of decaying.
   * The data then say nothing of the other directions, and the solution is not unique.
   */
  readonly finiteRank: number | undefined;
  /**
   * The solutions with the parameter 4 times larger and smaller, and for truncation at least one
   * singular value away where there is one. Their distances from `solution` estimate its error.
   */
  readonly smoother: Regularized;
  readonly rougher: Regularized;
  /** The expected norm of the part of `solution` that is amplified noise or rounding. */
  readonly propagatedNoise: number;
  /** The solution for another parameter, without a new decomposition. */
  withParameter(parameter: number): Regularized;
}
