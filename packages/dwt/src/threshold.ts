import {
  asSamples,
  readChoice,
  readMagnitude,
  readOptions,
  refuse,
  requireFinite,
} from "./input.js";

const thresholdModes = ["soft", "hard", "garrote", "greater", "less"] as const;

export type ThresholdMode = (typeof thresholdModes)[number];

export interface ThresholdOptions {
  /** The default is `soft`. */
  readonly mode?: ThresholdMode;
  /** What replaces the values that do not pass. The default is 0. */
  readonly substitute?: number;
}

function readValues(values: ArrayLike<number>): Float64Array {
  return new Float64Array(requireFinite(asSamples(values, "values"), "values"));
}

/** A thresholded copy of `values`, by PyWavelets' rules. */
export function threshold(
  values: ArrayLike<number>,
  limit: number,
  options: ThresholdOptions = {},
): Float64Array {
  const { mode = "soft", substitute = 0 } = readOptions(options);
  const signed = ["greater", "less"].includes(readChoice(mode, thresholdModes, "mode"));
  readMagnitude(signed && limit < 0 ? -limit : limit, "The threshold");
  const result = readValues(values);
  for (let i = 0; i < result.length; i++) {
    result[i] = thresholded(result[i], limit, mode, substitute);
  }
  return result;
}

export function thresholded(
  value: number,
  limit: number,
  mode: ThresholdMode,
  substitute: number,
): number {
  if (mode === "greater") {
    return value < limit ? substitute : value;
  }
  if (mode === "less") {
    return value > limit ? substitute : value;
  }
  if (Math.abs(value) < limit) {
    return substitute;
  }
  if (mode === "hard" || value === 0) {
    return value;
  }
  return value - limit * (mode === "soft" ? Math.sign(value) : limit / value);
}

/**
 * The firm threshold (Gao and Bruce, 1997): zero up to `low`, unchanged above `high`, and linear
 * between. With equal limits it is a hard threshold.
 */
export function thresholdFirm(values: ArrayLike<number>, low: number, high: number): Float64Array {
  if (readMagnitude(low, "The lower limit") > readMagnitude(high, "The upper limit")) {
    refuse("high", `The upper limit, ${high}, is below the lower one, ${low}.`);
  }
  return readValues(values).map((value) => {
    const size = Math.abs(value);
    if (size >= high) {
      return value;
    }
    return size <= low ? 0 : Math.sign(value) * high * ((size - low) / (high - low));
  });
}
