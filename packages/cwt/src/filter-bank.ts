import { InputError } from "@dyadic/core";
import { BandedMatrix, bandedLu, realFftPlan } from "@dyadic/linalg";
import { gaussLegendre } from "@dyadic/quadrature";
import { type Boundary, periodOf } from "./boundary.js";
import { readChoice, readPositive, refuse } from "./checks.js";
import { centredBSpline } from "./families.js";
import { type Row, type Split, zeros } from "./fourier.js";
import { type ContinuousWavelet, extent, smallestScale } from "./wavelet.js";

export interface FilterBankOptions {
  /** The degree of the splines that stand in for the wavelet. Default 3. */
  readonly degree?: 1 | 3 | 5 | 7;
  /** Each scale is halved until it is below twice this. Larger is slower and more accurate. */
  readonly baseScale?: number;
}

/** Spline coefficients for the wavelet at one scale, with the middle one at zero. */
interface Voice extends Split {
  /** The fit's relative error in the 2-norm. */
  readonly error: number;
}

const MOST_TAPS = 2 ** 14;
const LONGEST_PADDING = 2 ** 26;

/**
 * Shensa's algorithm, as in Rioul and Duhamel 1992, "Fast Algorithms for Discrete and Continuous
 * Wavelet Transforms": one low-pass cascade with holes serves every voice, at O(n) a scale.
 */
export function filterBankRows(
  signal: Float64Array,
  wavelet: ContinuousWavelet,
  scales: Float64Array,
  boundary: Boundary,
  options: FilterBankOptions,
): { rows: Row[]; fitError: number } {
  if (!Number.isFinite(wavelet.reach)) {
    refuse("method", `${wavelet.name} decays too slowly for a filter bank. Use the fft method.`);
  }
  const order = readChoice(options.degree ?? 3, [1, 3, 5, 7], "degree") + 1;
  const base = readPositive(options.baseScale ?? 2.5 * smallestScale(wavelet), "baseScale");
  const radius = extent((t) => wavelet.time(t), wavelet.reach, 1e-7);
  const octaves = scales.map((scale) => Math.max(0, Math.floor(Math.log2(scale / base) + 1e-9)));
  const deepest = Math.max(...octaves);
  const padding = Math.ceil(radius * Math.max(...scales)) + order * 2 ** deepest;
  if (4 * radius * base > MOST_TAPS || (boundary === "zero" && padding > LONGEST_PADDING)) {
    throw new InputError(
      "limit",
      "These scales make the filter bank too long. Use the fft method.",
    );
  }

  let smooth = prefiltered(periodOf(signal.length, boundary, padding).extend(signal), order);
  const lowPass = refinementMask(order);
  const voices = new Map<string, Voice>();
  const rows = new Array<Row>(scales.length);
  for (let octave = 0; octave <= deepest; octave++) {
    if (octave > 0) smooth = correlate(smooth, lowPass, 2 ** (octave - 1), smooth.length);
    for (const [row, scale] of scales.entries()) {
      if (octaves[row] !== octave) continue;
      const key = (scale / 2 ** octave).toPrecision(13);
      const voice = voices.get(key) ?? fitVoice(wavelet, scale / 2 ** octave, radius, order);
      voices.set(key, voice);
      const apply = (taps: Float64Array): Float64Array =>
        correlate(smooth, taps, 2 ** octave, signal.length);
      const conjugate = voice.imaginary.map((tap) => -tap);
      rows[row] = {
        real: apply(voice.real),
        imaginary: wavelet.complex ? apply(conjugate) : undefined,
      };
    }
  }
  return { rows, fitError: Math.max(...[...voices.values()].map(({ error }) => error)) };
}

/** The band-limited signal's inner products with the B-splines. Without it, errors stay near 1%. */
function prefiltered(period: Float64Array, order: number): Float64Array {
  const fft = realFftPlan(period.length);
  const { real, imaginary } = zeros(fft.bins);
  fft.forward(period, real, imaginary);
  for (let bin = 1; bin < fft.bins; bin++) {
    const half = (Math.PI * bin) / period.length;
    const gain = (Math.sin(half) / half) ** order;
    real[bin] *= gain;
    imaginary[bin] *= gain;
  }
  fft.inverse(real, imaginary, period);
  return period;
}

/** The binomial filter that makes a B-spline twice as wide, of the same norm. */
function refinementMask(order: number): Float64Array {
  const mask = new Float64Array(order + 1).fill(2 ** (0.5 - order));
  for (let i = 1; i <= order; i++) mask[i] = (mask[i - 1] * (order + 1 - i)) / i;
  return mask;
}

/** The first `count` sums of centred taps, `spacing` apart, over a periodic signal. */
function correlate(
  period: Float64Array,
  taps: Float64Array,
  spacing: number,
  count: number,
): Float64Array {
  const size = period.length;
  const sums = new Float64Array(count);
  for (let i = 0; i < taps.length; i++) {
    const tap = taps[i];
    const offset = (((((i - (taps.length >> 1)) * (spacing % size)) % size) + size) % size) | 0;
    const wrap = Math.min(count, size - offset);
    for (let b = 0; b < wrap; b++) sums[b] += tap * period[b + offset];
    for (let b = wrap; b < count; b++) sums[b] += tap * period[b + offset - size];
  }
  return sums;
}

/** The least-squares spline for ψ(t / scale) / √scale. */
function fitVoice(wavelet: ContinuousWavelet, scale: number, radius: number, order: number): Voice {
  const half = Math.ceil(radius * scale);
  const taps = 2 * half + 1;
  const { nodes, weights } = gaussLegendre(order + 6);
  // Point q of cell c is at c + nodes[q] - half - order / 2, and B-spline i covers cells i on.
  const pieces = Array.from({ length: order }, (_, r) =>
    nodes.map((s) => centredBSpline(order, r + s - order / 2)),
  );
  const gram = new BandedMatrix(taps, order - 1, order - 1);
  for (let lag = 1 - order; lag < order; lag++) {
    const overlap = centredBSpline(2 * order, lag);
    for (let i = Math.max(0, -lag); i < Math.min(taps, taps - lag); i++)
      gram.set(i, i + lag, overlap);
  }
  const factors = bandedLu(gram);

  let [square, squareError] = [0, 0];
  const [real, imaginary] = [0, 1].map((part) => {
    const cells = Array.from({ length: taps + order - 1 }, (_, c) =>
      nodes.map((s) => wavelet.time((c + s - half - order / 2) / scale)[part] / Math.sqrt(scale)),
    );
    const products = new Float64Array(taps);
    for (let i = 0; i < taps; i++) {
      for (let r = 0; r < order; r++) {
        for (let q = 0; q < nodes.length; q++)
          products[i] += weights[q] * pieces[r][q] * cells[i + r][q];
      }
    }
    const fit = factors.solve(products);
    for (const [c, values] of cells.entries()) {
      for (let q = 0; q < nodes.length; q++) {
        const fitted = pieces.reduce((sum, piece, r) => sum + piece[q] * (fit[c - r] ?? 0), 0);
        square += weights[q] * values[q] ** 2;
        squareError += weights[q] * (values[q] - fitted) ** 2;
      }
    }
    return fit;
  });
  return { real, imaginary, error: Math.sqrt(squareError / square) };
}
