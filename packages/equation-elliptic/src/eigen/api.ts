import type { Field, LinearOperator, Status } from "@dyadic/core";
import type { KrylovChoice, Resolution } from "../options.js";
import type { EllipticProblem, WeakTerm } from "../problem.js";

/** The `terms` equal the eigenvalue times the `mass`. Both are linear, and given values are zero. */
export interface EllipticEigenproblem
  extends Pick<EllipticProblem, "variables" | "orders" | "terms" | "constraints"> {
  readonly mass: readonly WeakTerm[];
}

export interface Eigenpair {
  readonly real: number;
  readonly imaginary: number;
  readonly vector: Float64Array;
  readonly imaginaryVector?: Float64Array;
  /** The absolute error that the iteration left in the eigenvalue. */
  readonly error: number;
}

/** Shift and invert, such as `nearestEigenvalues` of `@dyadic/solver-eigen`. */
export type Eigensolver = (
  pencil: {
    readonly shift: number;
    readonly inverse: LinearOperator;
    readonly mass: LinearOperator;
  },
  options: {
    readonly count: number;
    readonly tolerance: number;
    readonly shouldStop: () => boolean;
  },
) => {
  readonly pairs: readonly Eigenpair[];
  readonly reason: string;
  readonly applications: number;
};

/** The Krylov solver is needed only where the pencil is too large to factor. */
export interface EllipticEigenOptions extends Resolution, KrylovChoice {
  readonly eigensolver: Eigensolver;
  /** How many eigenvalues; 6 by default. */
  readonly modes?: number;
  /** The value that they are nearest; 0 by default. */
  readonly shift?: number;
}

export interface EllipticMode {
  readonly eigenvalue: { readonly re: number; readonly im: number };
  /** Over the eigenvalue's magnitude, or a thousandth of the largest where that is more. */
  readonly errorEstimate: number;
  /** The real part of each unknown. The squared magnitudes of all integrate to 1. */
  readonly fields: readonly Field[];
  readonly imaginaryFields?: readonly Field[];
}

export interface EllipticModes {
  readonly status: Status;
  readonly message?: string;
  /** By real part, and then by imaginary part. */
  readonly modes: readonly EllipticMode[];
  readonly errorEstimate: number;
  readonly size: number;
  /** Applications of the shifted inverse, over all meshes. */
  readonly iterations: number;
}
