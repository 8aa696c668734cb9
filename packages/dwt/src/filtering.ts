import { InputError } from "@dyadic/core";
import type { Cell } from "./cells/cell.js";
import { copy, type ExtensionMode, readExtended, type Samples } from "./extension.js";

/** Fills low[k] = Σ decLo[t] signal[2k + offset − t], and `high` likewise. */
export function analyse(
  cell: Cell,
  signal: Samples,
  mode: ExtensionMode,
  offset: number,
  low: Float64Array,
  high: Float64Array,
): void {
  const { taps, block } = cell;
  for (let done = 0; done < low.length; done += block) {
    const count = Math.min(block, low.length - done);
    readExtended(signal, mode, 2 * done + offset - taps + 1, 2 * count + taps - 2, cell.signal);
    refuseOverflow(cell.analyse(count));
    copy(cell.low, 0, low, done, count);
    copy(cell.high, 0, high, done, count);
  }
}

/** Undoes `analyse` with the same offset. `mode` continues the two bands. */
export function synthesise(
  cell: Cell,
  low: Samples,
  high: Samples,
  mode: ExtensionMode,
  offset: number,
  signal: Float64Array,
): void {
  const { taps, block } = cell;
  const overlap = taps / 2 - 1;
  const delay = taps - 1 - offset;
  // The cell makes samples in pairs, and the first pair may start before the signal.
  const skipped = delay & 1;
  const first = (delay >> 1) - overlap;
  const pairs = (signal.length + skipped + 1) >> 1;
  for (let done = 0; done < pairs; done += block) {
    const count = Math.min(block, pairs - done);
    readExtended(low, mode, first + done, count + overlap, cell.low);
    readExtended(high, mode, first + done, count + overlap, cell.high);
    refuseOverflow(cell.synthesise(count));
    const start = 2 * done - skipped;
    const from = Math.max(start, 0);
    const to = Math.min(start + 2 * count, signal.length);
    copy(cell.signal, from - start, signal, from, to - from);
  }
}

export function refuseOverflow(checksum: number): void {
  if (!Number.isFinite(checksum)) {
    throw new InputError("not-finite", "The values are so large that the transform overflows.");
  }
}
