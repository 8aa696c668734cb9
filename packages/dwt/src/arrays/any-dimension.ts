import type { Wavelet } from "@dyadic/filters";
import type { ExtensionMode, Samples } from "../extension.js";
import { blaming, readOptions, refuse, requireObject, requireRoom } from "../input.js";
import {
  type FilteringOptions,
  type Kit,
  readCell,
  readExtensionMode,
  readWavelet,
  type WaveletLike,
} from "../kit.js";
import { levelWarnings, readLevel } from "../level.js";
import { type SwtOptions, stationaryLevel, stationaryScheme } from "../stationary.js";
import { decimated, signalLength } from "../step.js";
import {
  asArray,
  type NdArray,
  type NdInput,
  readArray,
  readAxes,
  readShape,
  requireFiniteArray,
} from "./nd-array.js";
import {
  countLevels,
  type Details,
  decompose,
  type Pyramid,
  type PyramidInput,
  reconstruct,
} from "./pyramid.js";
import { createLevels, type Level } from "./separable.js";

export interface AxesOptions {
  /** The axes to transform; negative ones count from the last. */
  readonly axes?: readonly number[];
}

export interface DwtnOptions extends FilteringOptions, AxesOptions {
  /** The default is `symmetric`. */
  readonly mode?: ExtensionMode;
}

export interface WavedecnOptions extends DwtnOptions {
  /** The default is `dwtMaxLevel` of the shortest of the axes. */
  readonly level?: number;
}

/** What an inverse needs besides the bands. */
export interface ArrayRecipe extends AxesOptions {
  readonly wavelet: WaveletLike;
  readonly mode?: ExtensionMode;
  /** Without it, an odd axis comes back one sample longer, as in PyWavelets. */
  readonly shape?: readonly number[];
}

export interface TransformedArray extends Required<ArrayRecipe> {
  readonly wavelet: Wavelet;
  readonly warnings: readonly string[];
}

export interface ArrayBands<OfLevel = Details> extends TransformedArray, Pyramid<OfLevel> {
  readonly level: number;
}

export interface OneLevelBands<OfLevel = Details> extends TransformedArray {
  readonly approximation: NdArray;
  readonly details: OfLevel;
}

export interface OneLevelInput<OfLevel> extends ArrayRecipe {
  readonly approximation: NdInput;
  readonly details: OfLevel;
}

export interface StationaryRecipe extends AxesOptions {
  readonly wavelet: WaveletLike;
  readonly norm?: boolean;
}

export interface StationaryArrayBands<OfLevel = Details>
  extends Required<StationaryRecipe>,
    Pyramid<OfLevel> {
  readonly wavelet: Wavelet;
  readonly level: number;
  /** The approximation at every level, coarsest first. The inverse does not read them. */
  readonly approximations: NdArray[];
}

/** Checks the arguments of a decimated transform, and lays out its levels. */
export function prepare(
  kit: Kit,
  shape: readonly number[],
  wavelet: WaveletLike,
  options: WavedecnOptions,
): TransformedArray & { readonly levels: Level[] } {
  const bank = readWavelet(kit, wavelet);
  const mode = readExtensionMode(readOptions(options).mode);
  const axes = readAxes(options.axes, shape.length);
  const lengths = axes.map((axis) => shape[axis]);
  const [shortest, longest] = [Math.min(...lengths), Math.max(...lengths)];
  // A short axis sets the default, but does not forbid the levels that a long one has room for.
  const level = readLevel(options.level, options.level === undefined ? shortest : longest, bank);
  const scheme = decimated(readCell(kit, bank, longest, options), mode);
  const levels = createLevels(scheme, shape, axes, level);
  return {
    wavelet: bank,
    mode,
    shape,
    axes,
    warnings: levelWarnings(level, shortest, bank),
    levels,
  };
}

export function wavedecn(
  kit: Kit,
  array: NdInput,
  wavelet: WaveletLike,
  options: WavedecnOptions = {},
): ArrayBands {
  const input = asArray(array);
  const { levels, ...recipe } = prepare(kit, input.shape, wavelet, options);
  const pyramid = blaming(
    levels.length,
    () => requireFiniteArray(input),
    () => decompose(levels, input),
  );
  return { ...recipe, level: levels.length, ...pyramid };
}

