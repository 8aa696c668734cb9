import type { Wavelet } from "@dyadic/filters";
import { type ExtensionMode, readExtended, type Samples } from "./extension.js";
import { readChoice, readMagnitude, readOptions, readSignal } from "./input.js";
import { type Kit, readExtensionMode, readMode, readWavelet, type WaveletLike } from "./kit.js";
import { cleanLevel, levelWarnings, readLevel } from "./level.js";
import { dwtPlan, type WavedecOptions } from "./multilevel.js";
import {
  bayesThreshold,
  noiseDeviation,
  noiseGains,
  sureThreshold,
  universalThreshold,
} from "./noise.js";
import { iswt, stationaryBands } from "./stationary.js";
import { thresholded } from "./threshold.js";

const rules = ["universal", "sure", "bayes"] as const;

export interface DenoiseOptions extends WavedecOptions {
  /** The default is `sym4`. */
  readonly wavelet?: WaveletLike;
  /** The default is `dwtMaxLevel`, kept between 1 and 8. */
  readonly level?: number;
  /** `swt`, the default, averages over all shifts. `dwt` needs less time and memory. */
  readonly transform?: "swt" | "dwt";
  /** A rule, `universal` by default, or one threshold for all levels in the signal's units. */
  readonly threshold?: (typeof rules)[number] | number;
  /** The default is `soft` for `sure` and `bayes`, which are derived for it, and otherwise `hard`. */
  readonly shrink?: "soft" | "hard" | "garrote";
  /** The deviation of the noise. By default it is estimated from the finest details. */
  readonly sigma?: number;
}

export interface Denoised {
  readonly values: Float64Array;
  readonly wavelet: Wavelet;
  readonly level: number;
  readonly sigma: number;
  /** One for each level of details, coarsest first. */
  readonly thresholds: number[];
  readonly warnings: readonly string[];
}

interface Analysis {
  /** Finest first. */
  readonly details: Float64Array[];
  /** The part of a band that lies over the signal. */
  inner(band: Float64Array): Float64Array;
  inverse(): Float64Array;
}

export function denoise(
  kit: Kit,
  samples: ArrayLike<number>,
  options: DenoiseOptions = {},
): Denoised {
  const signal = readSignal(samples);
  const { length } = signal;
  const { threshold = "universal" } = readOptions(options);
  const wavelet = readWavelet(kit, options.wavelet ?? "sym4");
  const usualLevel = Math.min(Math.max(cleanLevel(length, wavelet), 1), 8);
  const level = readLevel(options.level ?? usualLevel, length, wavelet);
  const rule =
    typeof threshold === "number"
      ? readMagnitude(threshold, "threshold")
      : readChoice(threshold, rules, "threshold");
  const usualShrink = rule === "sure" || rule === "bayes" ? "soft" : "hard";
  const shrink = readChoice(options.shrink ?? usualShrink, ["soft", "hard", "garrote"], "shrink");
  const usualTransform = readMode(options.mode) === "length-preserving" ? "dwt" : "swt";
  const transform = readChoice(options.transform ?? usualTransform, ["swt", "dwt"], "transform");

  const analyse = transform === "swt" ? stationaryAnalysis : decimatedAnalysis;
  const { details, inner, inverse } = analyse(kit, signal, wavelet, { ...options, level });
  const gains = noiseGains(wavelet, level);
  const estimate = (): number => (level === 0 ? 0 : noiseDeviation(inner(details[0])) / gains[0]);
  const sigma = readMagnitude(options.sigma ?? estimate(), "sigma");
  const thresholds = details.map((band, depth) => {
    const limit =
      typeof rule === "number" ? rule : byRule(rule, inner(band), sigma * gains[depth], length);
    for (let i = 0; i < band.length; i++) {
      band[i] = thresholded(band[i], limit, shrink, 0);
    }
    return limit;
  });
  const warnings = levelWarnings(level, length, wavelet);
  return { values: inverse(), wavelet, level, sigma, thresholds: thresholds.reverse(), warnings };
}

function byRule(
  rule: (typeof rules)[number],
  band: Float64Array,
  sigma: number,
  length: number,
): number {
  const universal = universalThreshold(length);
  if (rule === "universal" || sigma === 0 || band.length === 0) {
    return sigma * universal;
  }
  const choose = rule === "sure" ? sureThreshold : bayesThreshold;
  return sigma * Math.min(choose(band, sigma), universal);
}

function decimatedAnalysis(
  kit: Kit,
  signal: Samples,
  wavelet: Wavelet,
  options: WavedecOptions,
): Analysis {
  const plan = dwtPlan(kit, signal.length, wavelet, options);
  const bands = plan.forward(signal);
  return {
    details: bands.slice(1).reverse(),
    inner: (band) => band,
    inverse: () => plan.inverse(bands),
  };
}

/** Translation-invariant denoising (Coifman and Donoho, 1995), of the signal with its margins. */
function stationaryAnalysis(
  kit: Kit,
  signal: Samples,
  wavelet: Wavelet,
  { mode, level, algorithm }: WavedecOptions & { readonly level: number },
): Analysis {
  const { length } = signal;
  const extension = readExtensionMode(mode);
  const margin = marginFor(extension, length, (wavelet.decLo.length - 1) * (2 ** level - 1));
  const extended = new Float64Array(length + 2 * margin);
  readExtended(signal, extension, -margin, extended.length, extended);
  const { coefficients } = stationaryBands(kit, extended, wavelet, { level, algorithm });
  return {
    details: coefficients.slice(1).reverse(),
    inner: (band) => band.subarray(margin, margin + length),
    inverse: () =>
      iswt(kit, { wavelet, coefficients }, { algorithm }).slice(margin, margin + length),
  };
}

function marginFor(mode: ExtensionMode, length: number, reach: number): number {
  return mode === "periodic" || mode === "periodization" ? 0 : Math.min(reach, 2 * length);
}
