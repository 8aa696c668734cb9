/** A square matrix, or the inverse of one, known only by what it does to a vector. */
export interface LinearOperator {
  readonly size: number;
  /** Writes the image of `input` into `output`, a different array. */
  apply(input: Float64Array, output: Float64Array): void;
}

/** Equations `F(state) = 0`, as a nonlinear solver sees them. */
export interface NonlinearSystem {
  readonly size: number;
  /** True where `F` is affine, so that one Jacobian serves throughout. */
  readonly linear?: boolean;
  /** Values that are not finite mark a state outside the domain of `F`. */
  residual(state: Float64Array, output: Float64Array): void;
  /** The inverse of the Jacobian at `state`, or `undefined` where it has none. */
  invertJacobian(state: Float64Array): LinearOperator | undefined;
  /**
   * The size of `step` relative to the solution, free of units. The weights may change only in
   * `invertJacobian`, so that the trials of one step are measured alike.
   */
  norm(step: Float64Array): number;
}

export interface NonlinearOptions {
  /** Stop when the norm of the next step is below this. */
  readonly tolerance: number;
  readonly maxIterations?: number;
  /** Asked before each iteration; `true` ends the solve. */
  readonly shouldStop?: () => boolean;
}

export type NonlinearStop =
  | "converged"
  /** The steps no longer shrink, at a size that rounding explains. */
  | "stagnated"
  | "no-descent"
  | "singular"
  | "not-finite"
  | "iteration-limit"
  | "stopped";

export interface NonlinearResult {
  readonly state: Float64Array;
  readonly reason: NonlinearStop;
  /** Jacobians inverted. */
  readonly iterations: number;
  /** Norm of the last step. */
  readonly stepNorm: number;
  /** The last inverse Jacobian, for error estimates. */
  readonly inverse?: LinearOperator;
}

export interface NonlinearSolver {
  readonly name: string;
  solve(system: NonlinearSystem, start: Float64Array, options: NonlinearOptions): NonlinearResult;
}
