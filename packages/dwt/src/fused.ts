import type { Cell } from "./cells/cell.js";
import { copy, type ExtensionMode, type Samples } from "./extension.js";
import { refuseOverflow } from "./filtering.js";
import { analyseHaar, haarLevels, synthesiseHaar } from "./haar.js";
import { bandLengths, type Cascade, offsetOf } from "./step.js";

/** How many levels a block can go through before the overlap of blocks costs more than it saves. */
export function fusedLevels({ block, taps }: Cell, length: number): number {
  const most = Math.min(4, Math.floor(Math.log2(Math.min(block, length / 4) / (32 * taps))));
  return length < 2 ** 14 ? 1 : Math.max(1, most);
}

/**
 * Takes each block through several levels while it is in the cache, so that the approximations
 * between them never reach memory. That serves the interior. The ends come from the ordinary
 * transform of the signal with its middle cut out, which has the same ends in every mode; what the
 * cut spoils, the interior overwrites.
 */
export function fusedCascade(
  cell: Cell,
  mode: ExtensionMode,
  length: number,
  level: number,
  ordinary: (length: number) => Cascade,
): Cascade {
  const period = 2 ** level;
  const shortLength = 8 * cell.taps * period + (length % period);
  const short = ordinary(shortLength);
  const shortSignal = new Float64Array(shortLength);
  const shortBands = short.bandLengths.map((count) => new Float64Array(count));
  const offset = offsetOf(mode, cell.taps);
  const haarTap = level === haarLevels ? cell.haarTap : undefined;
  return {
    bandLengths: bandLengths(length, cell.taps, mode, level),
    forward(signal, bands) {
      copyEnds(signal, shortSignal);
      short.forward(shortSignal, shortBands);
      for (const [index, band] of bands.entries()) {
        copyEnds(shortBands[index], band);
      }
      if (haarTap === undefined) {
        analyseInterior(cell, offset, signal, bands);
      } else {
        refuseOverflow(analyseHaar(haarTap, signal, bands));
      }
    },
    inverse(bands, signal) {
      for (const [index, band] of bands.entries()) {
        copyEnds(band, shortBands[index]);
      }
      short.inverse(shortBands, shortSignal);
      copyEnds(shortSignal, signal);
      if (haarTap === undefined) {
        synthesiseInterior(cell, offset, bands, signal);
      } else {
        refuseOverflow(synthesiseHaar(haarTap, bands, signal));
      }
    },
  };
}

/** Copies head to head and tail to tail, as much as the shorter of the two holds. */
function copyEnds(source: Samples, target: Float64Array): void {
  const count = Math.min(source.length, target.length);
  const tail = count >> 1;
  copy(source, 0, target, 0, count - tail);
  copy(source, source.length - tail, target, target.length - tail, tail);
}

function analyseInterior(cell: Cell, offset: number, signal: Samples, bands: Float64Array[]): void {
  const { taps, block } = cell;
  const cells = [cell, cell.swapped?.() ?? cell];
  const level = bands.length - 1;
  const period = 2 ** level;
  const lead = taps - 1 - offset;
  const perBlock = Math.floor((2 * block) / period) - taps;
  const end = bands[0].length - 2 * taps;
  for (let first = taps; first < end; first += perBlock) {
    let start = period * first - (period - 1) * lead;
    let count = period * Math.min(perBlock, end - first) + (period - 1) * (taps - 2);
    copy(signal, start, cells[level % 2].signal, 0, count);
    for (let band = level; band >= 1; band--) {
      start = (start + lead) >> 1;
      count = (count - taps + 2) >> 1;
      const current = cells[band % 2];
      refuseOverflow(current.analyse(count));
      copy(current.high, 0, bands[band], start, count);
      if (band === 1) {
        copy(current.low, 0, bands[0], start, count);
      } else if (cell.swapped === undefined) {
        copy(cell.low, 0, cell.signal, 0, count);
      }
    }
  }
}

function synthesiseInterior(
  cell: Cell,
  offset: number,
  bands: Samples[],
  signal: Float64Array,
): void {
  const { taps, block } = cell;
  const cells = [cell, cell.swapped?.() ?? cell];
  const level = bands.length - 1;
  const perBlock = Math.floor((2 * block) / 2 ** level) - taps;
  const end = bands[0].length - 2 * taps;
  for (let first = 0; first < end; first += perBlock) {
    let start = first;
    let count = Math.min(perBlock, end - first) + taps - 2;
    copy(bands[0], start, cells[1].low, 0, count);
    for (let band = 1; band <= level; band++) {
      const current = cells[band % 2];
      copy(bands[band], start, current.high, 0, count);
      start = 2 * start + offset - 1;
      count = 2 * count - taps + 2;
      refuseOverflow(current.synthesise(count >> 1));
      if (band === level) {
        copy(current.signal, 0, signal, start, count);
      } else if (cell.swapped === undefined) {
        copy(cell.signal, 0, cell.low, 0, count);
      }
    }
  }
}
