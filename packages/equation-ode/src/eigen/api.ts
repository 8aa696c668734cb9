import type { Field, LinearOperator, Monitor } from "@dyadic/core";
import type { Scheme } from "../discrete/reference-cell.js";
import type { OdeSystem } from "../system.js";

/**
 * Linear, homogeneous equations and conditions that depend on an eigenvalue as a polynomial. The
 * last `degree` scalars stand for its powers, from the first up. Each takes a condition that is
 * just that scalar.
 */
export interface EigenSystem extends OdeSystem {
  readonly degree: number;
}

export interface Complex {
  readonly re: number;
  readonly im: number;
}

/** Finds the `count` largest eigenvalues `1 / (λ - shift)` of `inverse`, as `nearestEigenvalues` does. */
export type Eigensolver = (
  pencil: { readonly shift: number; readonly inverse: LinearOperator },
  options: { count: number; maxRestarts: number; shouldStop: () => boolean },
) => {
  readonly pairs: readonly {
    readonly real: number;
    readonly imaginary: number;
    readonly vector: Float64Array;
    readonly imaginaryVector?: Float64Array;
    readonly error: number;
  }[];
  readonly reason: "converged" | "exhausted" | "iteration-limit" | "stopped" | "not-finite";
};

export interface EigenSettings {
  readonly eigensolver: Eigensolver;
  /** How many eigenvalues, repeats counted. */
  readonly modes: number;
  /** The eigenvalues nearest this value are found; 0 by default. */
  readonly shift?: number;
  readonly scheme?: Scheme;
  readonly monitor?: Monitor;
}

/** The squares of a mode's unknowns have a total integral of 1. */
export interface OdeMode {
  readonly eigenvalue: Complex;
  /** The real part of each unknown. */
  readonly fields: readonly Field[];
  readonly scalars: readonly number[];
  readonly imaginaryFields?: readonly Field[];
  readonly imaginaryScalars?: readonly number[];
  /** Relative to the eigenvalue, or to a thousandth of the largest where that is more. */
  readonly errorEstimate: number;
}

/** Why an eigenproblem fell short, for a program to act on. */
export type EigenCause =
  | "accumulation"
  | "too-few"
  | "singular"
  | "clustered"
  | "rounding"
  | "unresolved"
  | "too-large"
  | "not-finite"
  | "stopped";

export interface EigenFailure {
  readonly cause: EigenCause;
  readonly message: string;
  /** The point where the data are not finite, or the value at which eigenvalues accumulate. */
  readonly at?: number;
}

export interface ModesResult {
  /** By real part, and then by imaginary part. */
  readonly modes: readonly OdeMode[];
  /** Expansion coefficients in the final discretisation. */
  readonly size: number;
  /** Matrices factored. */
  readonly iterations: number;
  readonly failure?: EigenFailure;
}
