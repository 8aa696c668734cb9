import { InputError } from "@dyadic/core";
import { finiteCopy, requireChoice, requireLength, requirePositive, requireWhole } from "../checks.js";
import { fitCoarse } from "./coarse-fit.js";
import type { Spline } from "./b-splines.js";
import { HIGHEST_ORDER, type SplineWaveletOptions, splineWavelets } from "./plan.js";
import { type MergedSamples, mergeTies } from "./ties.js";

export interface SmoothOptions extends SplineWaveletOptions {
  /** The noise's standard deviation in a sample of weight 1. Default: estimated from the data. */
  readonly sigma?: number;
  /** What happens to the details. Default `soft`; `none` keeps them all. */
  readonly threshold?: "soft" | "hard" | "none";
  /** Whether the coarse part is then fitted by least squares, which adds least noise. Default true. */
  readonly refit?: boolean;
}

export interface Smoothed {
  readonly spline: Spline;
  /** The spline at each x, in the order given. */
  readonly fitted: Float64Array;
  readonly sigma: number;
  readonly levels: number;
  /** How many details there are, and how many of them passed the threshold. */
  readonly details: number;
  readonly kept: number;
}

const MEDIAN_OF_NORMAL_MAGNITUDE = 0.6744897501960817;
const MOST_POINTS = 2_000_000;

/** Smooths samples at any places, in any order, by thresholding their spline wavelet details. */
export function smooth(x: ArrayLike<number>, y: ArrayLike<number>, options: SmoothOptions = {}): Smoothed {
  const { order = 4, threshold = "soft", refit = true } = options;
  requireWhole(order, 1, HIGHEST_ORDER, "order");
  requireChoice(threshold, ["soft", "hard", "none"], "threshold");
  if (options.sigma !== undefined && !(options.sigma >= 0 && Number.isFinite(options.sigma))) {
    const message = `"sigma" must be a number that is not negative, not ${options.sigma}.`;
    throw new InputError("bad-value", message, { path: ["sigma"] });
  }
  const given = checkedSamples(x, y, options.weights);
  const samples = mergeTies(given);
  const fewest = Math.max(3, order + 1);
  if (samples.x.length < fewest) {
    const message = `Smoothing at order ${order} needs at least ${fewest} distinct values of x, and there are ${samples.x.length}.`;
    throw new InputError("bad-value", message, { path: ["x"] });
  }

  const plan = splineWavelets(samples.x, { ...options, weights: samples.weights });
  requireWhole(plan.levels, 1, Math.ceil(Math.log2(samples.x.length - 1)), "levels");
  const bands = plan.forward(plan.fromSamples(samples.y));
  const details = bands.slice(1);
  const deviations = plan.deviations();
  const sigma = options.sigma ?? estimateSigma(details[plan.levels - 1], deviations[plan.levels - 1]);

  const universal = threshold === "none" ? 0 : sigma * Math.sqrt(2 * Math.log(samples.x.length));
  let kept = 0;
  for (const [level, band] of details.entries()) {
    for (let k = 0; k < band.length; k++) {
      const limit = universal * deviations[level][k];
      if (Math.abs(band[k]) < limit) band[k] = 0;
      else kept++;
      if (threshold === "soft") band[k] -= Math.sign(band[k]) * limit;
    }
  }
  if (refit) bands[0] = fitCoarse(plan, bands, samples, sigma);

  const spline = plan.spline(plan.inverse(bands));
  const fitted = given.x.map((place) => spline(place));
  return { spline, fitted, sigma, levels: plan.levels, details: plan.size - bands[0].length, kept };
}

function checkedSamples(x: ArrayLike<number>, y: ArrayLike<number>, weights?: ArrayLike<number>): MergedSamples {
  const places = finiteCopy(x, "x");
  const samples = {
    x: places,
    y: finiteCopy(y, "y"),
    weights: weights ? finiteCopy(weights, "weights") : places.map(() => 1),
  };
  requireLength(y, x.length, "y");
  requireLength(samples.weights, x.length, "weights");
  requirePositive(samples.weights, "weights");
  if (x.length > MOST_POINTS) {
    throw new InputError("limit", `Up to ${MOST_POINTS} points can be smoothed, not ${x.length}.`);
  }
  return samples;
}

/** From the median of the finest details, each measured in its own standard deviation. */
function estimateSigma(details: Float64Array, deviations: Float64Array): number {
  const sizes = details.map((detail, k) => Math.abs(detail) / deviations[k]).filter(Number.isFinite).sort();
  if (sizes.length === 0) return 0;
  const median = (sizes[(sizes.length - 1) >> 1] + sizes[sizes.length >> 1]) / 2;
  return median / MEDIAN_OF_NORMAL_MAGNITUDE;
}

