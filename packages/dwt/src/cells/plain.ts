import type { Wavelet } from "@dyadic/filters";
import { arrangeTaps, type Cell, createWindows, haarTap } from "./cell.js";

/** Direct filtering without WebAssembly. It adds in the kernels' order, so the bits are the same. */
export function plainCell(wavelet: Wavelet, length: number): Cell {
  const taps = wavelet.decLo.length;
  const windows = createWindows(Math.min(1024, length + taps), taps);
  const { signal, low, high } = windows;
  const arranged = arrangeTaps(wavelet);
  const synthesis = arranged.subarray(2 * taps);
  return {
    ...windows,
    haarTap: haarTap(arranged),
    analyse: (count) => analyse(arranged, taps, signal, low, high, count),
    synthesise: (count) => synthesise(synthesis, taps, signal, low, high, count),
  };
}

function analyse(
  filters: Float64Array,
  taps: number,
  signal: Float64Array,
  low: Float64Array,
  high: Float64Array,
  count: number,
): number {
  let checksum = 0;
  for (let k = 0; k < count; k++) {
    let lowEven = 0;
    let lowOdd = 0;
    let highEven = 0;
    let highOdd = 0;
    for (let t = 0; t < taps; t += 2) {
      const even = signal[2 * k + t];
      const odd = signal[2 * k + t + 1];
      lowEven += filters[2 * t] * even;
      lowOdd += filters[2 * t + 1] * odd;
      highEven += filters[2 * t + 2] * even;
      highOdd += filters[2 * t + 3] * odd;
    }
    low[k] = lowEven + lowOdd;
    high[k] = highEven + highOdd;
    checksum += low[k] + high[k];
  }
  return checksum;
}

function synthesise(
  filters: Float64Array,
  taps: number,
  signal: Float64Array,
  low: Float64Array,
  high: Float64Array,
  count: number,
): number {
  let checksum = 0;
  for (let k = 0; k < count; k++) {
    let even = 0;
    let odd = 0;
    for (let q = 0; 2 * q < taps; q++) {
      const approximation = low[k + q];
      const detail = high[k + q];
      even += filters[4 * q] * approximation + filters[4 * q + 2] * detail;
      odd += filters[4 * q + 1] * approximation + filters[4 * q + 3] * detail;
    }
    signal[2 * k] = even;
    signal[2 * k + 1] = odd;
    checksum += even + odd;
  }
  return checksum;
}
