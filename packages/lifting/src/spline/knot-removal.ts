import { SparseBuilder, type SparseMatrix } from "@dyadic/linalg";
import { BSplines } from "./b-splines.js";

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
    this.coarse = new BSplines(fine.knots.filter((_, knot) => !isRemoved(knot)), fine.order);
    this.details = fine.size - this.coarse.size;
    this.offset = Math.ceil(fine.order / 2) - 1;
    let kept = 0;
    let removed = this.coarse.size;
    this.places = new Int32Array(fine.size).map((_, j) => (isRemoved(j - this.offset) ? removed++ : kept++));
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

  /** `split` as two matrices, H̃₀ and G̃. */
  analysis(): [SparseMatrix, SparseMatrix] {
    return this.probe(false);
  }

  /** `merge` as two matrices, transposed: Hᵀ and G₀ᵀ. */
  synthesis(): [SparseMatrix, SparseMatrix] {
    return this.probe(true);
  }

  /** Each step reaches one neighbour further, so a few combs of ones reveal the whole matrix. */
  private probe(undo: boolean): [SparseMatrix, SparseMatrix] {
    const { size } = this.fine;
    const kept = this.coarse.size;
    const parts = [new SparseBuilder(kept, size), new SparseBuilder(this.details, size)];
    const reach = this.offset + 1;
    const period = 2 * reach + 1;
    for (let phase = 0; phase < period; phase++) {
      const image = new Float64Array(size).map((_, j) => Number(j % period === phase));
 this.lift(image, undo);
      for (let tooth = phase; tooth < size; tooth += period) {
        for (let i = Math.max(0, tooth - reach); i <= Math.min(size - 1, tooth + reach); i++) {
          const place = this.places[undo ? tooth : i];
          const column = undo ? i : tooth;
          if (place < kept) parts[0].add(place, column, image[i]);
          else parts[1].add(place - kept, column, image[i]);
        }
      }
    }
    return [parts[0].build(), parts[1].build()];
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
      const neighbours = ((end - right) / (end - start)) * before + ((left - start) / (end - start)) * after;
      const own = reach === 0 ? 1 : (right - left) / (end - start);
      s[j] = undo ? own * s[j] + neighbours : (s[j] - neighbours) / own;
    }
  }
}
