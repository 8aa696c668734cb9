import { InputError } from "@dyadic/core";
import {
  finiteCopy,
  requireChoice,
  requireLength,
  requireWhole,
  sampleWeights,
  sizedCopy,
} from "../checks.js";
import { BSplines, type Spline } from "./b-splines.js";
import { KnotRemoval } from "./knot-removal.js";
import { prefilter } from "./prefilter.js";
import { RunMatrix } from "./run-matrix.js";
import { applyUpdate, type Level, momentUpdate } from "./update.js";
import {
  type Amplification,
  amplification,
  controlVariance,
  detailDeviations,
} from "./variance.js";

export interface SplineWaveletOptions {
  /** Degree plus one, from 1 to 8. Default 4. */
  readonly order?: number;
  /** Default: until about the square root of the number of knots is left. */
  readonly level?: number;
  /** Vanishing moments of each wavelet. Default 2. */
  readonly moments?: number;
  /** `variance` (the default) keeps noise from growing; `cdf` gives the moments and no more. */
  readonly update?: "variance" | "cdf";
  /** The coarse coefficients that each detail updates under `variance`. Default `order + 2`. */
  readonly taps?: number;
  /** Samples behind a coefficient of `fromSamples`, and more in clumps. Default `2 * order + 1`. */
  readonly window?: number;
  /** The reciprocal of each sample's variance, up to a common factor. Default: all 1. */
  readonly weights?: ArrayLike<number>;
}

/** Bands are listed as the coarse coefficients, then the details from coarsest to finest. */
export interface SplineWavelets {
  readonly order: number;
  readonly level: number;
  /** The number of B-splines: `order - 2` more than the knots. */
  readonly size: number;
  /** For the first band, its knots; for each band of details, the knots that it adds. */
  readonly positions: readonly Float64Array[];
  /** The knots once `depth` levels are removed. */
  knots(depth: number): Float64Array;
  /** B-spline coefficients from samples at the knots, exact for polynomials below the order. */
  fromSamples(samples: ArrayLike<number>): Float64Array;
  forward(coefficients: ArrayLike<number>): Float64Array[];
  inverse(bands: readonly ArrayLike<number>[]): Float64Array;
  spline(coefficients: ArrayLike<number>): Spline;
  /** A scaling function, from band 0, or a wavelet. */
  basisFunction(band: number, index: number): Spline;
  /** Each detail's standard deviation when the samples have variance 1 / weight; coarsest first. */
  deviations(): Float64Array[];
  amplification(): Amplification;
}

export const HIGHEST_ORDER = 8;
const MOST_TAPS = 16;
const WIDEST_WINDOW = 1000;

/** Plans the wavelet transform of the splines on some increasing knots. */
export function splineWavelets(
  knots: ArrayLike<number>,
  options: SplineWaveletOptions = {},
): SplineWavelets {
  return planWithLevels(knots, options).plan;
}

