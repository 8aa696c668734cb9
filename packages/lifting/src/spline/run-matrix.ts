import { createMatrix, type Matrix } from "@dyadic/linalg";

/**
 * A matrix whose every row is one run of neighbouring entries, as in all filters between splines.
 * Unlike a general sparse matrix it needs no column indices, which makes products much faster.
 */
export class RunMatrix {
  readonly rows: number;
  readonly columns: number;
  /** Row `i` has entries in the columns from `starts[i]` up to `ends[i]`. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** Entry `(i, j)` is `data[origins[i] + j]`. */
  readonly origins: Int32Array;
  readonly data: Float64Array;

  /** A matrix of zeros. */
  constructor(columns: number, starts: Int32Array, ends: Int32Array) {
    this.rows = starts.length;
    this.columns = columns;
    this.starts = starts;
    this.ends = ends;
    this.origins = new Int32Array(this.rows);
    let count = 0;
    for (let i = 0; i < this.rows; i++) {
      this.origins[i] = count - starts[i];
      count += Math.max(0, ends[i] - starts[i]);
    }
    this.data = new Float64Array(count);
  }

  static diagonal(entries: Float64Array): RunMatrix {
    const matrix = RunMatrix.ofWidth(
      entries.length,
      new Int32Array(entries.length).map((_, i) => i),
      1,
    );
    matrix.data.set(entries);
    return matrix;
  }

  static ofWidth(columns: number, starts: Int32Array, width: number): RunMatrix {
    return new RunMatrix(
      columns,
      starts,
      starts.map((start) => start + width),
    );
  }

  /** Some rows of several matrices, one below another. */
  static gather(...parts: (readonly [RunMatrix, ArrayLike<number>])[]): RunMatrix {
    const picks = parts.flatMap(([matrix, rows]) => Array.from(rows, (row) => ({ matrix, row })));
    const result = new RunMatrix(
      parts[0][0].columns,
      Int32Array.from(picks, ({ matrix, row }) => matrix.starts[row]),
      Int32Array.from(picks, ({ matrix, row }) => matrix.ends[row]),
    );
    for (const [i, { matrix, row }] of picks.entries())
      matrix.addRowTo(row, 1, result.data, result.origins[i]);
    return result;
  }

  get(row: number, column: number): number {
    const isInside = column >= this.starts[row] && column < this.ends[row];
    return isInside ? this.data[this.origins[row] + column] : 0;
  }

  row(index: number): Float64Array {
    const origin = this.origins[index];
    return this.data.subarray(origin + this.starts[index], origin + this.ends[index]);
  }

  apply(vector: Float64Array): Float64Array {
    const { rows, starts, ends, origins, data } = this;
    const image = new Float64Array(rows);
    for (let i = 0; i < rows; i++) {
      for (let j = starts[i]; j < ends[i]; j++) image[i] += data[origins[i] + j] * vector[j];
    }
    return image;
  }

  /** The inner product of a row with a row of another matrix. */
  dot(row: number, other: RunMatrix, otherRow: number): number {
    const own = this.origins[row];
    const theirs = other.origins[otherRow];
    const end = Math.min(this.ends[row], other.ends[otherRow]);
    let sum = 0;
    for (let j = Math.max(this.starts[row], other.starts[otherRow]); j < end; j++) {
      sum += this.data[own + j] * other.data[theirs + j];
    }
    return sum;
  }

  transpose(): RunMatrix {
    const { rows, columns, starts, ends, origins, data } = this;
    const firsts = new Int32Array(columns).fill(rows);
    const lasts = new Int32Array(columns);
    for (let i = 0; i < rows; i++) {
      for (let j = starts[i]; j < ends[i]; j++) {
        firsts[j] = Math.min(firsts[j], i);
        lasts[j] = i + 1;
      }
    }
    const result = new RunMatrix(rows, firsts, lasts);
    for (let i = 0; i < rows; i++) {
      for (let j = starts[i]; j < ends[i]; j++)
        result.data[result.origins[j] + i] = data[origins[i] + j];
    }
    return result;
  }

  /** `this * right`, plus `addend` if given. */
  multiply(right: RunMatrix, addend?: RunMatrix): RunMatrix {
    const { rows, starts, ends, origins, data } = this;
    const firsts = addend?.starts.slice() ?? new Int32Array(rows).fill(right.columns);
    const lasts = addend?.ends.slice() ?? new Int32Array(rows);
    for (let i = 0; i < rows; i++) {
      for (let k = starts[i]; k < ends[i]; k++) {
        firsts[i] = Math.min(firsts[i], right.starts[k]);
        lasts[i] = Math.max(lasts[i], right.ends[k]);
      }
    }
    const result = new RunMatrix(right.columns, firsts, lasts);
    for (let i = 0; i < rows; i++) {
      addend?.addRowTo(i, 1, result.data, result.origins[i]);
      for (let k = starts[i]; k < ends[i]; k++) {
        right.addRowTo(k, data[origins[i] + k], result.data, result.origins[i]);
      }
    }
    return result;
  }

  /** `this * inner * thisᵀ`. */
  congruence(inner: RunMatrix): RunMatrix {
    return this.multiply(inner).multiply(this.transpose());
  }

  toDense(): Matrix {
    const dense = createMatrix(this.rows, this.columns);
    for (let i = 0; i < this.rows; i++) this.addRowTo(i, 1, dense.data, i * this.columns);
    return dense;
  }

  /** Adds `factor` times entry `(row, j)` to `target[origin + j]`. */
  addRowTo(row: number, factor: number, target: Float64Array, origin: number): void {
    const { data } = this;
    const own = this.origins[row];
    for (let j = this.starts[row], end = this.ends[row]; j < end; j++) {
      target[origin + j] += factor * data[own + j];
    }
  }
}

// A pivot this small against its diagonal entry is rounding noise.
const LOST_PIVOT = 1e-13;

/**
 * Solves positive semidefinite equations by Cholesky's method within the runs. Reads and overwrites
 * the lower triangle. An unknown that the equations do not determine is set to zero.
 */
export function solveNormalEquations(matrix: RunMatrix, rightSide: Float64Array): Float64Array {
  const { rows, starts, origins, data } = matrix;
  const x = rightSide.slice();
  const inversePivots = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    const row = origins[i];
    for (let j = starts[i]; j <= i; j++) {
      const other = origins[j];
      let sum = data[row + j];
      for (let k = Math.max(starts[i], starts[j]); k < j; k++)
        sum -= data[row + k] * data[other + k];
      if (j < i) {
        data[row + j] = sum * inversePivots[j];
        x[i] -= data[row + j] * x[j];
      } else if (sum > LOST_PIVOT * Math.abs(data[row + i])) {
        inversePivots[i] = 1 / Math.sqrt(sum);
      }
    }
    x[i] *= inversePivots[i];
  }
  for (let i = rows - 1; i >= 0; i--) {
    x[i] *= inversePivots[i];
    for (let j = starts[i]; j < i; j++) x[j] -= data[origins[i] + j] * x[i];
  }
  return x;
}
