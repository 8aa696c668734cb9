/** A mesh in one variable, with a Legendre series of `terms` terms on each cell. */
export interface Axis {
  readonly edges: Float64Array;
  readonly terms: number;
}

/**
 * A piecewise polynomial on a box. Along each axis the index is `cell * terms + degree`, and the
 * last axis runs fastest. The polynomials are Legendre's, equal to 1 at a cell's right edge.
 */
export interface Patch {
  readonly axes: readonly Axis[];
  readonly coefficients: Float64Array;
}

/** Which limit to take where a function jumps. */
export type Side = "left" | "right";

/** A computed function of one or more variables. */
export interface Field {
  /** `derivative` holds the order in each variable. Limits are from the right by default. */
  evaluate(point: readonly number[], derivative?: readonly number[], side?: Side): number;
  /** The function as polynomials on boxes that tile its domain: the form in which it is saved. */
  patches(): readonly Patch[];
}
