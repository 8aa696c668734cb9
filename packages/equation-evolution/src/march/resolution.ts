import type { Fineness } from "../grid/first-grid.js";

/** One resolution of space and time together. */
export interface Resolution extends Fineness {
  readonly stages: number;
  /** The fewest steps over the whole time. */
  readonly steps: number;
  /** The part of the time after a jump in the data that is crossed without full accuracy. */
  readonly window: number;
  /** A disagreement of the data up to this size counts as an error, and not as a jump. */
  readonly harmless: number;
  /** For each unknown, the least magnitude to which its errors are relative. */
  readonly floors: readonly number[];
  /** Unknowns that seem to be zero but for rounding, and so are measured against the others. */
  readonly vanishing: readonly boolean[];
  /** Controls nothing: for a first look at the magnitudes. */
  readonly reckless?: boolean;
}

/** An unknown that seems to vanish is believed to, while it is below this part of the others. */
export const NOISE = 1e-11;
