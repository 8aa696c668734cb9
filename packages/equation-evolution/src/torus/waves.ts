import type { Interval } from "@dyadic/core";
import { type FftPlan, fftPlan, largestMagnitude } from "@dyadic/linalg";
import type { Spectrum } from "../modal.js";

/** A periodic variable with an even number of points, the first of which is at `origin`. */
export interface WaveAxis {
  readonly interval: Interval;
  readonly origin: number;
  readonly size: number;
}

/** The signed wave number of an index; the one in the middle is a cosine without a sine. */
export function waveNumber(index: number, size: number): number {
  return 2 * index <= size ? index : index - size;
}

export function wavePoints({ interval: [start, end], origin, size }: WaveAxis): Float64Array {
  return Float64Array.from({ length: size }, (_, i) => {
    const x = origin + ((end - start) * i) / size;
    return x < end ? x : x - (end - start);
  });
}

/** Roughly the largest value. The root mean square is far below it, the sum of amplitudes above. */
export function peakOf(series: Float64Array): number {
  let squares = 0;
  let sum = 0;
  for (let i = 0; i < series.length; i++) {
    squares += series[i] * series[i];
    sum += Math.abs(series[i]);
  }
  return squares > 0 && squares < Infinity ? sum ** 0.75 * squares ** 0.125 : sum;
}

/** Series in cosines and sines of two variables, laid out as in `waveBasis`. */
export class Waves {
  readonly size: number;
  readonly axes: readonly WaveAxis[];
  private readonly shape: readonly number[];
  private readonly plan: FftPlan;
  private readonly spare: Float64Array;
  private readonly powers: Float64Array[][] = [[], []];

  constructor(axes: readonly WaveAxis[]) {
    this.axes = axes;
    this.shape = axes.map(({ size }) => size);
    this.plan = fftPlan(this.shape);
    this.size = axes[0].size * axes[1].size;
    this.spare = new Float64Array(this.size);
  }

  /** The frequencies along an axis, to a power. */
  frequencies(axis: number, power: number): Float64Array {
    const { interval, size } = this.axes[axis];
    const unit = (2 * Math.PI) / (interval[1] - interval[0]);
    this.powers[axis][power] ??= Float64Array.from({ length: size }, (_, i) =>
      2 * i === size && power % 2 === 1 ? 0 : (unit * waveNumber(i, size)) ** power,
    );
    return this.powers[axis][power];
  }

  /** Adds a multiple of a derivative of `series` to `target`. */
  addDerivative(
    target: Float64Array,
    factor: number,
    series: Float64Array,
    orders: readonly number[],
  ): void {
    const outer = this.frequencies(0, orders[0]);
    const inner = this.frequencies(1, orders[1]);
    const signed = factor * (-1) ** ((orders[0] >> 1) + (orders[1] >> 1));
    const [rows, columns] = this.shape;
    // An odd derivative exchanges each cosine with its sine.
    for (let i = 0; i < rows; i++) {
      const from = (orders[0] % 2 === 0 ? i : (rows - i) % rows) * columns;
      const to = i * columns;
      const scale = signed * outer[i];
      if (orders[1] % 2 === 0) {
        for (let j = 0; j < columns; j += 2) {
          target[to + j] += scale * inner[j] * series[from + j];
          target[to + j + 1] += scale * inner[j + 1] * series[from + j + 1];
        }
      } else {
        for (let j = 1, k = columns - 1; j < k; j++, k--) {
          const weight = scale * inner[j];
          target[to + j] += weight * series[from + k];
          target[to + k] -= weight * series[from + j];
        }
      }
    }
  }

  /** From a complex series in cosines and sines to one in exponentials, in place. */
  toExponentials({ real, imaginary }: Spectrum): void {
    this.eachPair((cosine, sine, step, count) => mix(real, imaginary, cosine, sine, step, count));
  }

  fromExponentials({ real, imaginary }: Spectrum): void {
    this.eachPair((cosine, sine, step, count) => unmix(real, imaginary, cosine, sine, step, count));
  }

  /** Replaces real series by their values on the grid. */
  toValues(fields: readonly Float64Array[]): void {
    this.inPairs(fields, (pair) => {
      this.toExponentials(pair);
      // Exchanging the parts reverses a transform's direction, and leaves its scaling.
      this.plan.forward(pair.imaginary, pair.real);
    });
  }

  fromValues(fields: readonly Float64Array[]): void {
    this.inPairs(fields, (pair) => {
      this.plan.inverse(pair.imaginary, pair.real);
      this.fromExponentials(pair);
    });
  }

  /** Two real fields travel as one complex one, scaled alike so that neither drowns the other. */
  private inPairs(fields: readonly Float64Array[], transform: (pair: Spectrum) => void): void {
    const live = fields
      .map((data) => ({ data, size: largestMagnitude(data) }))
      .filter(({ size }) => size !== 0);
    for (let k = 0; k < live.length; k += 2) {
      const [first, second] = [live[k], live[k + 1]];
      const quotient = second === undefined ? 1 : first.size / second.size;
      const ratio = quotient > 1 / 16 && quotient < 16 ? 1 : quotient;
      const imaginary = second?.data ?? this.spare.fill(0);
      scale(imaginary, ratio);
      transform({ real: first.data, imaginary });
      scale(imaginary, 1 / ratio);
    }
  }

  /** Visits runs of cosines, with the first of their sines and the way in which those run. */
  private eachPair(
    visit: (cosine: number, sine: number, step: number, count: number) => void,
  ): void {
    const [rows, columns] = this.shape;
    for (let i = 1; 2 * i < rows; i++) visit(i * columns, (rows - i) * columns, 1, columns);
    for (let i = 0; i < rows; i++)
      visit(i * columns + 1, (i + 1) * columns - 1, -1, columns / 2 - 1);
  }
}

function scale(vector: Float64Array, factor: number): void {
  if (factor !== 1) for (let i = 0; i < vector.length; i++) vector[i] *= factor;
}

/** Turns a run of cosines, and their sines, into the two exponentials of each wave. */
function mix(
  real: Float64Array,
  imaginary: Float64Array,
  cosine: number,
  sine: number,
  step: number,
  count: number,
): void {
  for (let c = cosine, s = sine; c < cosine + count; c++, s += step) {
    const a = real[c] / 2;
    const b = imaginary[c] / 2;
    const p = real[s] / 2;
    const q = imaginary[s] / 2;
    real[c] = a + q;
    imaginary[c] = b - p;
    real[s] = a - q;
    imaginary[s] = b + p;
  }
}

function unmix(
  real: Float64Array,
  imaginary: Float64Array,
  cosine: number,
  sine: number,
  step: number,
  count: number,
): void {
  for (let c = cosine, s = sine; c < cosine + count; c++, s += step) {
    const a = real[c];
    const b = imaginary[c];
    const p = real[s];
    const q = imaginary[s];
    real[c] = a + p;
    imaginary[c] = b + q;
    real[s] = q - b;
    imaginary[s] = a - p;
  }
}
