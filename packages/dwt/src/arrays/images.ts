import { readChoice, readOptions, refuse, requireObject } from "../input.js";
import type { FilteringOptions, Kit, WaveletLike } from "../kit.js";
import type { SwtOptions } from "../stationary.js";
import {
  type ArrayBands,
  type ArrayRecipe,
  type AxesOptions,
  type DwtnOptions,
  iswtn,
  type OneLevelBands,
  type OneLevelInput,
  onlyLevel,
  type StationaryArrayBands,
  type StationaryRecipe,
  swtn,
  type WavedecnOptions,
  wavedecn,
  waverecn,
} from "./any-dimension.js";
import type { NdArray, NdInput } from "./nd-array.js";
import { countLevels, type Pyramid, type PyramidInput } from "./pyramid.js";

/** The details of one level of an image: PyWavelets' cH, cV and cD. */
export type ImageDetails<Band = NdArray> = Record<"horizontal" | "vertical" | "diagonal", Band>;

type DetailsInput = Partial<ImageDetails<NdInput | null>>;

/** Two axes, by default the last two. */
export function onPlane<Options extends AxesOptions>(options: Options): Options {
  const { axes = [-2, -1] } = readOptions(options);
  if (axes?.length !== 2) {
    refuse("axes", "A two-dimensional transform needs two axes.");
  }
  return { ...options, axes };
}

export function withNames<Bands extends Pyramid>(
  bands: Bands,
): Omit<Bands, "details"> & Pyramid<ImageDetails> {
  const details = bands.details.map(({ da, ad, dd }) => ({
    horizontal: da,
    vertical: ad,
    diagonal: dd,
  }));
  return { ...bands, details };
}

function withKeys<Bands extends AxesOptions & Pyramid<DetailsInput, NdInput>>(
  bands: Bands,
  maker: string,
): Omit<Bands, "details"> & PyramidInput {
  requireObject(bands, maker);
  countLevels(bands.details);
  const details = bands.details.map((level) => {
    for (const name of Object.keys(level)) {
      readChoice(name, ["horizontal", "vertical", "diagonal"], "band");
    }
    return { da: level.horizontal, ad: level.vertical, dd: level.diagonal };
  });
  return { ...onPlane(bands), details };
}

export function wavedec2(
  kit: Kit,
  image: NdInput,
  wavelet: WaveletLike,
  options: WavedecnOptions = {},
): ArrayBands<ImageDetails> {
  return withNames(wavedecn(kit, image, wavelet, onPlane(options)));
}

export function waverec2(
  kit: Kit,
  bands: ArrayRecipe & Pyramid<DetailsInput, NdInput>,
  options: FilteringOptions = {},
): NdArray {
  return waverecn(kit, withKeys(bands, "wavedec2"), options);
}

export function dwt2(
  kit: Kit,
  image: NdInput,
  wavelet: WaveletLike,
  options: DwtnOptions = {},
): OneLevelBands<ImageDetails> {
  return onlyLevel(wavedec2(kit, image, wavelet, { ...readOptions(options), level: 1 }));
}

export function idwt2(
  kit: Kit,
  bands: OneLevelInput<DetailsInput>,
  options: FilteringOptions = {},
): NdArray {
  requireObject(bands, "dwt2");
  return waverec2(kit, { ...bands, details: [bands.details] }, options);
}

export function swt2(
  kit: Kit,
  image: NdInput,
  wavelet: WaveletLike,
  options: SwtOptions & AxesOptions = {},
): StationaryArrayBands<ImageDetails> {
  return withNames(swtn(kit, image, wavelet, onPlane(options)));
}

export function iswt2(
  kit: Kit,
  bands: StationaryRecipe & Pyramid<DetailsInput, NdInput>,
  options: FilteringOptions = {},
): NdArray {
  return iswtn(kit, withKeys(bands, "swt2"), options);
}
