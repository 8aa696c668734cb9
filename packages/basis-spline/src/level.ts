import { type BandedLu, BandedMatrix, bandedLu } from "@dyadic/linalg";
import { type TwoScaleRow, twoScaleRows } from "./two-scale.js";

/**
 * One step of the wavelet transform, in place on the start of an array: between the B-splines of
 * `2 * cells` cells, and the B-splines and then the wavelets of `cells` cells.
 */
export class Level {
  private readonly rows: readonly TwoScaleRow[];
  private analysis: { readonly sequence: number[]; readonly factors: BandedLu } | undefined;

  constructor(order: number, cells: number) {
    const { splines, wavelets } = twoScaleRows(order, cells);
    this.rows = [...splines, ...wavelets];
  }

  synthesize(coefficients: Float64Array): void {
    const { rows } = this;
    const fine = new Float64Array(rows.length);
    for (let k = 0; k < rows.length; k++) {
      const { first, weights } = rows[k];
      for (let i = 0; i < weights.length; i++) fine[first + i] += weights[i] * coefficients[k];
    }
    coefficients.set(fine);
  }

  /** The transpose of `synthesize`: from values of the fine splines to values of this level. */
  combine(values: Float64Array): void {
    const { rows } = this;
    const fine = values.slice(0, rows.length);
    for (let k = 0; k < rows.length; k++) {
      const { first, weights } = rows[k];
      let sum = 0;
      for (let i = 0; i < weights.length; i++) sum += weights[i] * fine[first + i];
      values[k] = sum;
    }
  }

  /** The inverse of `synthesize`. There is no finite analysis filter, so it solves a band system. */
  analyze(coefficients: Float64Array): void {
    this.analysis ??= this.factorize();
    const { sequence, factors } = this.analysis;
    const solved = factors.solve(coefficients.subarray(0, sequence.length));
    for (let i = 0; i < sequence.length; i++) coefficients[sequence[i]] = solved[i];
  }

  /** With splines and wavelets interleaved from left to right, the synthesis matrix is banded. */
  private factorize(): { sequence: number[]; factors: BandedLu } {
    const { rows } = this;
    const centre = (k: number): number => rows[k].first + rows[k].weights.length / 2;
    const sequence = rows.map((_, k) => k).sort((a, b) => centre(a) - centre(b));
    let lower = 0;
    let upper = 0;
    sequence.forEach((k, column) => {
      upper = Math.max(upper, column - rows[k].first);
      lower = Math.max(lower, rows[k].first + rows[k].weights.length - 1 - column);
    });
    const matrix = new BandedMatrix(rows.length, lower, upper);
    sequence.forEach((k, column) => {
      const { first, weights } = rows[k];
      for (let i = 0; i < weights.length; i++) matrix.set(first + i, column, weights[i]);
    });
    return { sequence, factors: bandedLu(matrix) };
  }
}
