import { addMultiple, dot, sumOfMagnitudes, swap } from "../dense/slices.js";
import { PivotedFactorisation } from "../factorisation.js";
import type { BandedMatrix } from "./banded.js";

/** Gaussian elimination with partial pivoting within a band. It accepts any matrix: see `singular`. */
export function bandedLu(matrix: BandedMatrix): BandedLu {
  return new BandedLu(matrix);
}

export class BandedLu extends PivotedFactorisation {
  readonly size: number;
  protected readonly norm: number;
  protected readonly exchanges: Int32Array;
  private readonly lower: number;
  /** Entry `(i, j)` is `factors[i * stride + lower + j]`, with room for what exchanges fill in. */
  private readonly factors: Float64Array;
  private readonly stride: number;
  /** How many entries each row of U has beyond its diagonal. */
  private readonly reach: Int32Array;

  constructor({ size, lower, upper, data }: BandedMatrix) {
    super();
    const width = lower + upper + 1;
    const stride = 2 * lower + upper;
    const factors = new Float64Array(size * (stride + 1));
    let norm = 0;
    for (let i = 0; i < size; i++) {
      const first = Math.max(0, lower - i);
      const end = Math.min(width, lower + size - i);
      for (let j = first; j < end; j++) factors[i * (stride + 1) + j] = data[i * width + j];
      norm = Math.max(norm, sumOfMagnitudes(data, i * width + first, end - first));
    }
    this.size = size;
    this.norm = norm;
    this.exchanges = new Int32Array(size);
    this.lower = lower;
    this.factors = factors;
    this.stride = stride;
    this.reach = new Int32Array(size);
    this.eliminate(upper);
  }

  private eliminate(upper: number): void {
    const { size, lower, factors, stride } = this;
    let lastColumn = 0;
    for (let k = 0; k < size; k++) {
      const diagonal = this.diagonal(k);
      const below = Math.min(lower, size - 1 - k);
      let best = 0;
      for (let i = 1; i <= below; i++) {
        if (Math.abs(factors[diagonal + i * stride]) > Math.abs(factors[diagonal + best * stride]))
          best = i;
      }
      lastColumn = Math.min(size - 1, Math.max(lastColumn, k + best + upper));
      const reach = lastColumn - k;
      this.exchanges[k] = k + best;
      this.reach[k] = reach;
      if (best > 0) swap(factors, diagonal, diagonal + best * stride, reach + 1);
      for (let i = 1; i <= below; i++) {
        const at = diagonal + i * stride;
        if (factors[at] === 0) continue;
        factors[at] /= factors[diagonal];
        addMultiple(factors, at + 1, -factors[at], factors, diagonal + 1, reach);
      }
    }
  }

  private diagonal(row: number): number {
    return row * (this.stride + 1) + this.lower;
  }

  protected pivot(step: number): number {
    return this.factors[this.diagonal(step)];
  }

  protected solveInPlace(x: Float64Array): void {
    const { size, lower, factors, stride, exchanges, reach } = this;
    for (let k = 0; k < size; k++) {
      swap(x, k, exchanges[k], 1);
      const diagonal = this.diagonal(k);
      const below = Math.min(lower, size - 1 - k);
      const value = x[k];
      for (let i = 1; i <= below; i++) x[k + i] -= factors[diagonal + i * stride] * value;
    }
    for (let k = size - 1; k >= 0; k--) {
      const diagonal = this.diagonal(k);
      x[k] = (x[k] - dot(factors, diagonal + 1, x, k + 1, reach[k])) / factors[diagonal];
    }
  }

  protected solveTransposedInPlace(x: Float64Array): void {
    const { size, lower, factors, stride, exchanges, reach } = this;
    for (let k = 0; k < size; k++) {
      const diagonal = this.diagonal(k);
      x[k] /= factors[diagonal];
      addMultiple(x, k + 1, -x[k], factors, diagonal + 1, reach[k]);
    }
    for (let k = size - 1; k >= 0; k--) {
      const diagonal = this.diagonal(k);
      const below = Math.min(lower, size - 1 - k);
      for (let i = 1; i <= below; i++) x[k] -= factors[diagonal + i * stride] * x[k + i];
      swap(x, k, exchanges[k], 1);
    }
  }
}
