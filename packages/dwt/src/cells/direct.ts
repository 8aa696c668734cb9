import type { Wavelet } from "@dyadic/filters";
import { type Kernels, loadKernels } from "../generated/kernels.js";
import { arrangeTaps, type Cell, cachePitch, haarTap, type RowCell } from "./cell.js";
import { type Lattice, latticeOf, mostLatticeTaps } from "./lattice.js";
import { plainCell } from "./plain.js";

type Directions = Pick<Cell, "analyse" | "synthesise">;

// The kernels' memory has this one layout, of 5 MB, and never grows past it.
const block = 16_384;
const mostTaps = 1024;
const slack = mostLatticeTaps + 8;
const windowLength = 2 * block + mostTaps;
const firstAt = 4 * mostTaps + slack;
const secondAt = firstAt + windowLength + slack;
const highAt = secondAt + windowLength + slack;
const scratchAt = highAt + windowLength / 2 + slack;
const ringAt = scratchAt + windowLength + slack;
const heapLength = ringAt + 2 ** 19;

/** By the SIMD kernels where they run, and otherwise by their plain twin. */
export function timeDomainCell(wavelet: Wavelet, length: number, mayFactor: boolean): Cell {
  // Measured: shorter filters gain nothing, and shorter signals do not repay the factoring.
  const latticeWins = mayFactor && wavelet.decLo.length >= 8 && length >= 2 ** 14;
  return (
    simdCell(wavelet, latticeWins ? latticeOf(wavelet) : undefined) ?? plainCell(wavelet, length)
  );
}

/** With a lattice, the cell takes lines through that, and only rows through the taps. */
export function simdCell(wavelet: Wavelet, lattice?: Lattice): Cell | undefined {
  const taps = wavelet.decLo.length;
  const kernels = taps <= mostTaps ? loadKernels() : undefined;
  if (kernels === undefined) {
    return undefined;
  }
  const heap = kernels.memory();
  const arranged = arrangeTaps(wavelet);
  const between = (signalAt: number, lowAt: number): Cell => ({
    taps,
    block,
    signal: heap.subarray(signalAt, signalAt + windowLength),
    low: heap.subarray(lowAt, lowAt + windowLength),
    high: heap.subarray(highAt, scratchAt),
    ...(lattice === undefined
      ? byTaps(kernels, arranged, signalAt, lowAt)
      : byLattice(kernels, lattice, taps, signalAt, lowAt)),
    haarTap: haarTap(arranged),
    swapped: () => between(lowAt, signalAt),
    rows: (width) => rowCell(kernels, heap, arranged, width),
  });
  return between(firstAt, secondAt);
}

// All cells share the memory, so each block brings its own numbers.

function byTaps(
  kernels: Kernels,
  arranged: Float64Array,
  signalAt: number,
  lowAt: number,
): Directions {
  const heap = kernels.memory();
  const taps = arranged.length / 4;
  return {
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

function byLattice(
  kernels: Kernels,
  { turns, analysis, synthesis }: Lattice,
  taps: number,
  signalAt: number,
  lowAt: number,
): Directions {
  const heap = kernels.memory();
  const overlap = taps / 2 - 1;
  const delay = turns - 1;
  // The extra turns read a little outside the windows, and must not find an old NaN there.
  const clear = (at: number, step: number): void => {
    for (let k = 0; k < step * (delay - overlap); k++) {
      heap[at + k] = 0;
    }
  };
  return {
    analyse(count) {
      heap.set(analysis);
      clear(signalAt + 2 * (count + overlap), 2);
      const [xs, ys] = [8 * (lowAt - delay), 8 * (highAt - overlap)];
      return kernels.analyseLattice(0, turns, 8 * scratchAt, 8 * signalAt, xs, ys, count);
    },
    synthesise(count) {
      heap.set(synthesis);
      clear(highAt + count + overlap, 1);
      clear(lowAt + overlap - delay, 1);
      const [pairs, ys] = [8 * (signalAt - 2 * delay), 8 * (lowAt + overlap - delay)];
      return kernels.synthesiseLattice(0, turns, 8 * scratchAt, pairs, 8 * highAt, ys, count);
    },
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
