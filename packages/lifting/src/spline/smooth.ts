import { InputError } from "@dyadic/core";
import { finiteCopy, requireChoice, requireWhole, sampleWeights, sizedCopy } from "../checks.js";
import type { Spline } from "./b-splines.js";
import { HIGHEST_ORDER, planWithLevels, type SplineWaveletOptions } from "./plan.js";
import { type KeptDetail, planRefit } from "./refit.js";
import { mergeTies } from "./ties.js";

export interface SmoothOptions extends SplineWaveletOptions {
  /** The noise's standard deviation in a sample of weight 1. Default: estimated from the data. */
  readonly sigma?: number;
  /** What happens to the details. Default `soft`; `none` keeps them all. */
  readonly shrink?: "soft" | "hard" | "none";
  /** Whether what is kept is then fitted to the samples, which adds less noise. Default true. */
  readonly refit?: boolean;
}

export interface Smoothed {
  readonly spline: Spline;
  /** The spline at each x, in the order given. */
  readonly fitted: Float64Array;
  readonly sigma: number;
  readonly level: number;
  /** How many details there are, and how many of them passed the threshold. */
  readonly details: number;
  readonly kept: number;
}

const MEDIAN_OF_NORMAL_MAGNITUDE = 0.6744897501960817;
const MOST_POINTS = 2 ** 20;

/** Smooths samples at any places, in any order, by thresholding their spline wavelet details. */
export function smooth(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  options: SmoothOptions = {},
): Smoothed {
  return smoother(x, options)(y);
}

/** `smooth` for many series sampled at the same places. Nearly all the work depends on `x` alone. */
export function smoother(
  x: ArrayLike<number>,
  options: SmoothOptions = {},
): (y: ArrayLike<number>) => Smoothed {
  const { order = 4, shrink = "soft", refit = true } = options;
  requireWhole(order, 1, HIGHEST_ORDER, "order");
  requireChoice(shrink, ["soft", "hard", "none"], "shrink");
  if (options.sigma !== undefined && !(options.sigma >= 0 && Number.isFinite(options.sigma))) {
    const message = `"sigma" must be a number that is not negative, not ${options.sigma}.`;
    throw new InputError("bad-value", message, { path: ["sigma"] });
  }
  const places = finiteCopy(x, "x");
  const ties = mergeTies(places, sampleWeights(options, places.length));
  const count = ties.knots.length;
  requireKnots(count, order);
  if (options.level !== undefined)
    requireWhole(options.level, 1, Math.ceil(Math.log2(count - 1)), "level");
  const { plan, levels } = planWithLevels(ties.knots, { ...options, weights: ties.weights });
  const deviations = plan.deviations();
  const finest = plan.level - 1;
  const fit = refit && shrink !== "none" ? planRefit(levels, ties) : undefined;

  return (y) => {
    const means = ties.means(sizedCopy(y, places.length, "y"));
    const [coarse, ...details] = plan.forward(plan.fromSamples(means));
    const sigma = options.sigma ?? estimateSigma(details[finest], deviations[finest]);
    const limit = shrink === "none" ? 0 : sigma * Math.sqrt(2 * Math.log(count));
    const kept = keepAbove(details, deviations, limit, shrink === "soft");
    const refitted = fit?.(means, kept, sigma);
    if (refitted) coarse.set(refitted.subarray(0, coarse.length));
    for (const band of details) band.fill(0);
    for (const [k, { level, index, value }] of kept.entries()) {
      details[level][index] = refitted?.[coarse.length + k] ?? value;
    }
    const spline = plan.spline(plan.inverse([coarse, ...details]));
    const fitted = places.map((place) => spline(place));
    const counts = { details: plan.size - coarse.length, kept: kept.length };
    return { spline, fitted, sigma, level: plan.level, ...counts };
  };
}

/** The details that exceed `limit` times their own deviation. */
function keepAbove(
  details: readonly Float64Array[],
  deviations: readonly Float64Array[],
  limit: number,
  shrinks: boolean,
): KeptDetail[] {
  const kept: KeptDetail[] = [];
  for (const [level, band] of details.entries()) {
    band.forEach((detail, index) => {
      const deviation = deviations[level][index];
      const excess = 1 - (limit * deviation) / Math.abs(detail);
      const share = shrinks ? excess : 1;
      if (excess > 0) kept.push({ level, index, value: share * detail, share, deviation });
    });
  }
  return kept;
}

function requireKnots(count: number, order: number): void {
  const fewest = Math.max(3, order + 1);
  if (count < fewest) {
    const message = `Smoothing at order ${order} needs at least ${fewest} distinct values of x, and there are ${count}.`;
    throw new InputError("bad-value", message, { path: ["x"] });
  }
  if (count > MOST_POINTS) {
    const message = `Up to ${MOST_POINTS} distinct values of x can be smoothed, not ${count}.`;
    throw new InputError("limit", message, { path: ["x"] });
  }
}

/** From the median of the finest details, each measured in its own standard deviation. */
function estimateSigma(details: Float64Array, deviations: Float64Array): number {
  const sizes = details
    .map((detail, k) => Math.abs(detail) / deviations[k])
    .filter(Number.isFinite)
    .sort();
  if (sizes.length === 0) return 0;
  const median = (sizes[(sizes.length - 1) >> 1] + sizes[sizes.length >> 1]) / 2;
  return median / MEDIAN_OF_NORMAL_MAGNITUDE;
}
