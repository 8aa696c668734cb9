import { isSingular } from "../adaptive/verify.js";
import type { Roughness } from "./meshing.js";
import { errorScales, settle } from "./modes.js";
import { distance, type Spectrum } from "./search.js";
import type { Pair } from "./shifted.js";

/** A spectrum, with how well its mesh resolves the modes. */
export interface Level {
  readonly spectrum: Spectrum;
  readonly roughness: Roughness;
}

/** The evidence on the finer of two spectra. */
export interface Comparison {
  readonly spectrum: Spectrum;
  readonly pairs: readonly Pair[];
  /** Absolute, for each pair. */
  readonly errors: readonly number[];
  /** The largest relative error, and the largest part that no refinement would remove. */
  readonly estimate: number;
  readonly rounding: number;
  readonly singular: boolean;
}

/** Tails below this are rounding, and their ratio means nothing. */
const TAIL_NOISE = 1e-11;

/** Judges `fine`, whose mesh is that of `coarse` halved. */
export function compare(coarse: Level, fine: Level): Comparison {
  const { spectrum, roughness } = fine;
  const pairs = settle(spectrum);
  const gaps = gapsTo(spectrum.wanted, coarse.spectrum);
  // A value that only the coarser mesh has is as much of a doubt as one that only the finer has.
  const lost = Math.max(...gapsTo(coarse.spectrum.wanted, spectrum));
  if (lost > 2 * Math.max(...gaps)) gaps[gaps.length - 1] = lost;
  // At a singular point a halving removes only a part of the error: sum the geometric series.
  const ratio = roughness.worst > TAIL_NOISE ? roughness.worst / coarse.roughness.worst : 0;
  const factor = Math.max(1, ratio / (1 - Math.min(ratio, 0.99)));
  const errors = pairs.map(({ noise }, k) => Math.min(factor, 100) * gaps[k] + noise);
  const scales = errorScales(pairs, spectrum.spare);
  const worst = (values: readonly number[]): number => {
    const most = Math.max(...values.map((value, k) => value / scales[k]));
    return most >= 0 ? most : Number.POSITIVE_INFINITY;
  };
  const { stage } = roughness;
  return {
    spectrum,
    pairs,
    errors,
    estimate: worst(errors),
    rounding: worst(pairs.map(({ noise }) => noise)),
    singular: stage !== undefined && isSingular({ ...stage, units: spectrum.shifted.units }),
  };
}

/** The distance from each value to a partner of its own in another spectrum. */
export function gapsTo(values: readonly Pair[], { wanted, spare }: Spectrum): number[] {
  const partners = [...wanted, ...spare];
  return values.map((value) => {
    const gaps = partners.map((partner) => distance(value, partner));
    const least = Math.min(...gaps);
    partners.splice(gaps.indexOf(least), 1);
    return least;
  });
}
