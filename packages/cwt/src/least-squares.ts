import { dot } from "@dyadic/linalg";
import type { Cwt } from "./cwt.js";
import { FourierAnalysis, type Response, type Row, type Split, zeros } from "./fourier.js";

// Frequencies at which the scales have less than this share of their peak power count as unseen.
const UNSEEN = 1e-9;
const LEAKAGE = 1e-2;
const TOLERANCE = 1e-11;
const MOST_STEPS = 60;

/**
 * The signal, less its mean, whose transform is nearest to the coefficients. On a period that is
 * one division of spectra. Cutting the coefficients to the signal's length spoils that near the
 * ends, so the division preconditions conjugate gradients on the normal equations.
 */
export function leastSquaresInverse(transform: Cwt, kept: readonly boolean[]): Float64Array {
  const { wavelet, scales, boundary, real, imaginary } = transform;
  const { length } = real[0];
  const analysis = new FourierAnalysis(wavelet, length, boundary, Math.max(...scales));
  const { period, fft } = analysis;
  const responses = Array.from(scales, (scale) => analysis.response(scale));
  const toPeriod = (spectrum: Split): Float64Array => {
    fft.inverse(spectrum.real, spectrum.imaginary);
    return spectrum.real;
  };
  const adjoint = (rowAt: (s: number) => Row): Float64Array => {
    const sum = zeros(period.size);
    for (const [s, scale] of scales.entries())
      analysis.addAdjoint(sum, rowAt(s), responses[s], 1 / scale);
    return period.fold(toPeriod(sum));
  };
  const filter = (signal: Float64Array, gains: Float64Array): Float64Array => {
    const spectrum = analysis.spectrum(signal);
    for (let bin = 0; bin < gains.length; bin++) {
      spectrum.real[bin] *= gains[bin];
      spectrum.imaginary[bin] *= gains[bin];
    }
    return toPeriod(spectrum);
  };
  const normal = (signal: Float64Array): Float64Array => {
    const spectrum = analysis.spectrum(signal);
    return adjoint((s) => analysis.analyse(spectrum, responses[s]));
  };

  const power = totalPower(responses, scales, period.size, () => true);
  const peak = power.reduce((a, b) => Math.max(a, b));
  // Beside zeros, the mean makes a step at each end. It is known, so it need not be solved for.
  const steps = normal(new Float64Array(length).fill(transform.mean));
  const rowAt = (s: number): Row => ({ real: real[s], imaginary: imaginary?.[s] });
  const rightSide = adjoint(rowAt).map((value, i) => value - steps[i]);
  const solve = (gain: (power: number) => number): Iterate => {
    const gains = power.map(gain);
    return conjugateGradients(
      normal,
      (residual) => period.fold(filter(residual, gains)),
      rightSide,
    );
  };
  const exact = solve((value) => (value > UNSEEN * peak ? 1 / value : 0));
  // Where the scales leave part of the spectrum out, what leaks into it must not be magnified.
  const { x: signal } = exact.converged ? exact : solve((value) => 1 / (value + LEAKAGE * peak));
  if (!kept.includes(false)) return signal;
  const keptPower = totalPower(responses, scales, period.size, (s) => kept[s]);
  const share = keptPower.map((value, bin) => value / Math.max(power[bin], UNSEEN * peak));
  return filter(signal, share).slice(0, length);
}

/** The sum of |response|² / scale, averaged over ω and -ω because the signal is real. */
function totalPower(
  responses: readonly Response[],
  scales: Float64Array,
  size: number,
  counts: (s: number) => boolean,
): Float64Array {
  const power = new Float64Array(size);
  for (const [s, { first, real, imaginary }] of responses.entries()) {
    if (!counts(s)) continue;
    // The Nyquist bin may come in two parts, which must be added before squaring.
    const { real: re, imaginary: im } = zeros(Math.min(size, real.length));
    for (let i = 0; i < real.length; i++) {
      re[i % size] += real[i];
      im[i % size] += imaginary[i];
    }
    for (let i = 0; i < re.length; i++) {
      const half = (re[i] ** 2 + im[i] ** 2) / (2 * scales[s]);
      power[(first + i) % size] += half;
      power[(2 * size - first - i) % size] += half;
    }
  }
  return power;
}

type Operator = (vector: Float64Array) => Float64Array;

interface Iterate {
  readonly x: Float64Array;
  readonly converged: boolean;
}

function conjugateGradients(
  apply: Operator,
  precondition: Operator,
  rightSide: Float64Array,
): Iterate {
  const x = new Float64Array(rightSide.length);
  const residual = rightSide.slice();
  let direction = precondition(residual);
  let product = dot(residual, direction);
  const enough = TOLERANCE ** 2 * product;
  for (let step = 0; step < MOST_STEPS && product > enough; step++) {
    const image = apply(direction);
    const length = product / dot(direction, image);
    if (!(length > 0 && Number.isFinite(length))) break;
    for (let i = 0; i < x.length; i++) {
      x[i] += length * direction[i];
      residual[i] -= length * image[i];
    }
    const next = precondition(residual);
    const ratio = dot(residual, next) / product;
    product *= ratio;
    direction = direction.map((value, i) => next[i] + ratio * value);
  }
  return { x, converged: product <= enough };
}
