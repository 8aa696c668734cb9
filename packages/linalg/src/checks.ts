import { InputError } from "@dyadic/core";
import type { Matrix } from "./dense/matrix.js";

export function checkCount(count: number, what: string, least = 0): void {
  if (!Number.isInteger(count) || count < least) {
    throw new InputError(
      "bad-value",
      `${what} must be a whole number of at least ${least}, not ${count}.`,
    );
  }
}

export function checkLength(vector: ArrayLike<number>, length: number, what: string): void {
  if (vector.length !== length) {
    throw new InputError("bad-value", `${what} has ${vector.length} entries, but needs ${length}.`);
  }
}

export function checkDistinct(input: ArrayLike<number>, output: Float64Array): void {
  if (input === output) {
    throw new InputError("bad-value", "The output of a product must not be one of its factors.");
  }
}

export function checkVectorProduct(
  input: Float64Array,
  inputLength: number,
  output: Float64Array,
  outputLength: number,
): void {
  checkLength(input, inputLength, "The vector");
  checkLength(output, outputLength, "The output");
  checkDistinct(input, output);
}

export function checkMatrix({ rows, columns, data }: Matrix): void {
  if (data.length !== rows * columns) {
    checkLength(data, rows * columns, `The data of a ${rows} by ${columns} matrix`);
  }
}

export function checkSquare(matrix: Matrix, purpose: string): void {
  checkMatrix(matrix);
  if (matrix.rows !== matrix.columns) {
    throw new InputError(
      "bad-value",
      `${purpose} needs a square matrix, not ${matrix.rows} by ${matrix.columns}.`,
    );
  }
}

/** The largest magnitude of an entry. Throws for an entry that is not finite. */
export function checkFinite({ columns, data }: Matrix): number {
  let largest = 0;
  for (let i = 0; i < data.length; i++) {
    if (!Number.isFinite(data[i])) {
      const place = `row ${Math.floor(i / columns)}, column ${i % columns}`;
      throw new InputError("not-finite", `The matrix holds ${data[i]} at ${place}.`);
    }
    largest = Math.max(largest, Math.abs(data[i]));
  }
  return largest;
}

export function checkIndex(row: number, column: number, rows: number, columns: number): void {
  if (row >>> 0 !== row || column >>> 0 !== column || row >= rows || column >= columns) {
    throw new InputError(
      "bad-value",
      `Entry (${row}, ${column}) is not in a ${rows} by ${columns} matrix.`,
    );
  }
}

/** The number of entries in a tensor of this shape. */
export function checkShape(shape: readonly number[]): number {
  for (const extent of shape) checkCount(extent, "Each extent of a shape", 1);
  return shape.reduce((count, extent) => count * extent, 1);
}

/** The QR iterations need a few sweeps for each value; this bound only rules out a hang. */
export function checkSweeps(sweeps: number, size: number): void {
  if (sweeps > 300 + 30 * size) {
    throw new InputError("limit", `The QR iteration did not converge in ${sweeps - 1} sweeps.`);
  }
}
