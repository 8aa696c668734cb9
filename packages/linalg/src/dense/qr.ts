import { checkFinite, checkLength, checkMatrix } from "../checks.js";
import { createMatrix, type Matrix, normalised, powerOfTwoNear, transpose } from "./matrix.js";
import { makeReflector, reflect, reflectorProduct } from "./orthogonal.js";
import { addMultiple, dot, swap } from "./slices.js";

export interface QrOptions {
  /** Takes the longest remaining column at each step, which reveals the rank. */
  readonly pivot?: boolean;
}

/** Householder's `A P = Q R` for a matrix of any shape. P is the identity unless `pivot` is set. */
export function qr(matrix: Matrix, options?: QrOptions): Qr {
  return new Qr(matrix, options?.pivot ?? false);
}

/** An `x` that minimises `|A x - rightSide|`. Columns that depend on the others get a zero. */
export function leastSquares(matrix: Matrix, rightSide: ArrayLike<number>): Float64Array {
  checkMatrix(matrix);
  checkFinite(matrix);
  const { rows, columns, data } = matrix;
  // Columns of equal size keep units from deciding the rank.
  const largest = new Float64Array(columns);
  data.forEach((value, i) => {
    largest[i % columns] = Math.max(largest[i % columns], Math.abs(value));
  });
  const scales = largest.map(powerOfTwoNear);
  const scaled = { rows, columns, data: data.map((value, i) => value / scales[i % columns]) };
  return new Qr(scaled, true).solve(rightSide).map((value, j) => value / scales[j]);
}

export class Qr {
  /** Column `k` of `Q R` is column `order[k]` of the matrix. */
  readonly order: Int32Array;
  private readonly rows: number;
  private readonly pivoted: boolean;
  private readonly scale: number;
  /** Column after column: R above the diagonal, and a reflector from the diagonal down. */
  private readonly factors: Float64Array;
  private readonly diagonal: Float64Array;

  constructor(matrix: Matrix, pivoted: boolean) {
    const { rows, columns } = matrix;
    const { data, scale } = normalised(matrix);
    this.rows = rows;
    this.pivoted = pivoted;
    this.scale = scale;
    this.factors = transpose({ rows, columns, data }).data;
    this.order = Int32Array.from({ length: columns }, (_, j) => j);
    this.diagonal = new Float64Array(Math.min(rows, columns));
    for (let k = 0; k < this.diagonal.length; k++) {
      if (pivoted) this.bringLongestColumn(k);
      this.diagonal[k] = makeReflector(this.factors, k * rows + k, rows - k);
      for (let j = k + 1; j < columns; j++) this.reflect(k, this.factors, j * rows);
    }
  }

  /** How many of R's diagonal entries exceed `tolerance` times the largest: use with `pivot`. */
  rank(tolerance: number = Number.EPSILON * Math.max(this.rows, this.order.length)): number {
    const sizes = this.diagonal.map(Math.abs);
    const threshold = tolerance * sizes.reduce((a, b) => Math.max(a, b), 0);
    return sizes.filter((size) => size > threshold).length;
  }

  /** The leading columns of Q: by default as many as R has rows, and at most `matrix.rows`. */
  q(columns: number = this.diagonal.length): Matrix {
    const reflectors = { rows: this.order.length, columns: this.rows, data: this.factors };
    return transpose(reflectorProduct(reflectors, Math.min(columns, this.rows), 0));
  }

  r(): Matrix {
    const { rows, factors, diagonal, scale } = this;
    const columns = this.order.length;
    const r = createMatrix(diagonal.length, columns);
    for (let i = 0; i < r.rows; i++) {
      r.data[i * columns + i] = scale * diagonal[i];
      for (let j = i + 1; j < columns; j++) r.data[i * columns + j] = scale * factors[j * rows + i];
    }
    return r;
  }

  /** The least-squares solution. Without `pivot`, the columns must be independent. */
  solve(rightSide: ArrayLike<number>): Float64Array {
    const { rows, factors, diagonal, order } = this;
    checkLength(rightSide, rows, "The right side");
    const rank = this.pivoted ? this.rank() : diagonal.length;
    const rotated = Float64Array.from(rightSide);
    for (let k = 0; k < rank; k++) this.reflect(k, rotated, 0);
    const solution = new Float64Array(order.length);
    for (let k = rank - 1; k >= 0; k--) {
      const value = rotated[k] / diagonal[k];
      addMultiple(rotated, 0, -value, factors, k * rows, k);
      solution[order[k]] = value / this.scale;
    }
    return solution;
  }

  private reflect(k: number, columns: Float64Array, at: number): void {
    reflect(columns, at + k, this.factors, k * this.rows + k, this.rows - k);
  }

  private bringLongestColumn(k: number): void {
    const { rows, factors, order } = this;
    let best = k;
    let longest = 0;
    for (let j = k; j < order.length; j++) {
      const square = dot(factors, j * rows + k, factors, j * rows + k, rows - k);
      if (square > longest) {
        longest = square;
        best = j;
      }
    }
    swap(factors, k * rows, best * rows, rows);
    [order[k], order[best]] = [order[best], order[k]];
  }
}
