import { BSplines } from "./b-splines.js";
import { RunMatrix } from "./run-matrix.js";

/** One row for each coarse coefficient, and one for each detail. */
export interface Filters {
  readonly low: RunMatrix;
  readonly high: RunMatrix;
}

/**
 * The lifting steps that remove every second knot: Jansen 2016, "Non-equispaced B-spline wavelets",
 * Proposition 2, on clamped knots. A split vector holds the coarse coefficients, then the details.
 */
export class KnotRemoval {
  readonly fine: BSplines;
  readonly coarse: BSplines;
  readonly details: number;
  /** B-spline `j` is centred on knot `j - offset`. */
  private readonly offset: number;
  /** Where each coefficient goes in a split vector. */
  private readonly places: Int32Array;

  constructor(fine: BSplines) {
    const last = fine.knots.length - 1;
    const isRemoved = (knot: number): boolean => knot % 2 === 1 && knot < last;
    this.fine = fine;
    this.coarse = new BSplines(
      fine.knots.filter((_, knot) => !isRemoved(knot)),
      fine.order,
    );
    this.details = fine.size - this.coarse.size;
    this.offset = Math.ceil(fine.order / 2) - 1;
    let kept = 0;
    let removed = this.coarse.size;
    this.places = new Int32Array(fine.size).map((_, j) =>
      isRemoved(j - this.offset) ? removed++ : kept++,
    );
  }

  /** How many coarse coefficients lie to the left of a detail. */
  coarseBefore(detail: number): number {
    return this.offset + detail + 1;
  }

  split(coefficients: Float64Array): Float64Array {
    const lifted = coefficients.slice();
    this.lift(lifted, false);
    const split = new Float64Array(lifted.length);
    for (let j = 0; j < lifted.length; j++) split[this.places[j]] = lifted[j];
    return split;
  }

  /** Undoes `split`. With no details, this is knot insertion. */
  merge(split: Float64Array): Float64Array {
    const lifted = split.map((_, j) => split[this.places[j]]);
    this.lift(lifted, true);
    return lifted;
  }

  /** `split` as two matrices: H̃₀ gives the coarse coefficients and G̃ the details. */
  analysis(): Filters {
    return this.probe(false);
  }

  /** `merge` as two matrices, transposed: Hᵀ and G₀ᵀ. */
  synthesis(): Filters {
    return this.probe(true);
  }

  /** Each step reaches one neighbour further, so a few combs of ones reveal the whole matrix. */
  private probe(undo: boolean): Filters {
    const { size } = this.fine;
    const reach = this.offset + 1;
    const period = 2 * reach + 1;
    const images = Array.from({ length: period }, (_, phase) => {
      const comb = new Float64Array(size);
      for (let j = phase; j < size; j += period) comb[j] = 1;
      this.lift(comb, undo);
      return comb;
    });
    const entry = (own: number, j: number): number =>
      undo ? images[own % period][j] : images[j % period][own];
    const owners = new Int32Array(size);
    for (let j = 0; j < size; j++) owners[this.places[j]] = j;

    const filter = (rows: Int32Array): RunMatrix => {
      const starts = rows.map((own) => Math.max(0, own - reach));
      const ends = rows.map((own) => Math.min(size, own + reach + 1));
      rows.forEach((own, i) => {
        while (entry(own, starts[i]) === 0 && starts[i] < own) starts[i]++;
        while (entry(own, ends[i] - 1) === 0 && ends[i] > own + 1) ends[i]--;
      });
      const matrix = new RunMatrix(size, starts, ends);
      rows.forEach((own, i) => {
        for (let j = starts[i]; j < ends[i]; j++)
          matrix.data[matrix.origins[i] + j] = entry(own, j);
      });
      return matrix;
    };
    const kept = this.coarse.size;
    return { low: filter(owners.subarray(0, kept)), high: filter(owners.subarray(kept)) };
  }

  private lift(s: Float64Array, undo: boolean): void {
    for (let r = 0; r <= this.offset; r++) this.step(s, undo ? r : this.offset - r, undo);
  }

  private step(s: Float64Array, reach: number, undo: boolean): void {
    const { fine, offset } = this;
    const [below, above] = [Math.floor(fine.order / 2), Math.ceil(fine.order / 2)];
    for (let i = 1 - reach; i - reach < fine.knots.length - 1; i += 2) {
      const left = fine.knot(i - reach);
      const right = fine.knot(i + reach);
      const start = fine.knot(Math.min(i - reach, i + reach + 1 - 2 * below));
      const end = fine.knot(i - reach - 1 + 2 * above);
      const j = i + offset;
      const before = j > 0 ? s[j - 1] : 0;
      const after = j + 1 < s.length ? s[j + 1] : 0;
      const neighbours =
        ((end - right) / (end - start)) * before + ((left - start) / (end - start)) * after;
      const own = reach === 0 ? 1 : (right - left) / (end - start);
      s[j] = undo ? own * s[j] + neighbours : (s[j] - neighbours) / own;
    }
  }
}
