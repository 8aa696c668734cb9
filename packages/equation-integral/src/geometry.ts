import type { BatchFunction } from "@dyadic/core";

/** A value of `t` for each `x`: a constant, or a curve such as `(x) => x`. */
export type Curve = number | ((x: number) => number);

/** A curve along which a kernel jumps, has a kink or a singularity, or is narrow. */
export interface Ridge {
  readonly at: Curve;
  /** How narrow a smooth ridge is. */
  readonly width?: number;
}

export interface Geometry {
  readonly from: Curve;
  readonly to: Curve;
  readonly ridges: readonly Ridge[];
  /**
   * One output, from `x`, `t`, and the offset of `t` from each ridge. An offset keeps its relative
   * accuracy however small it is, where `t - x` would be lost to rounding.
   */
  readonly kernel: BatchFunction;
}

export function valueAt(curve: Curve, x: number): number {
  return typeof curve === "number" ? curve : curve(x);
}

/** The limits at `x` in ascending order, and -1 where that reverses them. */
export function limitsAt(
  { from, to }: Geometry,
  x: number,
): { low: number; high: number; sign: number } {
  const [a, b] = [valueAt(from, x), valueAt(to, x)];
  return a <= b ? { low: a, high: b, sign: 1 } : { low: b, high: a, sign: -1 };
}
