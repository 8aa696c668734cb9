import type { Interval } from "@dyadic/core";
import { type Geometry, limitsAt } from "../geometry.js";
import { kernelValues } from "./projection.js";

const SOURCES = 96;
const PROBES = 24;
const CONFIRMING_PROBES = 400;
/** Sections this close in direction are the same, if those between them differ by `DISTINCT`. */
const SAME = 1e-11;
const DISTINCT = 1e-4;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** A value of `t` that no integral sees, or two that every integral sees alike. */
export interface BlindSpot {
  readonly at: number;
  readonly twin?: number;
}

/**
 * Looks for a null space that singular values do not show, because its functions are not smooth:
 * a stretch on which the kernel vanishes, or a fold or period over which it repeats itself.
 */
export function findBlindSpot(
  kernels: readonly Geometry[],
  interval: Interval,
): BlindSpot | undefined {
  const sources = scattered(interval, SOURCES);
  const [few, many] = [PROBES, CONFIRMING_PROBES].map((count) => {
    const xs = Float64Array.of(interval[0], ...scattered(interval, count), interval[1]);
    return (t: number): Float64Array => section(kernels, xs, t);
  });
  const sections = Array.from(sources, few);
  const hair = 1e-9 * (interval[1] - interval[0]);
  const isZero = (values: Float64Array): boolean => values.every((value) => value === 0);
  const unseen = sources.find(
    (t, j) =>
      isZero(sections[j]) &&
      isZero(many(t)) &&
      isZero(section(kernels, Float64Array.of(t - hair, t + hair), t)),
  );
  if (unseen !== undefined) return { at: unseen };

  for (let i = 1; i < SOURCES; i += 4) {
    const gaps = sections.map((other) => angle(sections[i], other));
    for (let j = 1; j < SOURCES - 1; j++) {
      const rise = Math.max(...gaps.slice(Math.min(i, j), Math.max(i, j)));
      const isDip = gaps[j] <= gaps[j - 1] && gaps[j] < gaps[j + 1] && gaps[j] < rise / 2;
      if (!isDip || !(rise > DISTINCT)) continue;
      const twin = minimise((t) => angle(sections[i], few(t)), sources[j - 1], sources[j + 1]);
      if (angle(sections[i], few(twin)) < SAME && angle(many(sources[i]), many(twin)) < SAME) {
        return { at: sources[i], twin };
      }
    }
  }
  return undefined;
}

/** Ascending points that share no symmetry or period with a kernel. */
function scattered([start, end]: Interval, count: number): Float64Array {
  const phase = (i: number): number => 0.25 + (((i + Math.SQRT2) * count * GOLDEN) % 1) / 2;
  return Float64Array.from(
    { length: count },
    (_, i) => start + ((end - start) * (i + phase(i))) / count,
  );
}

/** The kernel at one `t` as a unit vector, zero outside its limits. */
function section(kernels: readonly Geometry[], xs: Float64Array, t: number): Float64Array {
  const sum = new Float64Array(xs.length);
  const ts = new Float64Array(xs.length).fill(t);
  for (const geometry of kernels) {
    const values = kernelValues(geometry, xs, ts);
    for (let i = 0; i < xs.length; i++) {
      const { low, high, sign } = limitsAt(geometry, xs[i]);
      if (t > low && t < high && Number.isFinite(values[i])) sum[i] += sign * values[i];
    }
  }
  const length = Math.hypot(...sum) || 1;
  return sum.map((value) => value / length);
}

/** How far two unit vectors are from being parallel. */
function angle(a: Float64Array, b: Float64Array): number {
  let [apart, opposed] = [0, 0];
  for (let i = 0; i < a.length; i++) {
    apart += (a[i] - b[i]) ** 2;
    opposed += (a[i] + b[i]) ** 2;
  }
  return apart + opposed < 3 ? 1 : Math.sqrt(Math.min(apart, opposed));
}

/** Golden-section search, to rounding where the minimum is a zero. */
function minimise(f: (t: number) => number, low: number, high: number): number {
  let [outer, other] = [low, high];
  let best = other + GOLDEN * (outer - other);
  let least = f(best);
  const first = Math.max(f(low), f(high));
  for (let step = 0; step < 70; step++) {
    const trial = best + (1 - GOLDEN) * (other - best);
    const value = f(trial);
    if (value < least) [outer, best, least] = [best, trial, value];
    else [outer, other] = [trial, outer];
    // Towards a zero the values would have shrunk with the bracket.
    if (step === 12 && least > first / 10) break;
  }
  return best;
}
