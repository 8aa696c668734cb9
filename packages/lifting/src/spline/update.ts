import { SparseBuilder, type SparseMatrix } from "@dyadic/linalg";
import { LocalConditions } from "./local-conditions.js";
import type { KnotRemoval } from "./knot-removal.js";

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

/** The smallest update that gives each wavelet its vanishing moments. */
export function momentUpdate(removal: KnotRemoval, wantedTaps: number, wantedMoments: number): Update {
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
  const [, { rowStarts, columnIndices, values }] = removal.synthesis();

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
    for (let at = rowStarts[k]; at < rowStarts[k + 1]; at++) {
      fine.moments(columnIndices[at], centre, width, own);
      for (let m = 0; m < moments; m++) targets[m] += values[at] * own[m];
    }
    conditions.solve(taps, weights, k * taps);
    for (let f = 0; f < freedom; f++) conditions.freeDirection(f, directions, (k * freedom + f) * taps);
  }
  return { taps, starts, weights, freedom, directions };
}

/** Adds `sign` times U d to the coarse part of a split vector. */
export function applyUpdate({ taps, starts, weights }: Update, split: Float64Array, sign: number): void {
  const firstDetail = split.length - starts.length;
  for (let k = 0; k < starts.length; k++) {
    const detail = sign * split[firstDetail + k];
    for (let j = 0; j < taps; j++) split[starts[k] + j] += weights[k * taps + j] * detail;
  }
}

/** H̃ = H̃₀ + U G̃, from fine coefficients to updated coarse ones. */
export function lowPass([plain, highPass]: readonly SparseMatrix[], { taps, starts, weights }: Update): SparseMatrix {
  const matrix = new SparseBuilder(plain.rows, plain.columns);
  plain.forEachEntry((row, column, value) => matrix.add(row, column, value));
  highPass.forEachEntry((k, column, value) => {
    for (let j = 0; j < taps; j++) matrix.add(starts[k] + j, column, weights[k * taps + j] * value);
  });
  return matrix.build();
}
