import { checkCount, checkFinite, checkLength, checkMatrix } from "../checks.js";

/** A dense matrix. Entry `(i, j)` is `data[i * columns + j]`. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
}

/** A matrix of zeros, or one that wraps `data` without copying it. */
export function createMatrix(rows: number, columns: number, data?: Float64Array): Matrix {
  checkCount(rows, "The number of rows");
  checkCount(columns, "The number of columns");
  const matrix = { rows, columns, data: data ?? new Float64Array(rows * columns) };
  checkMatrix(matrix);
  return matrix;
}

export function identity(size: number): Matrix {
  const matrix = createMatrix(size, size);
  for (let i = 0; i < size; i++) matrix.data[i * size + i] = 1;
  return matrix;
}

export function fromRows(rows: readonly ArrayLike<number>[]): Matrix {
  const columns = rows[0]?.length ?? 0;
  const matrix = createMatrix(rows.length, columns);
  rows.forEach((row, i) => {
    checkLength(row, columns, `Row ${i}`);
    matrix.data.set(row, i * columns);
  });
  return matrix;
}

export function toRows({ rows, columns, data }: Matrix): number[][] {
  return Array.from({ length: rows }, (_, i) => [...data.subarray(i * columns, (i + 1) * columns)]);
}

export function transpose(matrix: Matrix): Matrix {
  checkMatrix(matrix);
  const { rows, columns, data } = matrix;
  const result = new Float64Array(data.length);
  // A few rows at a time, so that reads and writes both stay in cache.
  for (let first = 0; first < rows; first += 8) {
    const end = Math.min(first + 8, rows);
    for (let j = 0; j < columns; j++) {
      for (let i = first; i < end; i++) result[j * rows + i] = data[i * columns + j];
    }
  }
  return { rows: columns, columns: rows, data: result };
}

export function selectRows({ columns, data }: Matrix, order: readonly number[]): Matrix {
  const selected = createMatrix(order.length, columns);
  order.forEach((from, to) => {
    selected.data.set(data.subarray(from * columns, (from + 1) * columns), to * columns);
  });
  return selected;
}

/** A copy with entries near 1, whose squares neither overflow nor vanish, and its exact divisor. */
export function normalised(matrix: Matrix): { data: Float64Array; scale: number } {
  const scale = powerOfTwoNear(checkFinite(matrix));
  const data = new Float64Array(matrix.data);
  for (let i = 0; i < data.length; i++) data[i] /= scale;
  return { data, scale };
}

/** A divisor that brings `magnitude` near 1 without rounding. */
export function powerOfTwoNear(magnitude: number): number {
  return magnitude > 0 ? 2 ** Math.min(1023, Math.floor(Math.log2(magnitude))) : 1;
}
