import { norm } from "@dyadic/linalg";
import type { FilteredSystem, Fit } from "./filtered-system.js";

/** A residual with few degrees of freedom may be small by luck; this is the luck allowed for. */
const FLUKE = 1e-3;
/** A component must stand about the square root of this many deviations above the noise. */
const SIGNIFICANCE = 12;
/** Singular values within this factor of the parameter amplify too little more to be dropped. */
const HARMLESS = 10;

/**
 * Generalised cross-validation (Golub, Heath and Wahba 1979), made cautious: one component too many
 * can multiply the error by hundreds. It takes the smoothest of `fits`, which are in order of
 * falling parameter, whose score is not significantly worse than the best.
 */
export function crossValidate(system: FilteredSystem, fits: readonly Fit[]): Fit {
  const { rows, rounding } = system;
  const freedom = ({ kept }: Fit): number => rows - kept;
  // The square root of the score, which cannot overflow.
  const scores = fits.map((fit) => {
    const free = freedom(fit);
    if (free < 0.5) return Number.POSITIVE_INFINITY;
    const deviation = Math.hypot(fit.residual * Math.sqrt(rows / free), rounding);
    return deviation / Math.sqrt(free) / FLUKE ** (1 / free);
  });
  const best = scores.indexOf(Math.min(...scores));
  const acceptable = scores[best] * Math.sqrt(1 + SIGNIFICANCE / freedom(fits[best]));
  const chosen =
    fits[
      Math.max(
        0,
        scores.findIndex((score) => score <= acceptable),
      )
    ];
  // An exact fit leaves no residual to score, so it is judged by its solution.
  const whole = fits[fits.length - 1];
  return system.rank === rows && !dropsNoise(system, chosen) ? whole : chosen;
}

/** Noise shows as coefficients of the solution that grow as the singular values fall. */
function dropsNoise({ singularValues, components, rank }: FilteredSystem, fit: Fit): boolean {
  if (fit.parameter <= HARMLESS * singularValues[rank - 1]) return false;
  const first = Math.max(0, Math.floor(fit.kept) - 1);
  const coefficients = components.map((value, i) => value / singularValues[i]).subarray(first);
  const half = Math.ceil(coefficients.length / 2);
  return norm(coefficients.subarray(half)) > 2 * norm(coefficients.subarray(0, half));
}
