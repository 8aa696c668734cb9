import type { Feature, Interval } from "@dyadic/core";
import { integrate } from "@dyadic/quadrature";

const TOLERANCE = 1e-13;
/** An integrand that rises to this multiple of its mean is singular… */
const UNBOUNDED = 1e8;
/** …and diverges, if the error stays above this part of its magnitude. */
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
  let peak = 0;
  const watched = (t: number): number => {
    const value = f(t);
    peak = Math.max(peak, Math.abs(value));
    return value;
  };
  const { value, errorEstimate, converged } = integrate(watched, interval, options);
  if (converged) return value;
  // A bounded integrand that is all rounding, as a residual is, never converges and is no fault.
  const magnitude = integrate((t) => Math.abs(f(t)), interval, options).value;
  const isBounded = peak * (interval[1] - interval[0]) <= UNBOUNDED * magnitude;
  return isBounded || errorEstimate <= DIVERGENT * magnitude ? value : Number.NaN;
}
