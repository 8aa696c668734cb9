import { InputError } from "@dyadic/core";
import { readNumbers, readPositive, refuse, short } from "./checks.js";
import { type ContinuousWavelet, smallestScale } from "./wavelet.js";

/** Give `scales` or `frequencies`, or else let `voices` and `frequencyRange` shape the default. */
export interface ScaleOptions {
  /** In samples, as in PyWavelets. */
  readonly scales?: ArrayLike<number>;
  /** In cycles per unit of `dt`. */
  readonly frequencies?: ArrayLike<number>;
  /** Scales to an octave. Default 8. */
  readonly voices?: number;
  /** Default: from one cycle in the whole signal to the highest that does not alias. */
  readonly frequencyRange?: readonly [number, number];
}

const MOST_SCALES = 2 ** 15;
const SCALE_LIMITS = [1e-3, 1e12];

export function chooseScales(
  wavelet: ContinuousWavelet,
  length: number,
  dt: number,
  options: ScaleOptions,
): Float64Array {
  const listed = (["scales", "frequencies"] as const).filter((key) => options[key] !== undefined);
  const shaped = (["voices", "frequencyRange"] as const).filter(
    (key) => options[key] !== undefined,
  );
  if (listed.length > 0 && listed.length + shaped.length > 1) {
    refuse(listed[0], `Give only one of ${[...listed, ...shaped].join(" and ")}.`);
  }
  const toScale = (frequency: number): number => wavelet.centerFrequency / (frequency * dt);
  const read = (values: ArrayLike<number>, key: keyof ScaleOptions): Float64Array =>
    readNumbers(values, key).map((value, i) => {
      const scale = key === "scales" ? value : toScale(value);
      readPositive(value, `${key}[${i}]`);
      if (scale >= SCALE_LIMITS[0] && scale <= SCALE_LIMITS[1]) return scale;
      return refuse(
        key,
        `${key}[${i}] means a scale of ${short(scale)} samples. Scales run from 0.001 to 1e12.`,
      );
    });

  const list = options.scales ?? options.frequencies;
  if (list !== undefined) {
    requireFew(list?.length);
    return read(list, listed[0]);
  }
  const voices = readPositive(options.voices ?? 8, "voices");
  const least = smallestScale(wavelet);
  const ends = options.frequencyRange
    ? read(options.frequencyRange, "frequencyRange")
    : [least, Math.max(2 * least, wavelet.centerFrequency * length)];
  const first = Math.min(...ends);
  const count = Math.floor(voices * Math.log2(Math.max(...ends) / first) + 1e-9) + 1;
  requireFew(count);
  return new Float64Array(count).map((_, i) => first * 2 ** (i / voices));
}

function requireFew(count: number): void {
  if (count > MOST_SCALES) {
    throw new InputError("limit", `A transform has at most ${MOST_SCALES} scales, not ${count}.`);
  }
}

export function aliasWarnings(
  wavelet: ContinuousWavelet,
  scales: Float64Array,
  dt: number,
): string[] {
  const least = smallestScale(wavelet);
  const count = scales.filter((scale) => scale < least * (1 - 1e-9)).length;
  if (count === 0) return [];
  return [
    `${wavelet.name} reaches past the Nyquist frequency at scales below ${short(least)} ` +
      `(frequencies above ${short(wavelet.centerFrequency / (least * dt))}), so ${count} of the ` +
      `${scales.length} scales see only a part of it.`,
  ];
}
