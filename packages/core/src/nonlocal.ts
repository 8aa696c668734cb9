import type { Axis } from "./field.js";

/**
 * A term of an equation, such as an integral, whose value at one point depends on the unknowns
 * elsewhere. It sees only their values at points, so it meets every basis.
 */
export interface NonlocalTerm {
  /** The unknowns are given at the Gauss-Legendre nodes of `sources`. The targets ascend. */
  discretize(sources: Axis, targets: Float64Array): DiscreteTerm;
}

/** Both arrays hold the inputs of the equations, laid out as for a `BatchFunction`. */
export interface DiscreteTerm {
  values(atSources: Float64Array, atTargets: Float64Array, output: Float64Array): void;
  linearize(atSources: Float64Array, atTargets: Float64Array): TermDerivative;
}

export interface TermDerivative {
  readonly bySource: readonly { readonly input: number; readonly coupling: Coupling }[];
  /** By an input at the target itself; one value for each target. */
  readonly byTarget: readonly { readonly input: number; readonly values: Float64Array }[];
}

/** A matrix with a row for each target and a column for each source. */
export interface Coupling {
  apply(atSources: Float64Array, output: Float64Array): void;
  /** Writes the entries of a row under the source cells from `first` up to `end`, from index 0. */
  row(target: number, first: number, end: number, output: Float64Array): void;
}
