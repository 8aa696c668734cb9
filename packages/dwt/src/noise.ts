import type { Wavelet } from "@dyadic/filters";

/** The median of |z| for a standard normal z. */
const normalMedian = 0.6744897501960817;

/** The deviation of normal noise, from the median size of details that hold little else. */
export function noiseDeviation(details: Float64Array): number {
  const sizes = details.map(Math.abs).sort();
  const { length } = sizes;
  return length === 0 ? 0 : (sizes[(length - 1) >> 1] + sizes[length >> 1]) / (2 * normalMedian);
}

/**
 * The deviation that unit white noise has in the details of each level, finest first: all 1 for an
 * orthogonal wavelet. It follows the noise's autocorrelation down the levels.
 */
export function noiseGains({ decLo, decHi }: Wavelet, level: number): number[] {
  const lowLags = autocorrelation(decLo);
  const highLags = autocorrelation(decHi);
  let noise = decLo.map((_, lag): number => (lag === 0 ? 1 : 0));
  const filtered = (lags: number[], at: number): number => {
    let sum = 0;
    for (let lag = 1 - lags.length; lag < lags.length; lag++) {
      sum += lags[Math.abs(lag)] * (noise[Math.abs(at - lag)] ?? 0);
    }
    return sum;
  };
  return Array.from({ length: level }, () => {
    const gain = Math.sqrt(filtered(highLags, 0));
    noise = noise.map((_, lag) => filtered(lowLags, 2 * lag));
    return gain;
  });
}

function autocorrelation(taps: readonly number[]): number[] {
  return taps.map((_, lag) => taps.reduce((sum, tap, t) => sum + tap * (taps[t + lag] ?? 0), 0));
}

/** The threshold, in units of `sigma`, of BayesShrink (Chang, Yu and Vetterli, 2000). */
export function bayesThreshold(details: Float64Array, sigma: number): number {
  const power = details.reduce((sum, value) => sum + (value / sigma) ** 2, 0) / details.length;
  return power > 1 ? 1 / Math.sqrt(power - 1) : Number.POSITIVE_INFINITY;
}

/** The threshold, in units of `sigma`, of SureShrink (Donoho and Johnstone, 1995). */
export function sureThreshold(details: Float64Array, sigma: number): number {
  const count = details.length;
  const squares = details.map((value) => (value / sigma) ** 2).sort();
  const universal = universalThreshold(count);
  const excess = squares.reduce((sum, square) => sum + square - 1, 0) / count;
  // Stein's estimate is too noisy to trust on a sparse band.
  if (excess <= Math.log2(count) ** 1.5 / Math.sqrt(count)) {
    return universal;
  }
  let best = 0;
  let leastRisk = count;
  let below = 0;
  for (let i = 0; i < count && squares[i] <= universal ** 2; i++) {
    below += squares[i];
    const risk = count - 2 * (i + 1) + below + (count - 1 - i) * squares[i];
    if (risk < leastRisk) {
      leastRisk = risk;
      best = squares[i];
    }
  }
  return Math.sqrt(best);
}

/** The size that `count` samples of unit normal noise seldom reach (Donoho and Johnstone, 1994). */
export function universalThreshold(count: number): number {
  return Math.sqrt(2 * Math.log(count));
}