export function waverecn(
  kit: Kit,
  bands: ArrayRecipe & PyramidInput,
  options: FilteringOptions = {},
): NdArray {
  requireObject(bands, "wavedecn");
  const { wavelet, mode, details } = bands;
  const level = countLevels(details);
  const approximation = readArray(bands.approximation, "approximation");
  const shape = readShape(bands.shape ?? impliedShape(kit, bands, approximation), "shape");
  const settings = { algorithm: readOptions(options).algorithm, mode, level, axes: bands.axes };
  const { levels, axes } = prepare(kit, shape, wavelet, settings);
  return reconstruct(levels, axes.length, approximation, details);
}

function impliedShape(
  kit: Kit,
  { wavelet, mode, axes, details }: ArrayRecipe & PyramidInput,
  approximation: NdArray<Samples>,
): readonly number[] {
  if (details.length === 0) {
    return approximation.shape;
  }
  const finest = Object.values(details[details.length - 1]).find((band) => band);
  if (!finest && details.length > 1) {
    refuse("shape", "Give the shape, or a band of the finest details.");
  }
  const { shape } = finest ? asArray(finest, "details") : approximation;
  const taps = readWavelet(kit, wavelet).decLo.length;
  const along = readAxes(axes, shape.length);
  return shape.map((length, axis) =>
    along.includes(axis) ? signalLength(length, taps, readExtensionMode(mode)) : length,
  );
}

export function dwtn(
  kit: Kit,
  array: NdInput,
  wavelet: WaveletLike,
  options: DwtnOptions = {},
): OneLevelBands {
  return onlyLevel(wavedecn(kit, array, wavelet, { ...readOptions(options), level: 1 }));
}

export function onlyLevel<OfLevel>(bands: ArrayBands<OfLevel>): OneLevelBands<OfLevel> {
  const { level: _level, details, ...rest } = bands;
  return { ...rest, details: details[0] };
}

export function idwtn(
  kit: Kit,
  bands: OneLevelInput<PyramidInput["details"][number]>,
  options: FilteringOptions = {},
): NdArray {
  requireObject(bands, "dwtn");
  return waverecn(kit, { ...bands, details: [bands.details] }, options);
}

export function swtn(
  kit: Kit,
  array: NdInput,
  wavelet: WaveletLike,
  options: SwtOptions & AxesOptions = {},
): StationaryArrayBands {
  const input = readArray(array);
  const { levels, ...recipe } = prepareStationary(kit, input, wavelet, readOptions(options));
  requireRoom(levels.length * 2 ** recipe.axes.length * input.data.length);
  const approximations: NdArray[] = [];
  const pyramid = decompose(levels, input, (approximation) =>
    approximations.unshift(approximation),
  );
  return { ...recipe, level: levels.length, ...pyramid, approximations };
}

export function iswtn(
  kit: Kit,
  bands: StationaryRecipe & PyramidInput,
  options: FilteringOptions = {},
): NdArray {
  requireObject(bands, "swtn");
  const { wavelet, norm, details } = bands;
  const approximation = readArray(bands.approximation, "approximation");
  const settings = { ...readOptions(options), norm, axes: bands.axes, level: countLevels(details) };
  const { levels, axes } = prepareStationary(kit, approximation, wavelet, settings);
  return reconstruct(levels, axes.length, approximation, details);
}

function prepareStationary(
  kit: Kit,
  { shape }: NdArray<Samples>,
  wavelet: WaveletLike,
  options: SwtOptions & AxesOptions,
): { wavelet: Wavelet; norm: boolean; axes: number[]; levels: Level[] } {
  const { norm = false } = options;
  const bank = readWavelet(kit, wavelet);
  const axes = readAxes(options.axes, shape.length);
  const lengths = axes.map((axis) => shape[axis]);
  const level = stationaryLevel(options.level, lengths, bank);
  const scheme = stationaryScheme(readCell(kit, bank, Math.max(...lengths), options), norm);
  return { wavelet: bank, norm, axes, levels: createLevels(scheme, shape, axes, level) };
}
