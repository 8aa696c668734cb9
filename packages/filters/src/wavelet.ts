/** A two-channel filter bank. The four filters have one even length, and PyWavelets' tap order. */
export interface Wavelet {
  readonly name: string;
  /** Decomposition low-pass and high-pass filters. */
  readonly decLo: readonly number[];
  readonly decHi: readonly number[];
  /** Reconstruction filters. The scaling function obeys φ(x) = √2 Σ recLo[k] φ(2x − k). */
  readonly recLo: readonly number[];
  readonly recHi: readonly number[];
  /** Whether the reconstruction filters are the decomposition filters reversed. */
  readonly orthogonal: boolean;
  /** Polynomials of lower degree than this have no details. Absent from custom banks. */
  readonly vanishingMoments?: number;
}

/** The bank whose high-pass filters are the alternating flips of two low-pass filters. */
export function fromLowPass(
  name: string,
  decLo: readonly number[],
  recLo: readonly number[],
): Wavelet {
  return {
    name,
    decLo,
    decHi: recLo.map((tap, t) => (t % 2 === 0 ? 0 - tap : tap)),
    recLo,
    recHi: decLo.map((tap, t) => (t % 2 === 0 ? tap : 0 - tap)),
    orthogonal: isReversal(decLo, recLo),
  };
}

export function isReversal(first: readonly number[], second: readonly number[]): boolean {
  return first.every((tap, t) => Math.abs(tap - second[second.length - 1 - t]) < 1e-14);
}

export function biorthogonal(
  name: string,
  vanishingMoments: number,
  decLo: readonly number[],
  recLo: readonly number[],
): Wavelet {
  return { ...fromLowPass(name, decLo, recLo), vanishingMoments };
}

export function orthogonal(
  name: string,
  vanishingMoments: number,
  recLo: readonly number[],
): Wavelet {
  return biorthogonal(name, vanishingMoments, [...recLo].reverse(), recLo);
}
