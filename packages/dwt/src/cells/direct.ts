import type { Wavelet } from "@dyadic/filters";
import { type Kernels, loadKernels } from "../generated/kernels.js";
import { arrangeTaps, type Cell, cachePitch, haarTap, type RowCell } from "./cell.js";
import { plainCell } from "./plain.js";

// The kernels' memory has this one layout, of 4 MB, and never grows past it.
const block = 4096;
const mostTaps = 1024;
const slack = 8;
const windowLength = 2 * block + mostTaps;
const firstAt = 4 * mostTaps + slack;
const secondAt = firstAt + windowLength + slack;
const highAt = secondAt + windowLength + slack;
const ringAt = highAt + windowLength / 2 + slack;
const heapLength = 2 ** 19;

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
  return lineCell(kernels, heap, arrangeTaps(wavelet), firstAt, secondAt);
}

function lineCell(
  kernels: Kernels,
  heap: Float64Array,
  arranged: Float64Array,
  signalAt: number,
  lowAt: number,
): Cell {
  const taps = arranged.length / 4;
  return {
    taps,
    block,
    signal: heap.subarray(signalAt, signalAt + windowLength),
    low: heap.subarray(lowAt, lowAt + windowLength),
    high: heap.subarray(highAt, ringAt),
    // All cells share the memory, so each block brings its own taps.
    analyse(count) {
      heap.set(arranged);
      return kernels.analyse(0, taps, 8 * signalAt, 8 * lowAt, 8 * highAt, count);
    },
    synthesise(count) {
      heap.set(arranged);
      return kernels.synthesise(16 * taps, taps, 8 * signalAt, 8 * lowAt, 8 * highAt, count);
    },
    haarTap: haarTap(arranged),
    swapped: () => lineCell(kernels, heap, arranged, lowAt, signalAt),
    rows: (width) => rowCell(kernels, heap, arranged, width),
  };
}

function rowCell(
  kernels: Kernels,
  heap: Float64Array,
  arranged: Float64Array,
  width: number,
): RowCell | undefined {
  const taps = arranged.length / 4;
  const pitch = cachePitch(width);
  if (width < 16 || ringAt + (taps + 2) * pitch > heapLength) {
    return undefined;
  }
  const rows = Array.from({ length: taps + 2 }, (_, row) => {
    const start = ringAt + row * pitch;
    // The kernels run a little past each row, and must not find an old NaN there.
    heap.fill(0, start + width, start + pitch);
    return heap.subarray(start, start + width);
  });
  return {
    ring: rows.slice(0, taps),
    output: rows.slice(taps),
    analyse(oldest) {
      heap.set(arranged);
      return kernels.analyseRows(0, taps, 8 * ringAt, 8 * pitch, oldest, width);
    },
    synthesise(oldest) {
      heap.set(arranged);
      return kernels.synthesiseRows(16 * taps, taps, 8 * ringAt, 8 * pitch, oldest, width);
    },
  };
}
