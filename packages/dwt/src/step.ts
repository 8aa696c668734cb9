import type { Cell } from "./cells/cell.js";
import type { ExtensionMode, Samples } from "./extension.js";
import { analyse, synthesise } from "./filtering.js";

/** One level of a transform, for lines of one length. */
export interface Step {
  readonly length: number;
  readonly bandLength: number;
  split(signal: Samples, low: Float64Array, high: Float64Array): void;
  merge(low: Samples, high: Samples, signal: Float64Array): void;
}

/** A transform, as the step it takes on lines of a given length. The finest level has depth 0. */
export type Scheme = (length: number, depth: number) => Step;

export function bandLength(length: number, taps: number, mode: ExtensionMode): number {
  return Math.floor((length + (mode === "periodization" ? 1 : taps - 1)) / 2);
}

/** The even one of the two signal lengths that give bands of this length. */
export function signalLength(bandLength: number, taps: number, mode: ExtensionMode): number {
  return 2 * bandLength - (mode === "periodization" ? 0 : taps - 2);
}

export function decimated(cell: Cell, mode: ExtensionMode): Scheme {
  const wraps = mode === "periodization";
  const offset = wraps ? cell.taps / 2 : 1;
  const bandMode = wraps ? "periodic" : "zero";
  return (length) => ({
    length,
    bandLength: bandLength(length, cell.taps, mode),
    split: (signal, low, high) => analyse(cell, signal, mode, offset, low, high),
    merge: (low, high, signal) => synthesise(cell, low, high, bandMode, offset, signal),
  });
}
