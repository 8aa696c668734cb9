import { InputError, type LinearOperator } from "@dyadic/core";
import { checkCount, checkIndex, checkVectorProduct } from "../checks.js";
import { dot } from "../dense/slices.js";

/** A square matrix with `lower` diagonals below the main one and `upper` above it. */
export class BandedMatrix implements LinearOperator {
  readonly size: number;
  readonly lower: number;
  readonly upper: number;
  /** Entry `(i, j)` is `data[i * (lower + upper + 1) + lower + j - i]`. */
  readonly data: Float64Array;

  constructor(size: number, lower: number, upper: number) {
    checkCount(size, "The size of a matrix");
    checkCount(lower, "The lower bandwidth");
    checkCount(upper, "The upper bandwidth");
    this.size = size;
    this.lower = lower;
    this.upper = upper;
    this.data = new Float64Array(size * (lower + upper + 1));
  }

  get(row: number, column: number): number {
    return this.holds(row, column) ? this.data[this.index(row, column)] : 0;
  }

  set(row: number, column: number, value: number): void {
    if (this.holds(row, column)) {
      this.data[this.index(row, column)] = value;
    } else if (value !== 0) {
      throw new InputError(
        "bad-value",
        `Entry (${row}, ${column}) is outside a band of ${this.lower} lower and ${this.upper} upper diagonals.`,
      );
    }
  }

  add(row: number, column: number, value: number): void {
    this.set(row, column, this.get(row, column) + value);
  }

  apply(input: Float64Array, output: Float64Array): void {
    const { size, lower, upper, data } = this;
    checkVectorProduct(input, size, output, size);
    for (let i = 0; i < size; i++) {
      const first = Math.max(0, i - lower);
      const end = Math.min(size, i + upper + 1);
      output[i] = dot(data, this.index(i, first), input, first, end - first);
    }
  }

  private holds(row: number, column: number): boolean {
    checkIndex(row, column, this.size, this.size);
    return row - column <= this.lower && column - row <= this.upper;
  }

  private index(row: number, column: number): number {
    return row * (this.lower + this.upper) + this.lower + column;
  }
}
