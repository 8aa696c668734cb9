import { InputError } from "@dyadic/core";
import { readChoice, readCount, readOptions, requireRoom } from "./input.js";
import { type Kit, readWavelet, type WaveletLike } from "./kit.js";

export interface WavefunOptions {
  /** The points are 2^−level apart. The default is 8. */
  readonly level?: number;
  /** Which pair of a biorthogonal wavelet. The default is `reconstruction`. */
  readonly side?: "reconstruction" | "decomposition";
  /** `cascade` is PyWavelets' approximation, which also draws functions that have no values. */
  readonly method?: "exact" | "cascade";
}

/** The scaling function and the wavelet on [0, L − 1], for filters of length L. */
export interface WaveletValues {
  readonly x: Float64Array;
  readonly phi: Float64Array;
  readonly psi: Float64Array;
}

export function wavefun(
  kit: Kit,
  wavelet: WaveletLike,
  options: WavefunOptions = {},
): WaveletValues {
  const bank = readWavelet(kit, wavelet);
  const { level = 8, side = "reconstruction", method = "exact" } = readOptions(options);
  const exact = readChoice(method, ["exact", "cascade"], "method") === "exact";
  const [low, high] =
    readChoice(side, ["reconstruction", "decomposition"], "side") === "reconstruction"
      ? [bank.recLo, bank.recHi]
      : [bank.decLo.toReversed(), bank.decHi.toReversed()];
  requireRoom(4 * low.length * 2 ** readCount(level, 1, "level"));

  let coarse = exact ? integerValues(low) : Float64Array.from(low, (_, i) => (i === 0 ? 1 : 0));
  if (coarse === undefined) {
    throw new InputError(
      "unsupported",
      `The ${side} functions of ${bank.name} are too rough to have values at points. ` +
        'Give method: "cascade" for an approximation to draw.',
    );
  }
  for (let depth = 0; depth < level - 1; depth++) {
    coarse = refine(coarse, low, 2 ** depth);
  }
  const phi = refine(coarse, low, 2 ** (level - 1));
  const psi = refine(coarse, high, 2 ** (level - 1));
  if (!exact) {
    // PyWavelets draws the cascade one point to the right.
    phi.copyWithin(1, 0).fill(0, 0, 1);
    psi.copyWithin(1, 0).fill(0, 0, 1);
  }
  return { x: phi.map((_, i) => i / 2 ** level), phi, psi };
}

/** √2 Σ taps[k] φ(2x − k) on a grid twice as fine as φ's, which has `perUnit` points a unit. */
function refine(phi: Float64Array, taps: readonly number[], perUnit: number): Float64Array {
  const fine = new Float64Array(2 * phi.length - 1);
  for (const [k, tap] of taps.entries()) {
    const weight = Math.SQRT2 * tap;
    for (let i = 0; i < phi.length; i++) {
      fine[i + k * perUnit] += weight * phi[i];
    }
  }
  return fine;
}

/**
 * φ at the integers: the fixed point of the refinement equation, continuous from the right. The
 * iteration fails to settle just when another eigenvalue reaches 1, and then φ is not continuous.
 */
function integerValues(taps: readonly number[]): Float64Array | undefined {
  const first = taps.findIndex((tap) => tap !== 0);
  const last = taps.findLastIndex((tap) => tap !== 0);
  let values: Float64Array = new Float64Array(taps.length).fill(1, first, last);
  for (let pass = 0; pass < 1000; pass++) {
    const fine = refine(values, taps, 1);
    const next = values.map((_, i) => fine[2 * i]);
    const total = next.reduce((sum, value) => sum + value);
    const previous = values;
    values = next.map((value) => value / total);
    if (values.every((value, i) => Math.abs(value - previous[i]) < 1e-15)) {
      return values;
    }
  }
  return undefined;
}
