import type { Wavelet } from "@dyadic/filters";
import { type FftPlan, fftPlan } from "@dyadic/linalg";
import { arrangeTaps, type Cell, createWindows } from "./cell.js";

interface Complex {
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
}

/** Every `step`-th number of an array, from `start` on. */
interface Phase {
  readonly data: Float64Array;
  readonly start: number;
  readonly step: number;
}

/**
 * Filtering by FFT (Rioul and Duhamel, 1992). Either direction is a 2 × 2 matrix of filters of half
 * the length, between the signal's even and odd samples and the two bands. It is applied by
 * overlap-save, to two halves of a block at once, as real and imaginary parts.
 */
export function fftCell(wavelet: Wavelet, length: number): Cell {
  const taps = wavelet.decLo.length;
  const overlap = taps / 2 - 1;
  const size = 4 ** Math.ceil(Math.log2(Math.min(Math.max(4 * taps, 64), taps + length / 4)) / 2);
  const half = size - overlap;
  const windows = createWindows(2 * half, taps);
  const plan = fftPlan(size);
  const arranged = arrangeTaps(wavelet);
  const work = [createComplex(size), createComplex(size)];
  const phases = [0, 1].map((start) => ({ data: windows.signal, start, step: 2 }));
  const bands = [windows.low, windows.high].map((data) => ({ data, start: 0, step: 1 }));
  let analysis: Complex[] | undefined;
  let synthesis: Complex[] | undefined;

  function apply(matrix: Complex[], inputs: Phase[], outputs: Phase[], count: number): number {
    const first = Math.min(count, half);
    const second = count - first;
    for (const [i, { real, imaginary }] of work.entries()) {
      load(inputs[i], 0, first + overlap, real);
      load(inputs[i], half, second === 0 ? 0 : second + overlap, imaginary);
      plan.forward(real, imaginary);
    }
    multiply(matrix, work);
    let checksum = 0;
    for (const [i, { real, imaginary }] of work.entries()) {
      // Swapping the parts inverts the transform; the matrix holds the scale.
      plan.forward(imaginary, real);
      checksum += store(real, 0, first, outputs[i]) + store(imaginary, half, second, outputs[i]);
    }
    return checksum;
  }

  return {
    ...windows,
    analyse(count) {
      analysis ??= [0, 1, 2, 3].map((at) => response(plan, arranged.subarray(at, 2 * taps)));
      return apply(analysis, phases, bands, count);
    },
    synthesise(count) {
      synthesis ??= [0, 2, 1, 3].map((at) => response(plan, arranged.subarray(2 * taps + at)));
      return apply(synthesis, bands, phases, count);
    },
  };
}

function createComplex(size: number): Complex {
  return { real: new Float64Array(size), imaginary: new Float64Array(size) };
}

/** The spectrum that correlates with every fourth of these taps. */
function response(plan: FftPlan, taps: Float64Array): Complex {
  const spectrum = createComplex(plan.size);
  for (let q = 0; 4 * q < taps.length; q++) {
    spectrum.real[q] = taps[4 * q];
  }
  plan.inverse(spectrum.real, spectrum.imaginary);
  return spectrum;
}

function load({ data, start, step }: Phase, from: number, count: number, part: Float64Array): void {
  for (let k = 0, at = start + from * step; k < count; k++, at += step) {
    part[k] = data[at];
  }
  part.fill(0, count);
}

function store(part: Float64Array, from: number, count: number, target: Phase): number {
  const { data, start, step } = target;
  let checksum = 0;
  for (let k = 0, at = start + from * step; k < count; k++, at += step) {
    data[at] = part[k];
    checksum += part[k];
  }
  return checksum;
}

/** (u, v) becomes (a u + b v, c u + d v) at each frequency. */
function multiply([a, b, c, d]: Complex[], [u, v]: Complex[]): void {
  const { real: aRe, imaginary: aIm } = a;
  const { real: bRe, imaginary: bIm } = b;
  const { real: cRe, imaginary: cIm } = c;
  const { real: dRe, imaginary: dIm } = d;
  for (let k = 0; k < aRe.length; k++) {
    const uRe = u.real[k];
    const uIm = u.imaginary[k];
    const vRe = v.real[k];
    const vIm = v.imaginary[k];
    u.real[k] = aRe[k] * uRe - aIm[k] * uIm + (bRe[k] * vRe - bIm[k] * vIm);
    u.imaginary[k] = aRe[k] * uIm + aIm[k] * uRe + (bRe[k] * vIm + bIm[k] * vRe);
    v.real[k] = cRe[k] * uRe - cIm[k] * uIm + (dRe[k] * vRe - dIm[k] * vIm);
    v.imaginary[k] = cRe[k] * uIm + cIm[k] * uRe + (dRe[k] * vIm + dIm[k] * vRe);
  }
}
