import type { Filters, KnotRemoval } from "./knot-removal.js";
import { LocalConditions } from "./local-conditions.js";
import { RunMatrix } from "./run-matrix.js";

/** The last lifting step, c ← c + U d. Column `k` of U is a short run of weights. */
export interface Update {
  /** The length of each run. */
  readonly taps: number;
  /** The coarse coefficient at which each run starts. */
  readonly starts: Int32Array;
  /** The runs, one after another. */
  readonly weights: Float64Array;
  /** In how many directions a run can change and keep its vanishing moments. */
  readonly freedom: number;
  /** Those directions, run after run, each `taps` long. */
  readonly directions: Float64Array;
}

export interface Level {
  readonly removal: KnotRemoval;
  readonly update: Update;
}

/** The smallest update that gives each wavelet its vanishing moments. */
export function momentUpdate(
  removal: KnotRemoval,
  wantedTaps: number,
  wantedMoments: number,
): Update {
  const { fine, coarse, details } = removal;
  const taps = Math.min(wantedTaps, coarse.size);
  const moments = Math.min(wantedMoments, taps);
  const freedom = taps - moments;
  // At the ends a run slides inwards; cutting it short would lose moments.
  const starts = new Int32Array(details).map((_, k) =>
    Math.max(0, Math.min(removal.coarseBefore(k) - Math.ceil(taps / 2), coarse.size - taps)),
  );
  const weights = new Float64Array(details * taps);
  const directions = new Float64Array(details * freedom * taps);
  const { high: wavelets } = removal.synthesis();

  const conditions = new LocalConditions(taps, moments);
  const own = new Float64Array(moments);
  const { targets } = conditions;
  for (let k = 0; k < details; k++) {
    const centre = fine.knots[2 * k + 1];
    const width = coarse.knot(starts[k] + taps) - coarse.knot(starts[k] + 1 - coarse.order);
    for (let j = 0; j < taps; j++) {
      coarse.moments(starts[k] + j, centre, width, own);
      for (let m = 0; m < moments; m++) conditions.set(m, j, own[m]);
    }
    targets.fill(0);
    for (let j = wavelets.starts[k]; j < wavelets.ends[k]; j++) {
      fine.moments(j, centre, width, own);
      for (let m = 0; m < moments; m++) targets[m] += wavelets.get(k, j) * own[m];
    }
    conditions.solve(taps, weights, k * taps);
    for (let f = 0; f < freedom; f++)
      conditions.freeDirection(f, directions, (k * freedom + f) * taps);
  }
  return { taps, starts, weights, freedom, directions };
}

/** Adds `sign` times U d to the coarse part of a split vector. */
export function applyUpdate(
  { taps, starts, weights }: Update,
  split: Float64Array,
  sign: number,
): void {
  const firstDetail = split.length - starts.length;
  for (let k = 0; k < starts.length; k++) {
    const detail = sign * split[firstDetail + k];
    for (let j = 0; j < taps; j++) split[starts[k] + j] += weights[k * taps + j] * detail;
  }
}

/** H̃ = H̃₀ + U G̃, from fine coefficients to updated coarse ones. */
export function lowPass({ low, high }: Filters, { taps, starts, weights }: Update): RunMatrix {
  const columns = RunMatrix.ofWidth(low.rows, starts, taps);
  columns.data.set(weights);
  return columns.transpose().multiply(high, low);
}

/** Hᵀ and Gᵀ = G₀ᵀ - Uᵀ Hᵀ: each coarse B-spline and each wavelet in terms of the fine B-splines. */
export function waveletRows({ removal, update }: Level): Filters {
  const { low, high } = removal.synthesis();
  const columns = RunMatrix.ofWidth(low.rows, update.starts, update.taps);
  columns.data.set(update.weights.map((weight) => -weight));
  return { low, high: columns.multiply(low, high) };
}
