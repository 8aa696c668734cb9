import { readChoice, readNumbers, refuse, short } from "./checks.js";
import type { Cwt } from "./cwt.js";
import { leastSquaresInverse } from "./least-squares.js";
import { bandEdge, type ContinuousWavelet } from "./wavelet.js";

export interface IcwtOptions {
  /** Default `least-squares`. Morlet's `single-sum` is quicker, local, and needs dense scales. */
  readonly method?: "least-squares" | "single-sum";
  /** Keeps only what lies between these two scales, and so leaves out the mean. */
  readonly band?: readonly [number, number];
}

/** The signal behind a transform, as far as its scales see it. */
export function icwt(transform: Cwt, options: IcwtOptions = {}): Float64Array {
  const method = readChoice(
    options.method ?? "least-squares",
    ["least-squares", "single-sum"],
    "method",
  );
  checkRows(transform);
  const { band = [0, Number.POSITIVE_INFINITY] } = options;
  const kept = Array.from(transform.scales, (scale) => scale >= band[0] && scale <= band[1]);
  if (!kept.includes(true)) {
    const [least, most] = [Math.min(...transform.scales), Math.max(...transform.scales)].map(short);
    refuse(
      "band",
      `No scale lies from ${band[0]} to ${band[1]}. They run from ${least} to ${most}.`,
    );
  }
  const signal =
    method === "single-sum" ? singleSum(transform, kept) : leastSquaresInverse(transform, kept);
  if (options.band !== undefined) return signal;
  const shift = transform.mean - signal.reduce((sum, value) => sum + value, 0) / signal.length;
  return signal.map((value) => value + shift);
}

function checkRows(transform: Cwt): void {
  if (!transform?.scales || !transform.wavelet?.spectrum || !Number.isFinite(transform.mean)) {
    refuse("transform", "icwt takes the object that cwt returns.");
  }
  const { scales, wavelet, coneOfInfluence } = transform;
  for (const part of wavelet.complex ? (["real", "imaginary"] as const) : (["real"] as const)) {
    for (let s = 0; s < scales.length; s++) {
      const { length } = readNumbers(transform[part]?.[s] ?? [], `${part}[${s}]`);
      if (length !== coneOfInfluence.length) {
        refuse(part, `${part}[${s}] has ${length} coefficients, not ${coneOfInfluence.length}.`);
      }
    }
  }
}

/** x(b) = Re[(2 / C) ∫ W(a, b) a^(-1/2) d ln a], where C is `admissibility`. */
function singleSum(
  { wavelet, scales, real, imaginary }: Cwt,
  kept: readonly boolean[],
): Float64Array {
  const sorted = [...scales.keys()].sort((a, b) => scales[a] - scales[b]);
  if (sorted.length < 2) refuse("method", "The single sum needs at least two scales.");
  const [re, im] = admissibility(wavelet);
  const signal = new Float64Array(real[0].length);
  for (const [place, s] of sorted.entries()) {
    if (!kept[s]) continue;
    const [below, above] = [Math.max(place - 1, 0), Math.min(place + 1, sorted.length - 1)];
    const step = Math.log(scales[sorted[above]] / scales[sorted[below]]) / (above - below);
    const weight = (2 * step) / (Math.sqrt(scales[s]) * (re * re + im * im));
    for (let b = 0; b < signal.length; b++) {
      signal[b] += weight * (re * real[s][b] + im * (imaginary?.[s][b] ?? 0));
    }
  }
  return signal;
}

/** The integral of the conjugate spectrum over d ln |ω|, on both sides of zero. */
function admissibility(wavelet: ContinuousWavelet): [number, number] {
  const edge = bandEdge(wavelet);
  const step = 1 / 2048;
  // Morlet wavelets have a tiny mean, which would make the integral diverge: it stops at that floor.
  const floor = 2 * Math.hypot(...wavelet.spectrum(0));
  const centre = 2 * Math.PI * wavelet.centerFrequency;
  const sides = [1, -1].map((side) => {
    let [re, im] = [0, 0];
    for (let omega = edge; omega > 1e-9 * centre; omega *= Math.exp(-step)) {
      const value = wavelet.spectrum(side * omega);
      if (omega < centre / 2 && Math.hypot(...value) < floor) break;
      re += step * value[0];
      im -= step * value[1];
    }
    return [re, im];
  });
  const [re, im] = [sides[0][0] + sides[1][0], sides[0][1] + sides[1][1]];
  const size = Math.hypot(...sides[0]) + Math.hypot(...sides[1]);
  if (Math.hypot(re, im) < 1e-6 * size) {
    refuse(
      "method",
      `The single sum does not invert ${wavelet.name}, which is odd. Use least-squares.`,
    );
  }
  return [re, im];
}
