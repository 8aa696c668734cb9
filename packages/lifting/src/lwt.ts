import { InputError } from "@dyadic/core";
import { finiteCopy, requireChoice, requireLength, requireWhole } from "./checks.js";
import {
  type LiftingScheme,
  type LiftingWavelet,
  type LineStep,
  mergeLine,
  SCHEMES,
  splitLine,
} from "./schemes.js";

export interface LiftingOptions {
  /** Default: until the approximation has at most 8 values along each axis. */
  readonly level?: number;
}

export interface LiftedSignal {
  readonly wavelet: LiftingWavelet;
  /** The approximation, then the details from coarsest to finest: as many values as samples. */
  readonly coefficients: readonly Float64Array[];
}

export interface LiftedImage {
  readonly wavelet: LiftingWavelet;
  readonly level: number;
  /** Rows and columns. */
  readonly shape: readonly [number, number];
  /** Row by row, in Mallat's layout: each level splits the top left block into four. */
  readonly data: Float64Array;
}

// Coefficients are at most 9 times the samples, so every sum of them stays exact.
const LARGEST_SAMPLE = 2 ** 44;
const LARGEST_COEFFICIENT = 2 ** 48;

/** The lifting transform of a signal of any length, mirrored at its ends. */
export function lwt(
  samples: ArrayLike<number>,
  wavelet: LiftingWavelet,
  options: LiftingOptions = {},
): LiftedSignal {
  const { data, level } = lwt2(samples, [1, samples?.length], wavelet, options);
  const coefficients = [data.subarray(0, halved(data.length, level))];
  for (let depth = level; depth > 0; depth--) {
    coefficients.push(data.subarray(halved(data.length, depth), halved(data.length, depth - 1)));
  }
  return { wavelet, coefficients };
}

export function ilwt({ wavelet, coefficients }: LiftedSignal): Float64Array {
  const level = coefficients.length - 1;
  const data = new Float64Array(coefficients.reduce((sum, band) => sum + band.length, 0));
  let start = 0;
  for (const [index, band] of coefficients.entries()) {
    requireLength(band, halved(data.length, level - index) - start, `coefficients[${index}]`);
    data.set(band, start);
    start += band.length;
  }
  return ilwt2({ wavelet, level, shape: [1, data.length], data });
}

/** The lifting transform of an image stored row by row. Columns go first, as in JPEG 2000. */
export function lwt2(
  samples: ArrayLike<number>,
  shape: readonly [number, number],
  wavelet: LiftingWavelet,
  options: LiftingOptions = {},
): LiftedImage {
  const data = finiteCopy(samples, "samples");
  const level = options.level ?? Math.max(0, deepestLevel(shape) - 3);
  const image = { wavelet, level, shape, data };
  const scheme = checkedScheme(image, LARGEST_SAMPLE);
  for (let depth = 0; depth < level; depth++) {
    for (const axis of [0, 1]) sweep(image, depth, axis, scheme, splitLine);
  }
  return image;
}

export function ilwt2(lifted: LiftedImage): Float64Array {
  const image = { ...lifted, data: finiteCopy(lifted.data, "coefficients") };
  const scheme = checkedScheme(image, LARGEST_COEFFICIENT);
  for (let depth = image.level - 1; depth >= 0; depth--) {
    for (const axis of [1, 0]) sweep(image, depth, axis, scheme, mergeLine);
  }
  return image.data;
}

function halved(length: number, times: number): number {
  return Math.ceil(length / 2 ** times);
}

function deepestLevel(shape: readonly number[]): number {
  return Math.ceil(Math.log2(Math.max(...shape)));
}

function checkedScheme(
  { wavelet, level, shape, data }: LiftedImage,
  largest: number,
): LiftingScheme {
  requireChoice(wavelet, Object.keys(SCHEMES), "wavelet");
  for (const axis of [0, 1]) requireWhole(shape[axis], 1, data.length, `shape[${axis}]`);
  requireLength(data, shape[0] * shape[1], "data");
  requireWhole(level, 0, deepestLevel(shape), "level");
  const scheme = SCHEMES[wavelet];
  const isFaulty = (value: number): boolean =>
    !Number.isInteger(value) || Math.abs(value) > largest;
  const index = scheme.integer ? data.findIndex(isFaulty) : -1;
  if (index >= 0) {
    const message =
      `${wavelet} takes whole numbers up to 2^${Math.log2(largest)}, but the value at index ` +
      `${index} is ${data[index]}. Round the values, or use cdf97.`;
    throw new InputError("bad-value", message, { path: [index] });
  }
  return scheme;
}

/** Applies `step` to each line along `axis` of the block that is left after `depth` levels. */
function sweep(
  { shape, data }: LiftedImage,
  depth: number,
  axis: number,
  scheme: LiftingScheme,
  step: LineStep,
): void {
  const line = new Float64Array(halved(shape[axis], depth));
  if (line.length < 2) return;
  const strides = [shape[1], 1];
  const count = halved(shape[1 - axis], depth);
  for (let i = 0; i < count; i++) step(data, i * strides[1 - axis], strides[axis], line, scheme);
}