/** The plan, and the levels behind it from the finest on. */
export function planWithLevels(
  knots: ArrayLike<number>,
  options: SplineWaveletOptions,
): { plan: SplineWavelets; levels: readonly Level[] } {
  const { order = 4, window = 2 * order + 1 } = options;
  requireWhole(order, 1, HIGHEST_ORDER, "order");
  requireWhole(window, order, WIDEST_WINDOW, "window");
  const basis = new BSplines(increasingKnots(knots, Math.max(2, order)), order);
  const weights = sampleWeights(options, knots.length);

  const levels = planLevels(basis, options);
  const coarsestFirst = levels.toReversed();
  const bases = [basis, ...levels.map(({ removal }) => removal.coarse)];
  const sizes = [bases[levels.length].size, ...coarsestFirst.map(({ removal }) => removal.details)];
  const added = coarsestFirst.map(({ removal }) =>
    new Float64Array(removal.details).map((_, k) => removal.fine.knots[2 * k + 1]),
  );
  let filter: RunMatrix | undefined;
  const sampleFilter = (): RunMatrix => {
    filter ??= prefilter(basis, window, weights);
    return filter;
  };

  function forward(coefficients: ArrayLike<number>): Float64Array[] {
    let coarse = sizedCopy(coefficients, basis.size, "coefficients");
    const details: Float64Array[] = [];
    for (const { removal, update } of levels) {
      const split = removal.split(coarse);
      applyUpdate(update, split, 1);
      coarse = split.slice(0, removal.coarse.size);
      details.unshift(split.slice(removal.coarse.size));
    }
    return [coarse, ...details];
  }

  function inverse(bands: readonly ArrayLike<number>[]): Float64Array {
    requireLength(bands, sizes.length, "bands");
    const [first, ...details] = bands.map((band, b) => sizedCopy(band, sizes[b], `bands[${b}]`));
    return coarsestFirst.reduce((coarse, { removal, update }, level) => {
      const split = new Float64Array(removal.fine.size);
      split.set(coarse);
      split.set(details[level], coarse.length);
      applyUpdate(update, split, -1);
      return removal.merge(split);
    }, first);
  }

  const plan: SplineWavelets = {
    order,
    level: levels.length,
    size: basis.size,
    positions: [bases[levels.length].knots.slice(), ...added],
    knots(depth) {
      requireWhole(depth, 0, levels.length, "depth");
      return bases[depth].knots.slice();
    },
    fromSamples: (samples) => sampleFilter().apply(sizedCopy(samples, weights.length, "samples")),
    forward,
    inverse,
    spline: (coefficients) => basis.spline(sizedCopy(coefficients, basis.size, "coefficients")),
    basisFunction(band, index) {
      requireWhole(band, 0, levels.length, "band");
      requireWhole(index, 0, sizes[band] - 1, "index");
      const bands = sizes.map((size) => new Float64Array(size));
      bands[band][index] = 1;
      return basis.spline(inverse(bands));
    },
    deviations() {
      const noise = RunMatrix.diagonal(weights.map((weight) => 1 / Math.sqrt(weight)));
      return detailDeviations(levels, sampleFilter().multiply(noise)).reverse();
    },
    amplification: () => amplification(levels, basis.size),
  };
  return { plan, levels };
}

function increasingKnots(values: ArrayLike<number>, fewest: number): Float64Array {
  const knots = finiteCopy(values, "knots");
  if (knots.length < fewest) {
    const message = `These splines need at least ${fewest} knots, not ${knots.length}.`;
    throw new InputError("bad-value", message, { path: ["knots"] });
  }
  const i = knots.findIndex((knot, index) => index > 0 && knot <= knots[index - 1]);
  if (i >= 0) {
    const message = `Knots must increase, but knots[${i}] is ${knots[i]}, after ${knots[i - 1]}.`;
    throw new InputError("bad-value", message, { path: ["knots", i] });
  }
  return knots;
}

function planLevels(basis: BSplines, options: SplineWaveletOptions): Level[] {
  const octaves = Math.log2(basis.knots.length - 1);
  const { level: count = Math.round(octaves / 2), moments = 2, update = "variance" } = options;
  requireWhole(count, 0, Math.ceil(octaves), "level");
  requireWhole(moments, 0, HIGHEST_ORDER, "moments");
  requireChoice(update, ["variance", "cdf"], "update");
  const taps = update === "cdf" ? moments : (options.taps ?? Math.max(basis.order, moments) + 2);
  requireWhole(taps, moments, MOST_TAPS, "taps");

  const levels: Level[] = [];
  while (levels.length < count) {
    const removal = new KnotRemoval(levels.at(-1)?.removal.coarse ?? basis);
    levels.push({ removal, update: momentUpdate(removal, taps, moments) });
  }
  if (update === "variance") controlVariance(levels, basis.size);
  return levels;
}
