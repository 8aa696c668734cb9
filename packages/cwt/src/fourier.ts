import { type FftPlan, fftPlan } from "@dyadic/linalg";
import { type Boundary, type Period, periodOf } from "./boundary.js";
import { bandEdge, type ContinuousWavelet } from "./wavelet.js";

export interface Split {
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
}

/** The coefficients of one scale. */
export interface Row {
  readonly real: Float64Array;
  readonly imaginary?: Float64Array;
}

/** What one scale multiplies the spectrum by, in the bins from `first` on, which wrap round. */
export interface Response extends Split {
  readonly first: number;
}

export function zeros(size: number): Split {
  return { real: new Float64Array(size), imaginary: new Float64Array(size) };
}

// Enough for the smallest scales, which alias and so cannot be sampled in time.
const LEAST_PADDING = 256;

/** The transform as a product of spectra: exact to rounding for a band-limited signal. */
export class FourierAnalysis {
  readonly period: Period;
  readonly fft: FftPlan;
  private readonly wavelet: ContinuousWavelet;
  private readonly length: number;
  private readonly work: Split;

  constructor(
    wavelet: ContinuousWavelet,
    length: number,
    boundary: Boundary,
    largestScale: number,
  ) {
    const padding = Math.min(wavelet.reach * largestScale, Math.max(length, LEAST_PADDING));
    this.period = periodOf(length, boundary, Math.ceil(padding));
    this.fft = fftPlan(this.period.size);
    this.wavelet = wavelet;
    this.length = length;
    this.work = zeros(this.period.size);
  }

  spectrum(signal: Float64Array): Split {
    const real = this.period.extend(signal);
    const imaginary = new Float64Array(real.length);
    this.fft.forward(real, imaginary);
    return { real, imaginary };
  }

  response(scale: number): Response {
    const wraps = this.wavelet.reach * scale > this.period.padding;
    const aliases = bandEdge(this.wavelet) > Math.PI * scale;
    return wraps && !aliases ? this.sampledInTime(scale) : this.sampledInFrequency(scale);
  }

  /** The coefficients of one scale. They last until the next call. */
  analyse(spectrum: Split, response: Response): Split {
    const { real, imaginary } = this.work;
    real.fill(0);
    imaginary.fill(0);
    addProduct(this.work, spectrum, response, 1, 1);
    this.fft.inverse(real, imaginary);
    return { real: real.subarray(0, this.length), imaginary: imaginary.subarray(0, this.length) };
  }

  /** Adds `weight` times the adjoint of `analyse` to a spectrum. */
  addAdjoint(sum: Split, row: Row, response: Response, weight: number): void {
    for (const part of ["real", "imaginary"] as const) {
      const values = row[part] ?? [];
      this.work[part].set(values);
      this.work[part].fill(0, values.length);
    }
    this.fft.forward(this.work.real, this.work.imaginary);
    addProduct(sum, this.work, response, weight, -1);
  }

  private sampledInFrequency(scale: number): Response {
    const { size } = this.period;
    const { band } = this.wavelet;
    const spacing = (2 * Math.PI * scale) / size;
    const half = Math.floor(size / 2);
    const first = Math.max(Math.floor(band[0] / spacing), -half);
    const last = Math.min(Math.ceil(band[1] / spacing), half);
    const { real, imaginary } = zeros(Math.max(0, last - first + 1));
    for (let bin = first; bin <= last; bin++) {
      // The Nyquist bin is met twice, once with each sign.
      const factor = Math.sqrt(scale) * (2 * Math.abs(bin) === size ? 0.5 : 1);
      const value = this.wavelet.spectrum(bin * spacing);
      real[bin - first] = factor * value[0];
      imaginary[bin - first] = -factor * value[1];
    }
    return { first: (first + size) % size, real, imaginary };
  }

  /** For a wavelet longer than the padding. Only the lags that the signal spans can matter. */
  private sampledInTime(scale: number): Response {
    const { size } = this.period;
    const { real, imaginary } = zeros(size);
    for (let lag = 1 - this.length; lag < this.length; lag++) {
      const value = this.wavelet.time(-lag / scale);
      real[(lag + size) % size] = value[0] / Math.sqrt(scale);
      imaginary[(lag + size) % size] = -value[1] / Math.sqrt(scale);
    }
    this.fft.forward(real, imaginary);
    return { first: 0, real, imaginary };
  }
}

/** `sum += weight * spectrum * response`, with the response conjugated if `sign` is -1. */
function addProduct(
  sum: Split,
  spectrum: Split,
  response: Response,
  weight: number,
  sign: number,
): void {
  const size = sum.real.length;
  for (let i = 0, bin = response.first; i < response.real.length; i++, bin++) {
    if (bin === size) bin = 0;
    const re = weight * response.real[i];
    const im = sign * weight * response.imaginary[i];
    sum.real[bin] += re * spectrum.real[bin] - im * spectrum.imaginary[bin];
    sum.imaginary[bin] += re * spectrum.imaginary[bin] + im * spectrum.real[bin];
  }
}
