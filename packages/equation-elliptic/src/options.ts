import type { BatchFunction, LinearOperator, Monitor, NonlinearSolver } from "@dyadic/core";

/** An iterative solver, such as `gmres` of `@dyadic/solver-krylov`. */
export type KrylovSolver = (
  operator: LinearOperator,
  rightSide: Float64Array,
  options: {
    readonly tolerance: number;
    readonly maxIterations: number;
    readonly restart: number;
    readonly preconditioner?: LinearOperator;
    readonly shouldStop: () => boolean;
  },
) => {
  readonly solution: Float64Array;
  readonly iterations: number;
  readonly residual: number;
  readonly reason: string;
};

/** How finely to solve. */
export interface Resolution {
  /** Relative; 1e-6 by default. */
  readonly tolerance?: number;
  /** Functions along each variable. It turns refinement off. */
  readonly size?: number;
  /** With `size`, the most functions on a cell; without it, those on each of the first cells. */
  readonly order?: number;
  readonly monitor?: Monitor;
}

export interface KrylovChoice {
  readonly krylov: KrylovSolver;
  /** Set where `krylov` needs symmetry, as conjugate gradients do. */
  readonly symmetric?: boolean;
}

export interface EllipticOptions extends Resolution, KrylovChoice {
  readonly newton: NonlinearSolver;
  /** Where a nonlinear solve starts, for each unknown that has a guess. */
  readonly guess?: readonly (BatchFunction | undefined)[];
}
