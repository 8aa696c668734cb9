import { InputError } from "@dyadic/core";
import type { Wavelet } from "@dyadic/filters";
import { createMatrix, multiplyVector, qr } from "@dyadic/linalg";

/** Finitely many numbers at consecutive whole positions, of which the lowest is `first`. */
export interface Taps {
  readonly first: number;
  readonly values: Float64Array;
}

/** Galerkin tests with the scaling function itself, Petrov-Galerkin with its dual. */
export type Scheme = "galerkin" | "petrov-galerkin";

/** The bank that refines the trial functions by its `rec` filters, and the test functions by `dec`. */
export function trialAndTest(wavelet: Wavelet, scheme: Scheme): Wavelet {
  if (scheme === "petrov-galerkin") return wavelet;
  if (scheme !== "galerkin") {
    throw new InputError(
      "bad-value",
      `The scheme is "galerkin" or "petrov-galerkin", not "${scheme}".`,
    );
  }
  return { ...wavelet, decLo: wavelet.recLo.toReversed(), decHi: wavelet.recHi.toReversed() };
}

/**
 * The integrals of `φ^(derivative)(y + k) χ(y)` for the trial function φ and the test function χ,
 * found without quadrature as in Beylkin (1992), "On the representation of operators in bases of
 * compactly supported wavelets".
 */
export function connectionCoefficients(
  wavelet: Wavelet,
  derivative: number,
  scheme: Scheme = "galerkin",
): Taps {
  if (!(Number.isInteger(derivative) && derivative >= 0)) {
    throw new InputError(
      "bad-value",
      `The order of a derivative is a whole number from 0, not ${derivative}.`,
    );
  }
  const { recLo, decLo } = trialAndTest(wavelet, scheme);
  const taps = atIntegers(correlation(recLo, decLo), derivative);
  if (taps !== undefined) return taps;
  const message = `The basis ${wavelet.name} is too rough for derivatives of order ${derivative}: they have no connection coefficients. Use a higher order.`;
  throw new InputError("unsupported", message, { path: ["method", "order"] });
}

/** The scaling function at the whole numbers. */
export function scalingValues({ name, recLo }: Wavelet): Taps {
  const taps = atIntegers(
    { first: 0, values: Float64Array.from(recLo, (tap) => Math.SQRT2 * tap) },
    0,
  );
  if (taps !== undefined) return taps;
  throw new InputError("unsupported", `The scaling function of ${name} is not continuous.`);
}

/** The correlation of a synthesis filter with the function that an analysis filter tests by. */
export function correlation(synthesis: readonly number[], analysis: readonly number[]): Taps {
  const values = new Float64Array(synthesis.length + analysis.length - 1);
  for (let i = 0; i < synthesis.length; i++) {
    for (let j = 0; j < analysis.length; j++) values[i + j] += synthesis[i] * analysis[j];
  }
  return { first: 1 - analysis.length, values };
}

/** A derivative, at the whole numbers, of the function that `mask` refines, if it has one. */
function atIntegers(padded: Taps, derivative: number): Taps | undefined {
  const mask = trimmed(padded, 0);
  // The function vanishes at both ends of its support.
  const [first, count] = [mask.first + 1, mask.values.length - 2];
  if (count <= derivative) return undefined;
  const system = createMatrix(count + 1, count);
  for (let k = 0; k < count; k++) {
    for (let l = 0; l < count; l++) {
      const tap = mask.values[2 * k - l + 1] ?? 0;
      system.data[k * count + l] = tap - (k === l ? 2 ** -derivative : 0);
    }
  }
  // The last row fixes the scale: the stencil differentiates x^derivative exactly.
  const reach = Math.max(-first, first + count - 1, 1);
  const rightSide = new Float64Array(count + 1);
  rightSide[count] = 1;
  for (let n = 1; n <= derivative; n++) rightSide[count] *= -n / reach;
  for (let l = 0; l < count; l++)
    system.data[count * count + l] = ((first + l) / reach) ** derivative;

  const factors = qr(system);
  const residualOf = (x: Float64Array): Float64Array =>
    multiplyVector(system, x).map((value, i) => rightSide[i] - value);
  const values = factors.solve(rightSide);
  factors.solve(residualOf(values)).forEach((correction, i) => {
    values[i] += correction;
  });
  const largest = Math.max(...values.map(Math.abs));
  const isSolved =
    Math.hypot(...residualOf(values)) < 1e-6 * Math.abs(rightSide[count]) + 1e-14 * largest;
  return isSolved && largest < 1e4 ** (derivative + 1) / 10
    ? trimmed({ first, values }, derivative === 0 ? 2e-15 : 0)
    : undefined;
}

function trimmed({ first, values }: Taps, negligible: number): Taps {
  const counts = (tap: number): boolean => Math.abs(tap) > negligible;
  const start = values.findIndex(counts);
  return { first: first + start, values: values.slice(start, values.findLastIndex(counts) + 1) };
}
