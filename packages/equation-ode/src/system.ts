import type { Feature, Interval, NonlocalTerm, PointwiseMap, Side } from "@dyadic/core";

/**
 * Equations in one variable, in compiled form.
 *
 * The jet of the unknowns lists the first unknown's derivatives from 0 up to its order, then the
 * second's, and so on.
 */
export interface OdeSystem {
  readonly interval: Interval;
  /** The highest derivative of each unknown. */
  readonly orders: readonly number[];
  /** A first guess for each unknown constant. */
  readonly scalars: readonly number[];
  /** How many of the last scalars only serve the formulation, so that their errors do not count. */
  readonly auxiliaries?: number;
  /** The name of the variable in messages; "x" by default. */
  readonly variable?: string;
  /** One residual for each unknown, from `x`, the jet, the scalars and the nonlocal terms. */
  readonly equations: PointwiseMap;
  readonly terms?: readonly NonlocalTerm[];
  /** The numbers that the conditions read off the solution. */
  readonly readings: readonly Reading[];
  /** From the readings and the scalars; as many residuals as the orders and scalars sum to. */
  readonly conditions: PointwiseMap;
  readonly interfaces?: readonly Interface[];
  /** Interior points where the data are not smooth. */
  readonly breakpoints?: readonly number[];
  readonly features?: readonly Feature[];
  /** True where the equations and conditions are affine in the unknowns and scalars. */
  readonly linear?: boolean;
  /** True where the nonlocal terms at `x` depend only on the solution left of `x`. */
  readonly causal?: boolean;
}

export type Reading = PointReading | IntegralReading | RoughnessReading;

export interface PointReading {
  readonly kind: "point";
  readonly unknown: number;
  readonly derivative: number;
  readonly at: number;
  readonly side?: Side;
}

export interface IntegralReading {
  readonly kind: "integral";
  /** One whose value is the same at every point. */
  readonly term: NonlocalTerm;
}

/**
 * One of the last coefficients of an unknown in an end cell, counted from the very last. Where the
 * equation is singular, setting it to zero selects the solution that stays smooth.
 */
export interface RoughnessReading {
  readonly kind: "roughness";
  readonly unknown: number;
  readonly end: "start" | "end";
  readonly index: number;
}

/** A condition at an interior point that takes the place of one derivative's continuity. */
export interface Interface {
  readonly at: number;
  readonly unknown: number;
  readonly derivative: number;
  /**
   * One residual, from the jet on the left, the jet on the right and the scalars. It may not
   * involve a highest derivative on the right.
   */
  readonly condition: PointwiseMap;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The ends and the given interior points, ascending, with those that nearly coincide merged. */
export function rootsOf([start, end]: Interval, points: readonly number[]): number[] {
  const roots = [start];
  const apart = (left: number, right: number): boolean =>
    right - left > 4096 * Number.EPSILON * Math.max(Math.abs(left), Math.abs(right));
  for (const point of [...points].sort((a, b) => a - b)) {
    if (apart(roots[roots.length - 1], point) && apart(point, end)) roots.push(point);
  }
  return [...roots, end];
}

/** The one point at which all conditions are given, if this is an initial value problem. */
export function initialPoint({
  readings,
  scalars,
  interfaces,
  terms,
}: OdeSystem): number | undefined {
  if (scalars.length > 0 || interfaces?.length || terms?.length) return undefined;
  const points = new Set(
    readings.map((reading) => (reading.kind === "point" ? reading.at : Number.NaN)),
  );
  const [only] = points;
  return points.size === 1 && !Number.isNaN(only) ? only : undefined;
}
