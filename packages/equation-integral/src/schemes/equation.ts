import type { Interval } from "@dyadic/core";
import type { Geometry } from "../geometry.js";

/** A known function, at many points in one call. */
export type DataFunction = (points: Float64Array) => Float64Array;

/** A function `g(t, u)`, with its derivative by `u`. */
export interface Density {
  value(t: number, u: number): number;
  slope(t: number, u: number): number;
}

/** The integral over `t` of a kernel times `density(t, u(t))`. */
export interface HammersteinIntegral {
  readonly geometry: Geometry;
  readonly density: Density;
}

/** `u = source + the sum of the integrals`. */
export interface HammersteinEquation {
  readonly interval: Interval;
  readonly source: DataFunction;
  readonly integrals: readonly HammersteinIntegral[];
  /** True where every density is affine in `u`. */
  readonly linear?: boolean;
}
