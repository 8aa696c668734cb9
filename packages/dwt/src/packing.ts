import {
  type NdArray,
  readArray,
  readAxes,
  requireShape,
  sizeOf,
  zeros,
} from "./arrays/nd-array.js";
import type { Details, Pyramid } from "./arrays/pyramid.js";
import { asSamples, refuse, requireObject } from "./input.js";

type SignalBands = { readonly coefficients: readonly Float64Array[] };
type ArrayBands = Pyramid & { readonly axes?: readonly number[] };

/** Where a band lies in the packed array. */
export interface Region {
  /** 0 for the approximation, then 1 for the coarsest details, and so on. */
  readonly index: number;
  readonly key: string;
  readonly start: readonly number[];
  readonly shape: readonly number[];
}

export interface Packed extends NdArray {
  readonly regions: readonly Region[];
}

const imageKeys: Readonly<Record<string, string>> = {
  horizontal: "da",
  vertical: "ad",
  diagonal: "dd",
};

/**
 * Packs the bands of a multilevel transform into one array, as PyWavelets does: end to end for a
 * signal, and in Mallat's nested corners for an array, with `padding` in the gaps.
 */
export function coeffsToArray(bands: SignalBands | ArrayBands, padding = 0): Packed {
  const pyramid = asPyramid(bands);
  const { shape, regions } = layOut(pyramid);
  const { data } = zeros(shape);
  data.fill(padding);
  for (const region of regions) {
    const { index, key } = region;
    const band = index === 0 ? pyramid.approximation : pyramid.details[index - 1][key];
    eachRow(region, shape, (inBand, inPacked, count) => {
      data.set(band.data.subarray(inBand, inBand + count), inPacked);
    });
  }
  return { data, shape, regions };
}

/** Undoes `coeffsToArray`: the bands `like`, with their numbers read from `packed`. */
export function arrayToCoeffs<Bands extends SignalBands | ArrayBands>(
  packed: ArrayLike<number> | NdArray<ArrayLike<number>>,
  like: Bands,
): Bands {
  const pyramid = asPyramid(like);
  const { shape, regions } = layOut(pyramid);
  const flat = typeof packed === "object" && packed !== null && "length" in packed;
  const source = readArray(flat ? { data: packed, shape } : packed, "packed");
  requireShape(source, shape, "packed");
  const levels: Details[] = [{}, ...pyramid.details.map(() => ({}))];
  for (const region of regions) {
    const band = zeros(region.shape);
    eachRow(region, shape, (inBand, inPacked, count) => {
      band.data.set(source.data.subarray(inPacked, inPacked + count), inBand);
    });
    levels[region.index][region.key] = band;
  }
  return "coefficients" in like
    ? { ...like, coefficients: levels.map((level) => Object.values(level)[0].data) }
    : { ...like, approximation: levels[0].approximation, details: levels.slice(1) };
}

function asPyramid(bands: SignalBands | ArrayBands): ArrayBands {
  requireObject(bands, "wavedec");
  if ("coefficients" in bands) {
    const [approximation, ...details] = bands.coefficients.map((band, index) => {
      const data = asSamples(band, `coefficients[${index}]`) as Float64Array;
      return { data, shape: [data.length] };
    });
    return { approximation, details: details.map((d) => ({ d })) };
  }
  if (!Array.isArray(bands.details)) {
    refuse("bands", "Only the bands of a multilevel transform can be packed.");
  }
  return bands;
}

function layOut({ approximation, details, axes }: ArrayBands): Omit<Packed, "data"> {
  let { shape } = approximation;
  const along = readAxes(axes, shape.length);
  const regions = [{ index: 0, key: "approximation", start: shape.map(() => 0), shape }];
  for (const [index, level] of details.entries()) {
    const corner = shape;
    for (const [key, band] of Object.entries(level)) {
      const letters = Object.hasOwn(imageKeys, key) ? imageKeys[key] : key;
      const start = corner.map((length, axis) =>
        letters[along.indexOf(axis)] === "d" ? length : 0,
      );
      regions.push({ index: index + 1, key, start, shape: band.shape });
      shape = shape.map((length, axis) => Math.max(length, start[axis] + band.shape[axis]));
    }
  }
  return { shape, regions };
}

/** Visits the rows of a region, with their offsets in its band and in the packed array. */
function eachRow(
  { start, shape }: Region,
  packedShape: readonly number[],
  visit: (inBand: number, inPacked: number, count: number) => void,
): void {
  const count = shape[shape.length - 1];
  for (let inBand = 0; inBand < sizeOf(shape); inBand += count) {
    let inPacked = 0;
    for (const [axis, length] of shape.entries()) {
      const index = Math.floor(inBand / sizeOf(shape.slice(axis + 1))) % length;
      inPacked = inPacked * packedShape[axis] + start[axis] + index;
    }
    visit(inBand, inPacked, count);
  }
}
