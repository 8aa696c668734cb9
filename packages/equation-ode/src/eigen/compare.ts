import type { DyadicMesh } from "@dyadic/piecewise";
import { errorScales, settle } from "./modes.js";
import { distance } from "./nearest.js";
import type { Roughness } from "./roughness.js";
import type { Spectrum } from "./search.js";
import type { Pair } from "./shifted.js";

/** A spectrum, with how well its mesh resolves the modes. */
export interface Level {
  readonly mesh: DyadicMesh;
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
  /** How far each eigenvalue moved between the meshes. */
  readonly gaps: readonly number[];
}

/** Tails below this are rounding, unless their cell is as deep as those at a singular point. */
const TAIL_NOISE = 1e-11;
const GRADED = 12;
/** The error can fall as slowly as one over the number of halvings, which is at most this. */
const SLOWEST = 400;

/** Judges `fine`, whose mesh is that of `coarse` halved. `before` may have judged `coarse` so. */
export function compare(coarse: Level, fine: Level, before?: Comparison): Comparison {
  const { spectrum, roughness } = fine;
  const pairs = settle(spectrum);
  const gaps = gapsTo(spectrum.wanted, coarse.spectrum);
  // A value that only the coarser mesh has is as much of a doubt as one that only the finer has.
  const lost = Math.max(...gapsTo(coarse.spectrum.wanted, spectrum));
  if (lost > 2 * Math.max(...gaps)) gaps[gaps.length - 1] = lost;
  // At a singular point a halving removes only a part of the error: sum the geometric series.
  const isSlow = fine.mesh.cells.some(({ level }, cell) => {
    const floor = level >= GRADED ? 0 : TAIL_NOISE;
    return roughness.tails[cell] > Math.max(floor, coarse.roughness.tails[cell >> 1] / 8);
  });
  const errors = pairs.map(({ noise }, k) => {
    const ratio = before?.spectrum === coarse.spectrum ? gaps[k] / before.gaps[k] : 1;
    const rest = ratio < 1 ? Math.min(SLOWEST, (2 * ratio) / (1 - ratio)) : SLOWEST;
    return gaps[k] + noise + (isSlow ? rest * Math.max(0, gaps[k] - 4 * noise) : 0);
  });
  const scales = errorScales(pairs, spectrum.spare);
  const worst = (values: readonly number[]): number => {
    const most = Math.max(...values.map((value, k) => value / scales[k]));
    return most >= 0 ? most : Number.POSITIVE_INFINITY;
  };

  return {
    spectrum,
    pairs,
    errors,
    estimate: worst(errors),
    rounding: worst(pairs.map(({ noise }) => noise)),
    gaps,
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
