import type { Wavelet } from "@dyadic/filters";

/**
 * The two-filter cell that every transform repeats (Rioul and Duhamel, 1992). It works on one block
 * at a time, in windows of its own: fill them, run it, and copy the result out. Both directions
 * return a sum of their outputs, so that NaN and overflow show without another pass.
 */
export interface Cell {
  /** The length L of the filters. */
  readonly taps: number;
  /** The largest `count`. */
  readonly block: number;
  readonly signal: Float64Array;
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** low[k] = Σ decLo[t] signal[2k + L − 1 − t] for k < count, and `high` likewise. */
  analyse(count: number): number;
  /** signal[2k + r] = Σ recLo[L − 2 − 2q + r] low[k + q], plus the same of `high`, for k < count. */
  synthesise(count: number): number;
  /** In a direct cell with Haar's filters, the size that all their taps have. */
  readonly haarTap?: number;
  /** A twin whose `signal` is this one's `low`, and the reverse, so that levels chain uncopied. */
  swapped?(): Cell;
  /** The same filters down the columns of rows this wide, where the cell has a fast way. */
  rows?(width: number): RowCell | undefined;
}

/** A cell whose samples are whole rows. It makes two rows at a time, from a ring of L rows. */
export interface RowCell {
  readonly ring: readonly Float64Array[];
  readonly output: readonly Float64Array[];
  /** From the signal's rows, starting at ring[oldest], a row of each band. */
  analyse(oldest: number): number;
  /** From rows of the two bands in turn, starting at ring[oldest], two rows of the signal. */
  synthesise(oldest: number): number;
}

export function createWindows(
  block: number,
  taps: number,
): Pick<Cell, "taps" | "block" | "signal" | "low" | "high"> {
  return {
    taps,
    block,
    signal: new Float64Array(2 * block + taps),
    low: new Float64Array(block + taps / 2),
    high: new Float64Array(block + taps / 2),
  };
}

/**
 * The taps in the order the direct cells meet them: two low-pass and two high-pass at a time, for
 * analysis and then for synthesis.
 */
export function arrangeTaps({ decLo, decHi, recLo, recHi }: Wavelet): Float64Array {
  const taps = decLo.length;
  const arranged = new Float64Array(4 * taps);
  for (let t = 0; t < taps; t += 2) {
    const last = taps - 1 - t;
    arranged[2 * t] = decLo[last];
    arranged[2 * t + 1] = decLo[last - 1];
    arranged[2 * t + 2] = decHi[last];
    arranged[2 * t + 3] = decHi[last - 1];
    arranged[2 * (taps + t)] = recLo[last - 1];
    arranged[2 * (taps + t) + 1] = recLo[last];
    arranged[2 * (taps + t) + 2] = recHi[last - 1];
    arranged[2 * (taps + t) + 3] = recHi[last];
  }
  return arranged;
}

export function haarTap(arranged: Float64Array): number | undefined {
  const tap = arranged[0];
  const isHaar =
    arranged.length === 8 && arranged.every((each, at) => each === (at % 4 === 3 ? -tap : tap));
  return isHaar ? tap : undefined;
}

/** A spacing for rows, an odd number of cache lines, that keeps them out of one another's sets. */
export function cachePitch(length: number): number {
  return 8 * (Math.ceil(length / 8) | 1);
}
