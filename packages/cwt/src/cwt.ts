import { InputError } from "@dyadic/core";
import { BOUNDARIES, type Boundary } from "./boundary.js";
import { readChoice, readNumbers, readPositive, refuse } from "./checks.js";
import { continuousWavelet } from "./families.js";
import { type FilterBankOptions, filterBankRows } from "./filter-bank.js";
import { FourierAnalysis, type Row } from "./fourier.js";
import { aliasWarnings, chooseScales, type ScaleOptions } from "./scales.js";
import { type ContinuousWavelet, influence } from "./wavelet.js";

export interface CwtOptions extends ScaleOptions, FilterBankOptions {
  /** Default `morlet`. */
  readonly wavelet?: string | ContinuousWavelet;
  /** The time between samples. It sets the unit of frequency, and nothing else. Default 1. */
  readonly dt?: number;
  /** Default `zero`, as in PyWavelets. */
  readonly boundary?: Boundary;
  /** Default `fft`, which is exact to rounding. */
  readonly method?: "fft" | "filter-bank";
}

export interface Cwt {
  readonly wavelet: ContinuousWavelet;
  readonly method: "fft" | "filter-bank";
  readonly boundary: Boundary;
  readonly dt: number;
  readonly scales: Float64Array;
  readonly frequencies: Float64Array;
  /** One row for each scale, with one coefficient for each sample. */
  readonly real: readonly Float64Array[];
  /** Present where the wavelet is complex. */
  readonly imaginary?: readonly Float64Array[];
  /** At each sample, the largest scale that hardly feels the ends. */
  readonly coneOfInfluence: Float64Array;
  /** The signal's mean, which wavelets do not see. */
  readonly mean: number;
  /** For the filter bank: the largest relative error of the splines that stood in for the wavelet. */
  readonly fitError?: number;
  readonly warnings: readonly string[];
}

const MOST_NUMBERS = 2 ** 29;
const LARGEST_SAMPLE = 1e100;

/** W(a, b) = a^(-1/2) ∫ x(t) ψ*((t - b) / a) dt at every sample b, with t counted in samples. */
export function cwt(samples: ArrayLike<number>, options: CwtOptions = {}): Cwt {
  if (typeof options !== "object" || options === null || "length" in options) {
    refuse("options", 'Options go in an object, such as { scales: [2, 4], wavelet: "mexh" }.');
  }
  const signal = readNumbers(samples, "samples");
  const { length } = signal;
  const huge = signal.findIndex((value) => Math.abs(value) > LARGEST_SAMPLE);
  if (huge >= 0)
    refuse("samples", `samples[${huge}] is ${signal[huge]}, and the limit is ${LARGEST_SAMPLE}.`);
  const given = options.wavelet ?? "morlet";
  const wavelet =
    typeof given === "object" && "spectrum" in given ? given : continuousWavelet(given);
  const dt = readPositive(options.dt ?? 1, "dt");
  const boundary = readChoice(options.boundary ?? "zero", BOUNDARIES, "boundary");
  const method = readChoice(options.method ?? "fft", ["fft", "filter-bank"] as const, "method");
  const scales = chooseScales(wavelet, length, dt, options);
  const numbers = scales.length * length * (wavelet.complex ? 2 : 1);
  if (numbers > MOST_NUMBERS) {
    const message = `${scales.length} scales of ${length} samples are ${numbers} numbers, and the limit is ${MOST_NUMBERS}. Use fewer scales.`;
    throw new InputError("limit", message);
  }

  const { rows, fitError } =
    method === "fft"
      ? { rows: fourierRows(signal, wavelet, scales, boundary), fitError: undefined }
      : filterBankRows(signal, wavelet, scales, boundary, options);
  const width = influence(wavelet);
  return {
    wavelet,
    method,
    boundary,
    dt,
    scales,
    frequencies: scales.map((scale) => wavelet.centerFrequency / (scale * dt)),
    real: rows.map((row) => row.real),
    ...(wavelet.complex && { imaginary: rows.flatMap((row) => row.imaginary ?? []) }),
    coneOfInfluence: signal.map((_, i) => (Math.min(i, length - 1 - i) + 0.5) / width),
    mean: signal.reduce((sum, value) => sum + value, 0) / length,
    ...(fitError !== undefined && { fitError }),
    warnings: aliasWarnings(wavelet, scales, dt),
  };
}

function fourierRows(
  signal: Float64Array,
  wavelet: ContinuousWavelet,
  scales: Float64Array,
  boundary: Boundary,
): Row[] {
  const analysis = new FourierAnalysis(wavelet, signal.length, boundary, Math.max(...scales));
  const spectrum = analysis.spectrum(signal);
  return Array.from(scales, (scale) => {
    const { real, imaginary } = analysis.analyse(spectrum, analysis.response(scale));
    return { real: real.slice(), imaginary: wavelet.complex ? imaginary.slice() : undefined };
  });
}

/** |W|, row by row: the scalogram. */
export function magnitudes({ real, imaginary }: Pick<Cwt, "real" | "imaginary">): Float64Array[] {
  return real.map((row, s) => row.map((re, b) => Math.hypot(re, imaginary?.[s][b] ?? 0)));
}
