import { InputError } from "@dyadic/core";

/** Orthonormal spline wavelets. Their filters are infinite, so they are given as transforms. */
export interface BattleLemarie {
  readonly order: number;
  /** The Fourier transform of the scaling function, which is real and even. */
  scaling(frequency: number): number;
  /** The low-pass filter: `scaling(2ξ) = lowPass(ξ) scaling(ξ)`. */
  lowPass(frequency: number): number;
  /** The filter from values at the knots to the coefficients of the spline through them. */
  interpolation(frequency: number): number;
}

const HIGHEST_ORDER = 16;

/** The wavelets of Battle (1987) and Lemarié (1988) on splines of an even `order`. */
export function battleLemarie(order: number): BattleLemarie {
  if (!(order % 2 === 0 && order >= 2 && order <= HIGHEST_ORDER)) {
    const message = `The order of a battle-lemarie basis is an even number from 2 to ${HIGHEST_ORDER}, not ${order}.`;
    throw new InputError("bad-value", message, { path: ["method", "order"] });
  }
  const atKnots = sampledSpline(order);
  const gram = sampledSpline(2 * order);
  return {
    order,
    scaling: (xi) => (xi === 0 ? 1 : (Math.sin(xi / 2) / (xi / 2)) ** order / Math.sqrt(gram(xi))),
    lowPass: (xi) => Math.cos(xi / 2) ** order * Math.sqrt(gram(xi) / gram(2 * xi)),
    interpolation: (xi) => Math.sqrt(gram(xi)) / atKnots(xi),
  };
}

/**
 * `Σ B(k) cos kξ` for the centred B-spline of an even order. As a polynomial in cos(ξ/2) it has
 * positive coefficients, so it keeps its digits near ξ = π, where the cosine sum cancels. The
 * recurrence is from Chui (1992), "An Introduction to Wavelets", section 4.2.
 */
function sampledSpline(order: number): (frequency: number) => number {
  let powers = [1];
  for (let n = 1; n <= order - 2; n++) {
    const below = powers;
    powers = Array.from({ length: n + 1 }, (_, k) => {
      const fromLower = (n + 2 - k) * (below[k - 1] ?? 0);
      return (fromLower + (k + 1) * (below[k + 1] ?? 0)) / (n + 1);
    });
  }
  return (frequency) => {
    const x = Math.cos(frequency / 2);
    return powers.reduceRight((sum, coefficient) => sum * x + coefficient, 0);
  };
}
