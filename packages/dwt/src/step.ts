import type { Cell } from "./cells/cell.js";
import type { ExtensionMode, Samples } from "./extension.js";
import { analyse, synthesise } from "./filtering.js";

/** One level of a transform, for lines of one length. */
export interface Step {
  readonly length: number;
  readonly bandLength: number;
  /** What a decimated step is made of, so that it can also be taken on whole rows. */
  readonly decimation?: { readonly cell: Cell; readonly mode: ExtensionMode };
  split(signal: Samples, low: Float64Array, high: Float64Array): void;
  merge(low: Samples, high: Samples, signal: Float64Array): void;
}

/** A transform, as the step it takes on lines of a given length. The finest level has depth 0. */
export type Scheme = (length: number, depth: number) => Step;

/** Several levels. The bands are the approximation, then the details from the coarsest on. */
export interface Cascade {
  readonly bandLengths: readonly number[];
  forward(signal: Samples, bands: Float64Array[]): void;
  inverse(bands: Samples[], signal: Float64Array): void;
}

function bandLength(length: number, taps: number, mode: ExtensionMode): number {
  return Math.floor((length + (mode === "periodization" ? 1 : taps - 1)) / 2);
}

export function bandLengths(
  length: number,
  taps: number,
  mode: ExtensionMode,
  level: number,
): number[] {
  const lengths = [length];
  for (let depth = 0; depth < level; depth++) {
    lengths.unshift(bandLength(lengths[0], taps, mode));
  }
  return [lengths[0], ...lengths.slice(0, -1)];
}

/** The even one of the two signal lengths that give bands of this length. */
export function signalLength(bandLength: number, taps: number, mode: ExtensionMode): number {
  return 2 * bandLength - (mode === "periodization" ? 0 : taps - 2);
}

/** PyWavelets' alignment of the filters, as `analyse` takes it. */
export function offsetOf(mode: ExtensionMode, taps: number): number {
  return mode === "periodization" ? taps / 2 : 1;
}

export function decimated(cell: Cell, mode: ExtensionMode): Scheme {
  const offset = offsetOf(mode, cell.taps);
  const bandMode = mode === "periodization" ? "periodic" : "zero";
  return (length) => ({
    length,
    bandLength: bandLength(length, cell.taps, mode),
    decimation: { cell, mode },
    split: (signal, low, high) => analyse(cell, signal, mode, offset, low, high),
    merge: (low, high, signal) => synthesise(cell, low, high, bandMode, offset, signal),
  });
}
