import { InputError } from "@dyadic/core";

/**
 * For the block pulse `b` of each cell, the integral of `(x - t) ** -alpha * b(t)` over `t < x`.
 * Song and Yi (2016), "Numerical solution of the arbitrary order weakly singular integral equation
 * using block pulse functions".
 */
export function abelIntegrals(edges: ArrayLike<number>, alpha: number, x: number): Float64Array {
  if (!(alpha < 1 && Number.isFinite(alpha))) {
    const message = `The power alpha of an Abel kernel must be below 1, not ${alpha}.`;
    throw new InputError("bad-value", message);
  }
  const power = 1 - alpha;
  const integrals = new Float64Array(edges.length - 1);
  for (let j = 0; j < integrals.length && edges[j] < x; j++) {
    const reach = x - edges[j];
    const covered = Math.min(1, (edges[j + 1] - edges[j]) / reach);
    // A plain difference of two powers would cancel on a narrow cell far from x.
    integrals[j] = (-(reach ** power) * Math.expm1(power * Math.log1p(-covered))) / power;
  }
  return integrals;
}
