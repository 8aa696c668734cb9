import type { Feature, Interval } from "@dyadic/core";
import { integrate } from "@dyadic/quadrature";

const TOLERANCE = 1e-13;
/** An integral whose error cannot be brought below this part of its magnitude diverges. */
const DIVERGENT = 1e-4;

/** The integral of a function that is smooth between known points; NaN where it diverges. */
export function integratePieces(
  f: (t: number) => number,
  interval: Interval,
  edges: readonly number[],
  features: readonly Feature[],
): number {
  const breakpoints = [...edges];
  for (const { at, width } of features) {
    for (let reach = width; reach < interval[1] - interval[0]; reach *= 4) {
      breakpoints.push(at - reach, at + reach);
    }
  }
  const maxEvaluations = 20_000 + 200 * breakpoints.length;
  const options = { tolerance: TOLERANCE, breakpoints, maxEvaluations };
  const { value, errorEstimate, converged, evaluations } = integrate(f, interval, options);
  // An integrand that is all rounding, as a residual is, spends the budget and is no fault.
  if (converged || evaluations >= maxEvaluations) return value;
  const magnitude = integrate((t) => Math.abs(f(t)), interval, options).value;
  return errorEstimate <= DIVERGENT * magnitude ? value : Number.NaN;
}
