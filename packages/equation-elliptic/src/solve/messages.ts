import { type Discontinuity, EXCLUDED } from "../adapt/discontinuities.js";

/** Why a solve fell short, and what to try. */
export const SHORTFALLS = {
  singular:
    "The problem has no solution or more than one, to within rounding: it is at resonance, or " +
    "the conditions leave a motion free. Change a coefficient or add a support.",
  nonlinear:
    "Newton's method found no solution, nor did steps in pseudo-time. There may be none; " +
    "otherwise give a guess nearer to it.",
  iteration:
    "The linear iteration did not converge, and the problem is too large to factor. Try a " +
    "looser tolerance.",
  hyperbolic: "The equation is hyperbolic, and cannot be solved as a boundary value problem.",
  stopped: "The tolerance was not reached.",
  rounding:
    "Rounding, amplified by the problem's conditioning, exceeds the tolerance. Try a looser one.",
  size:
    "The tolerance needs more coefficients than the limit allows. Jumps and layers that do not " +
    "follow grid lines, and very short waves, are costly; try a looser tolerance.",
  stalled:
    "Refinement no longer lowers the error. The solution may be unbounded or too singular, or " +
    "rounding may limit it; try a looser tolerance.",
};

export type Shortfall = keyof typeof SHORTFALLS;

export const INCOMPATIBLE =
  "The data are incompatible: with only derivatives given, or periodic sides, the source must " +
  "balance the flux through the boundary, and here it does not.";

export function discontinuityRemark(places: readonly Discontinuity[]): string | undefined {
  if (places.length === 0) return undefined;
  const names = places.map(
    (place) =>
      `(${place.map((x) => (x === undefined ? "·" : Number(x.toPrecision(6)))).join(", ")})`,
  );
  return (
    `The boundary values jump at ${names.join(", ")}. The estimate holds except within ` +
    `${EXCLUDED} of the domain's width from there.`
  );
}
