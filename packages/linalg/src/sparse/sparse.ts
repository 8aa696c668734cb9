import { InputError, type LinearOperator } from "@dyadic/core";
import { checkCount, checkIndex, checkLength, checkVectorProduct } from "../checks.js";
import { createMatrix, type Matrix } from "../dense/matrix.js";
import { BandedMatrix } from "./banded.js";

/**
 * Compressed sparse rows, as in scipy. Row `i` owns the places from `rowStarts[i]` up to
 * `rowStarts[i + 1]` of `columnIndices` and `values`. `SparseBuilder` makes one from triplets.
 */
export class SparseMatrix implements LinearOperator {
  readonly rows: number;
  readonly columns: number;
  /** The number of rows: a square matrix is a `LinearOperator`. */
  readonly size: number;
  readonly rowStarts: Int32Array;
  readonly columnIndices: Int32Array;
  readonly values: Float64Array;

  constructor(
    rows: number,
    columns: number,
    rowStarts: Int32Array,
    columnIndices: Int32Array,
    values: Float64Array,
  ) {
    checkCount(rows, "The number of rows");
    checkCount(columns, "The number of columns");
    checkLength(rowStarts, rows + 1, "rowStarts");
    checkLength(columnIndices, rowStarts[rows], "columnIndices");
    checkLength(values, rowStarts[rows], "values");
    if (rowStarts.some((start, i) => (i === 0 ? start !== 0 : start < rowStarts[i - 1]))) {
      throw new InputError("bad-value", "rowStarts must begin at 0 and never decrease.");
    }
    this.rows = rows;
    this.columns = columns;
    this.size = rows;
    this.rowStarts = rowStarts;
    this.columnIndices = columnIndices;
    this.values = values;
    this.forEachEntry((row, column) => checkIndex(row, column, rows, columns));
  }

  apply(input: Float64Array, output: Float64Array): void {
    const { rows, rowStarts, columnIndices, values } = this;
    checkVectorProduct(input, this.columns, output, rows);
    for (let i = 0, at = 0; i < rows; i++) {
      let sum = 0;
      for (const end = rowStarts[i + 1]; at < end; at++)
        sum += values[at] * input[columnIndices[at]];
      output[i] = sum;
    }
  }

  applyTransposed(input: Float64Array, output: Float64Array): void {
    const { rows, rowStarts, columnIndices, values } = this;
    checkVectorProduct(input, rows, output, this.columns);
    output.fill(0);
    for (let i = 0, at = 0; i < rows; i++) {
      const factor = input[i];
      for (const end = rowStarts[i + 1]; at < end; at++)
        output[columnIndices[at]] += factor * values[at];
    }
  }

  /** Visits the stored entries, row after row. */
  forEachEntry(visit: (row: number, column: number, value: number) => void): void {
    const { rows, rowStarts, columnIndices, values } = this;
    for (let i = 0, at = 0; i < rows; i++) {
      for (const end = rowStarts[i + 1]; at < end; at++) visit(i, columnIndices[at], values[at]);
    }
  }

  diagonal(): Float64Array {
    const diagonal = new Float64Array(Math.min(this.rows, this.columns));
    this.forEachEntry((row, column, value) => {
      if (row === column) diagonal[row] += value;
    });
    return diagonal;
  }

  transpose(): SparseMatrix {
    const starts = groupStarts(this.columnIndices, this.columns);
    const next = starts.slice();
    const indices = new Int32Array(this.values.length);
    const values = new Float64Array(this.values.length);
    this.forEachEntry((row, column, value) => {
      indices[next[column]] = row;
      values[next[column]++] = value;
    });
    return new SparseMatrix(this.columns, this.rows, starts, indices, values);
  }

  /** `this * right` (Gustavson 1978, "Two fast algorithms for sparse matrices"). */
  multiply(right: SparseMatrix): SparseMatrix {
    if (this.columns !== right.rows) {
      throw new InputError(
        "bad-value",
        `A matrix of ${this.columns} columns cannot multiply one of ${right.rows} rows.`,
      );
    }
    const product = new RowAccumulator(this.rows, right.columns, this.values.length);
    for (let i = 0; i < this.rows; i++) {
      for (let at = this.rowStarts[i]; at < this.rowStarts[i + 1]; at++) {
        const k = this.columnIndices[at];
        for (let other = right.rowStarts[k]; other < right.rowStarts[k + 1]; other++) {
          product.add(right.columnIndices[other], this.values[at] * right.values[other]);
        }
      }
      product.endRow();
    }
    return product.finish();
  }

  toDense(): Matrix {
    const dense = createMatrix(this.rows, this.columns);
    this.forEachEntry((row, column, value) => {
      dense.data[row * this.columns + column] += value;
    });
    return dense;
  }

  /** The same square matrix in the narrowest band that holds it, ready for `bandedLu`. */
  toBanded(): BandedMatrix {
    if (this.rows !== this.columns) {
      throw new InputError(
        "bad-value",
        `A banded matrix is square, not ${this.rows} by ${this.columns}.`,
      );
    }
    let lower = 0;
    let upper = 0;
    this.forEachEntry((row, column) => {
      lower = Math.max(lower, row - column);
      upper = Math.max(upper, column - row);
    });
    const banded = new BandedMatrix(this.rows, lower, upper);
    this.forEachEntry((row, column, value) => banded.add(row, column, value));
    return banded;
  }
}

/** Where each group starts once `keys`, all below `groups`, are sorted. */
export function groupStarts(keys: Int32Array, groups: number): Int32Array {
  const starts = new Int32Array(groups + 1);
  for (let at = 0; at < keys.length; at++) starts[keys[at] + 1]++;
  for (let group = 0; group < groups; group++) starts[group + 1] += starts[group];
  return starts;
}

export function doubled<Values extends Int32Array | Float64Array>(
  values: Values,
  Kind: new (length: number) => Values,
): Values {
  const larger = new Kind(2 * values.length + 16);
  larger.set(values);
  return larger;
}

/** Writes a matrix row after row, summing the entries that share a column. */
export class RowAccumulator {
  private readonly starts: Int32Array;
  /** Where each column was last written. */
  private readonly places: Int32Array;
  private indices: Int32Array;
  private values: Float64Array;
  private row = 0;
  private count = 0;

  constructor(rows: number, columns: number, capacity: number) {
    this.starts = new Int32Array(rows + 1);
    this.places = new Int32Array(columns).fill(-1);
    this.indices = new Int32Array(capacity);
    this.values = new Float64Array(capacity);
  }

  add(column: number, value: number): void {
    if (this.places[column] < this.starts[this.row]) {
      if (this.count === this.values.length) {
        this.indices = doubled(this.indices, Int32Array);
        this.values = doubled(this.values, Float64Array);
      }
      this.indices[this.count] = column;
      this.places[column] = this.count++;
    }
    this.values[this.places[column]] += value;
  }

  endRow(): void {
    this.starts[++this.row] = this.count;
  }

  finish(): SparseMatrix {
    const indices = this.indices.subarray(0, this.count);
    const values = this.values.subarray(0, this.count);
    // Transposing twice sorts each row in linear time.
    return new SparseMatrix(this.row, this.places.length, this.starts, indices, values)
      .transpose()
      .transpose();
  }
}
