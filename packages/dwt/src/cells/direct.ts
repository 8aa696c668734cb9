import type { Wavelet } from "@dyadic/filters";
import { loadKernels } from "../generated/kernels.js";
import { arrangeTaps, type Cell } from "./cell.js";
import { plainCell } from "./plain.js";

// The kernels' memory has this one layout, and never grows past it.
const block = 2048;
const mostTaps = 1024;
const signalAt = 4 * mostTaps;
const lowAt = signalAt + 2 * block + mostTaps;
const highAt = lowAt + block + mostTaps / 2;
const heapLength = highAt + block + mostTaps / 2;

/** Direct filtering: by the SIMD kernels where they run, and otherwise by their plain twin. */
export function directCell(wavelet: Wavelet, length: number): Cell {
  return simdCell(wavelet) ?? plainCell(wavelet, length);
}

export function simdCell(wavelet: Wavelet): Cell | undefined {
  const taps = wavelet.decLo.length;
  const kernels = taps <= mostTaps ? loadKernels() : undefined;
  const heap = kernels?.reserve(heapLength);
  if (kernels === undefined || heap === undefined) {
    return undefined;
  }
  const arranged = arrangeTaps(wavelet);
  return {
    taps,
    block,
    signal: heap.subarray(signalAt, lowAt),
    low: heap.subarray(lowAt, highAt),
    high: heap.subarray(highAt, heapLength),
    // All cells share the memory, so each block brings its own taps.
    analyse(count) {
      heap.set(arranged);
      return kernels.analyse(0, taps, 8 * signalAt, 8 * lowAt, 8 * highAt, count);
    },
    synthesise(count) {
      heap.set(arranged);
      return kernels.synthesise(16 * taps, taps, 8 * signalAt, 8 * lowAt, 8 * highAt, count);
    },
  };
}
