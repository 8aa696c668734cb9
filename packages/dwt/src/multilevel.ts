import type { Wavelet } from "@dyadic/filters";
import type { Mode } from "./extension.js";
import {
  asSignal,
  isList,
  readCount,
  readOptions,
  refuse,
  requireObject,
  requireRoom,
} from "./input.js";
import {
  type FilteringOptions,
  type Kit,
  readCell,
  readMode,
  readWavelet,
  type WaveletLike,
} from "./kit.js";
import { cleanLevel, readLevel } from "./level.js";
import { type DwtPlan, extensionPlan } from "./plan.js";
import { signalLength } from "./step.js";

export interface DwtOptions extends FilteringOptions {
  /** The default is `symmetric`. */
  readonly mode?: Mode;
  /** Overrides the alignment that the length-preserving mode would choose. */
  readonly shift?: number;
}

export interface WavedecOptions extends DwtOptions {
  /** The default is `dwtMaxLevel`. */
  readonly level?: number;
}

/** What an inverse needs besides the coefficients. */
export interface Recipe {
  readonly wavelet: WaveletLike;
  readonly mode?: Mode;
  /** Without it, a signal of odd length comes back one sample longer, as in PyWavelets. */
  readonly length?: number;
  readonly shift?: number;
}

export interface Transformed extends Recipe {
  readonly wavelet: Wavelet;
  readonly mode: Mode;
  readonly length: number;
  readonly warnings: readonly string[];
}

export interface Bands extends Transformed {
  readonly level: number;
  /** The approximation, then the details from the coarsest to the finest. */
  readonly coefficients: Float64Array[];
}

export interface BandPair extends Transformed {
  readonly approximation: Float64Array;
  readonly detail: Float64Array;
}

/** A band of `null` counts as zeros. */
export type Band = ArrayLike<number> | null;

export function dwtMaxLevel(kit: Kit, length: number, wavelet: WaveletLike): number {
  return cleanLevel(readCount(length, 1, "length"), readWavelet(kit, wavelet));
}

export function dwtPlan(
  kit: Kit,
  length: number,
  wavelet: WaveletLike,
  options: WavedecOptions = {},
): DwtPlan {
  const bank = readWavelet(kit, wavelet);
  const level = readLevel(readOptions(options).level, readCount(length, 1, "length"), bank);
  return createPlan(kit, length, bank, level, options);
}

function createPlan(
  kit: Kit,
  length: number,
  wavelet: Wavelet,
  level: number,
  options: DwtOptions,
): DwtPlan {
  requireRoom(length);
  const { shift } = options;
  const mode = readMode(options.mode);
  const request = { cell: readCell(kit, wavelet, length, options), wavelet, length, level, shift };
  if (mode === "length-preserving") {
    return kit.lengthPreserving(request);
  }
  if (shift !== undefined) {
    refuse("shift", `A shift belongs to the length-preserving mode, and the mode is ${mode}.`);
  }
  return extensionPlan(request, mode);
}

export function wavedec(
  kit: Kit,
  samples: ArrayLike<number>,
  wavelet: WaveletLike,
  options: WavedecOptions = {},
): Bands {
  const signal = asSignal(samples);
  const plan = dwtPlan(kit, signal.length, wavelet, options);
  const { mode, length, level, shift, warnings } = plan;
  const coefficients = plan.forward(signal);
  const bands = { wavelet: plan.wavelet, mode, length, level, coefficients, warnings };
  return shift === undefined ? bands : { ...bands, shift };
}

export function waverec(
  kit: Kit,
  bands: Recipe & { readonly coefficients: readonly Band[] },
  options: FilteringOptions = {},
): Float64Array {
  requireObject(bands, "wavedec");
  const { coefficients, shift } = bands;
  if (!Array.isArray(coefficients) || coefficients.length === 0) {
    refuse("coefficients", "coefficients must list the approximation and then the details.");
  }
  const wavelet = readWavelet(kit, bands.wavelet);
  const mode = readMode(bands.mode);
  const length = readCount(bands.length ?? impliedLength(coefficients, wavelet, mode), 1, "length");
  const settings = { algorithm: readOptions(options).algorithm, mode, shift };
  return createPlan(kit, length, wavelet, coefficients.length - 1, settings).inverse(coefficients);
}

function impliedLength(coefficients: readonly Band[], wavelet: Wavelet, mode: Mode): number {
  const lengthOf = (band: Band): number =>
    isList(band) ? band.length : refuse("length", "Give the length, or all the bands as lists.");
  if (mode === "length-preserving" || coefficients.length === 1) {
    return coefficients.reduce((sum, band) => sum + lengthOf(band), 0);
  }
  const finest = coefficients.at(-1) ?? (coefficients.length === 2 ? coefficients[0] : null);
  const length = signalLength(lengthOf(finest), wavelet.decLo.length, mode);
  if (length < 1) {
    refuse("coefficients", `The bands are too short to have come from ${wavelet.name}.`);
  }
  return length;
}

export function dwt(
  kit: Kit,
  samples: ArrayLike<number>,
  wavelet: WaveletLike,
  options: DwtOptions = {},
): BandPair {
  const oneLevel = { ...readOptions(options), level: 1 };
  const { coefficients, level: _level, ...recipe } = wavedec(kit, samples, wavelet, oneLevel);
  return { ...recipe, approximation: coefficients[0], detail: coefficients[1] };
}

export function idwt(
  kit: Kit,
  bands: Recipe & { readonly approximation: Band; readonly detail: Band },
  options: FilteringOptions = {},
): Float64Array {
  requireObject(bands, "dwt");
  return waverec(kit, { ...bands, coefficients: [bands.approximation, bands.detail] }, options);
}
