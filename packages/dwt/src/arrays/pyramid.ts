import type { Samples } from "../extension.js";
import { blaming, readChoice, refuse } from "../input.js";
import {
  asArray,
  copyOf,
  type NdArray,
  type NdInput,
  requireFiniteArray,
  requireShape,
  zeros,
} from "./nd-array.js";
import { bandKeys, type Level } from "./separable.js";

/** The details of one level, under keys such as `ad`: approximation, then detail, axis by axis. */
export type Details<Band = NdArray> = Record<string, Band>;

export interface Pyramid<OfLevel = Details, Band = NdArray> {
  readonly approximation: Band;
  /** From the coarsest level to the finest. */
  readonly details: readonly OfLevel[];
}

/** In the input of an inverse, a detail band that is missing or `null` counts as zeros. */
export type PyramidInput = Pyramid<Partial<Details<NdInput | null>>, NdInput>;

/** Splits the approximation again and again. `visit` sees each new one. */
export function decompose(
  levels: readonly Level[],
  array: NdArray<Samples>,
  visit?: (approximation: NdArray) => void,
): Pyramid {
  const details: Details[] = [];
  let approximation: NdArray | undefined;
  for (const level of levels) {
    const bands = level.split(approximation ?? array);
    const named = bandKeys(Math.log2(bands.length)).map((key, band) => [key, bands[band]]);
    details.unshift(Object.fromEntries(named.slice(1)));
    approximation = bands[0];
    visit?.(approximation);
  }
  return { approximation: approximation ?? copyOf(array), details };
}

export function countLevels(details: unknown): number {
  if (!Array.isArray(details) || details.some((level) => typeof level !== "object" || !level)) {
    refuse("details", "details must list an object of bands for each level.");
  }
  return details.length;
}

export function reconstruct(
  levels: readonly Level[],
  axes: number,
  approximation: NdArray<Samples>,
  details: PyramidInput["details"],
): NdArray {
  const keys = bandKeys(axes).slice(1);
  let merged: NdArray | undefined;
  for (const [index, level] of levels.toReversed().entries()) {
    const coarse = merged ?? approximation;
    requireShape(coarse, level.bandShape, "approximation");
    for (const key of Object.keys(details[index])) {
      readChoice(key, keys, "band");
    }
    const names = keys.map((key) => `details[${index}].${key}`);
    const bands = keys.map((key, at) => {
      const array = asArray(details[index][key] ?? zeros(coarse.shape), names[at]);
      requireShape(array, coarse.shape, names[at]);
      return array;
    });
    merged = blaming(
      levels.length,
      () => bands.map((band, at) => requireFiniteArray(band, names[at])),
      () => level.merge([coarse, ...bands]),
    );
  }
  return merged ?? copyOf(approximation);
}
