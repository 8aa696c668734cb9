import { createMatrix, type Matrix } from "./matrix.js";
import { addMultiple, dot, sumOfMagnitudes } from "./slices.js";

// Householder reflectors and Givens rotations, which QR, the SVD and the eigensolvers share.

/** Turns the slice `x` into a unit `v` for which `(I - 2 v vᵀ) x = (result, 0, …, 0)`. */
export function makeReflector(x: Float64Array, at: number, count: number): number {
  const scale = sumOfMagnitudes(x, at, count);
  if (scale === 0) return 0;
  for (let i = 0; i < count; i++) x[at + i] /= scale;
  const norm = Math.sqrt(dot(x, at, x, at, count));
  const image = x[at] > 0 ? -norm : norm;
  x[at] -= image;
  const length = Math.sqrt(-2 * image * x[at]);
  for (let i = 0; i < count; i++) x[at + i] /= length;
  return image * scale;
}

/** `x = (I - 2 v vᵀ) x` */
export function reflect(
  x: Float64Array,
  xAt: number,
  v: Float64Array,
  vAt: number,
  count: number,
): void {
  addMultiple(x, xAt, -2 * dot(v, vAt, x, xAt, count), v, vAt, count);
}

/** Reflects the columns of the block from entry `(first, first)` on. `v` is indexed as the rows are. */
export function reflectRows(
  { rows, columns, data }: Matrix,
  first: number,
  v: Float64Array,
  work: Float64Array,
): void {
  const count = columns - first;
  work.fill(0);
  for (let i = first; i < rows; i++) addMultiple(work, 0, v[i], data, i * columns + first, count);
  for (let i = first; i < rows; i++)
    addMultiple(data, i * columns + first, -2 * v[i], work, 0, count);
}

/**
 * The first `count` columns of a product of reflectors, as rows. Row `k` of `reflectors` holds one
 * from its column `k + offset` on.
 */
export function reflectorProduct(reflectors: Matrix, count: number, offset: number): Matrix {
  const { rows, columns, data } = reflectors;
  const product = createMatrix(count, columns);
  for (let i = 0; i < count; i++) {
    product.data[i * columns + i] = 1;
    for (let k = Math.min(i - offset, rows - 1); k >= 0; k--) {
      const start = k + offset;
      reflect(product.data, i * columns + start, data, k * columns + start, columns - start);
    }
  }
  return product;
}

/** The rotation that takes `(x, y)` to `(length, 0)`. */
export function givens(x: number, y: number): { cos: number; sin: number; length: number } {
  const square = x * x + y * y;
  const length = square > 1e-280 && square < Infinity ? Math.sqrt(square) : Math.hypot(x, y);
  return { cos: length === 0 ? 1 : x / length, sin: length === 0 ? 0 : y / length, length };
}

export function rotateRows(
  { columns, data }: Matrix,
  first: number,
  second: number,
  cos: number,
  sin: number,
): void {
  for (let i = first * columns, j = second * columns, end = i + columns; i < end; i++, j++) {
    const x = data[i];
    const y = data[j];
    data[i] = cos * x + sin * y;
    data[j] = cos * y - sin * x;
  }
}

/** The eigenvalue of `[a b; b c]` that is nearer to `c`. */
export function wilkinsonShift(a: number, b: number, c: number): number {
  const half = (a - c) / 2;
  const radius = Math.hypot(half, b);
  return c - (b * b) / (half < 0 ? half - radius : half + radius);
}
