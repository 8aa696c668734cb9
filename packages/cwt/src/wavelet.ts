/** The real and the imaginary part. */
export type Complex = readonly [number, number];

export interface ContinuousWavelet {
  readonly name: string;
  readonly complex: boolean;
  /** Where the spectrum peaks, in cycles per sample at scale 1. */
  readonly centerFrequency: number;
  /** Beyond this |t|, ψ is zero to rounding. Infinite where it decays only as a power. */
  readonly reach: number;
  /** Outside these angular frequencies, the spectrum is zero to rounding. */
  readonly band: readonly [number, number];
  /** ψ(t). */
  time(t: number): Complex;
  /** The integral of ψ(t) exp(-iωt) over t. */
  spectrum(omega: number): Complex;
}

const SCAN_POINTS = 2000;

/** Of an even grid from 0 to `radius`, the last point at which |f|, on either side, has `share` of its peak. */
export function extent(f: (x: number) => Complex, radius: number, share: number): number {
  const step = radius / SCAN_POINTS;
  const sizes = new Float64Array(SCAN_POINTS + 1).map((_, i) =>
    Math.max(Math.hypot(...f(i * step)), Math.hypot(...f(-i * step))),
  );
  const least = share * Math.max(...sizes);
  return (
    Math.max(
      1,
      sizes.findLastIndex((size) => size >= least),
    ) * step
  );
}

/** The angular frequency, of either sign, that is furthest from zero in the band. */
export function bandEdge({ band }: ContinuousWavelet): number {
  return Math.max(Math.abs(band[0]), Math.abs(band[1]));
}

/** Below this scale, over a thousandth of the spectrum's peak lies past the Nyquist frequency. */
export function smallestScale(wavelet: ContinuousWavelet): number {
  return extent((omega) => wavelet.spectrum(omega), bandEdge(wavelet), 1e-3) / Math.PI;
}

/** How far an edge is felt at scale 1: to where |ψ| falls by a factor e (Torrence and Compo 1998). */
export function influence(wavelet: ContinuousWavelet): number {
  // A wavelet without a finite reach has its main lobe well within this many reciprocal bandwidths.
  const radius = Number.isFinite(wavelet.reach)
    ? wavelet.reach
    : 400 / (wavelet.band[1] - wavelet.band[0]);
  return extent((t) => wavelet.time(t), radius, 1 / Math.E);
}
