import type { BatchFunction, Feature, Interval, Jet, PointwiseMap } from "@dyadic/core";

export interface Variable {
  readonly interval: Interval;
  readonly periodic?: boolean;
  /** Grid lines across which the data jump or kink. */
  readonly breakpoints?: readonly number[];
  /** Places where the data are so narrow that a coarse mesh could miss them. */
  readonly features?: readonly Feature[];
}

/**
 * What a region covers of one variable: all of it, one end, or both faces of every cell. Faces are
 * seen from within their cell, and count with the sign of its outward normal.
 */
export type Extent = "interior" | "start" | "end" | "faces";

/** The integral over a region of the sum of the integrand's outputs, each times its `test`. */
export interface WeakTerm {
  readonly region: readonly Extent[];
  readonly trial: readonly Jet[];
  readonly test: readonly Jet[];
  /**
   * Its inputs are the coordinates, then the `trial` values, and last, on "faces", the coordinate
   * just beyond the face.
   */
  readonly integrand: PointwiseMap;
}

/** The given value of an unknown or of its normal slope, on a side or at a corner. */
export interface Constraint extends Jet {
  readonly region: readonly Exclude<Extent, "faces">[];
  /** A function of the coordinates. */
  readonly value: BatchFunction;
}

/** The value at one point of an unknown that is otherwise known only up to a constant. */
export interface Anchor {
  readonly unknown: number;
  readonly point: readonly number[];
  readonly value: number;
}

/** Find unknowns that meet the constraints, so that the terms sum to zero for every test. */
export interface EllipticProblem {
  readonly variables: readonly Variable[];
  /** The order of the equation for each unknown: 2 or 4. */
  readonly orders: readonly number[];
  readonly terms: readonly WeakTerm[];
  readonly constraints: readonly Constraint[];
  /** An unknown that has a free constant and no anchor gets mean zero. */
  readonly anchors?: readonly Anchor[];
  /** True where every integrand is affine in the unknowns. */
  readonly linear: boolean;
}
