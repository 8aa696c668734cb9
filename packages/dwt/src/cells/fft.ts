import type { Wavelet } from "@dyadic/filters";
import { type TwoChannelFilter, twoChannelFilter } from "@dyadic/linalg";
import { arrangeTaps, type Cell, createWindows } from "./cell.js";

/**
 * Filtering by FFT (Rioul and Duhamel, 1992). Either direction is a 2 × 2 matrix of filters of half
 * the length, between the signal's even and odd samples and the two bands.
 */
export function fftCell(wavelet: Wavelet, length: number): Cell {
  const taps = wavelet.decLo.length;
  const windows = createWindows(Math.min(Math.max(8192, 4 * taps), length + taps), taps);
  const { signal, low, high } = windows;
  const arranged = arrangeTaps(wavelet);
  const filter = (first: number, rowStep: number, columnStep: number): TwoChannelFilter => {
    const phase = (at: number): Float64Array =>
      new Float64Array(taps / 2).map((_, q) => arranged[first + at + 4 * q]);
    return twoChannelFilter([0, rowStep].map((row) => [phase(row), phase(row + columnStep)]));
  };
  let analysis: TwoChannelFilter | undefined;
  let synthesis: TwoChannelFilter | undefined;
  return {
    ...windows,
    analyse(count) {
      analysis ??= filter(0, 2, 1);
      return analysis([signal], [low, high], count);
    },
    synthesise(count) {
      synthesis ??= filter(2 * taps, 1, 2);
      return synthesis([low, high], [signal], count);
    },
  };
}
