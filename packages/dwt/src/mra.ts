import { iswtn, swtn, type WavedecnOptions, wavedecn, waverecn } from "./arrays/any-dimension.js";
import { type ImageDetails, onPlane, withNames } from "./arrays/images.js";
import { type NdArray, type NdInput, zeros } from "./arrays/nd-array.js";
import type { Pyramid, PyramidInput } from "./arrays/pyramid.js";
import type { Mode } from "./extension.js";
import { asSignal, readChoice, readOptions, refuse, requireRoom } from "./input.js";
import type { Kit, WaveletLike } from "./kit.js";
import { dwtPlan, type WavedecOptions } from "./multilevel.js";
import { iswt, stationaryBands } from "./stationary.js";

export interface MraOptions {
  /** The default is `swt`, whose parts shift with the signal. It is always periodic. */
  readonly transform?: "swt" | "dwt";
}

function isStationary(options: MraOptions & { readonly mode?: Mode }): boolean {
  const { transform = "swt", mode = "periodization" } = readOptions(options);
  const stationary = readChoice(transform, ["swt", "dwt"], "transform") === "swt";
  if (stationary && mode !== "periodization") {
    refuse("mode", `The stationary transform is periodic. For ${mode}, give transform: "dwt".`);
  }
  return stationary;
}

export function mra(
  kit: Kit,
  samples: ArrayLike<number>,
  wavelet: WaveletLike,
  options: WavedecOptions & MraOptions = {},
): Float64Array[] {
  const signal = asSignal(samples);
  if (isStationary(options)) {
    const { coefficients } = stationaryBands(kit, signal, wavelet, options);
    const nothing = new Float64Array(signal.length);
    return coefficients.map((_, kept) => {
      const alone = coefficients.map((band, index) => (index === kept ? band : nothing));
      return iswt(kit, { wavelet, coefficients: alone }, options);
    });
  }
  const plan = dwtPlan(kit, signal.length, wavelet, {
    ...options,
    mode: options.mode ?? "periodization",
  });
  requireRoom((plan.level + 1) * signal.length);
  const bands = plan.forward(signal);
  return bands.map((_, kept) =>
    plan.inverse(bands.map((band, index) => (index === kept ? band : null))),
  );
}

export function mran(
  kit: Kit,
  array: NdInput,
  wavelet: WaveletLike,
  options: WavedecnOptions & MraOptions = {},
): Pyramid {
  const stationary = isStationary(options);
  const bands = stationary
    ? swtn(kit, array, wavelet, options)
    : wavedecn(kit, array, wavelet, { ...options, mode: options.mode ?? "periodization" });
  const invert = (part: PyramidInput): NdArray =>
    (stationary ? iswtn : waverecn)(kit, { ...bands, ...part }, options);
  const noApproximation = zeros(bands.approximation.shape);
  const noDetails = bands.details.map(() => ({}));
  const approximation = invert({ approximation: bands.approximation, details: noDetails });
  requireRoom(bands.level * 2 ** bands.axes.length * approximation.data.length);
  const details = bands.details.map((level, index) => {
    const parts = Object.entries(level).map(([key, band]) => [
      key,
      invert({ approximation: noApproximation, details: noDetails.with(index, { [key]: band }) }),
    ]);
    return Object.fromEntries(parts);
  });
  return { approximation, details };
}

export function mra2(
  kit: Kit,
  image: NdInput,
  wavelet: WaveletLike,
  options: WavedecnOptions & MraOptions = {},
): Pyramid<ImageDetails> {
  return withNames(mran(kit, image, wavelet, onPlane(options)));
}
