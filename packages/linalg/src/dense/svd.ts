import { checkSweeps } from "../checks.js";
import { createMatrix, type Matrix, normalised, selectRows, transpose } from "./matrix.js";
import {
  givens,
  makeReflector,
  reflect,
  reflectorProduct,
  reflectRows,
  rotateRows,
  wilkinsonShift,
} from "./orthogonal.js";

/** `A = U diag(values) Vᵀ`, with as many values as A's shorter side. Vectors are columns. */
export interface Svd {
  readonly u: Matrix;
  /** In descending order. */
  readonly values: Float64Array;
  readonly v: Matrix;
}

/** Golub and Reinsch 1970, "Singular value decomposition and least squares solutions". */
export function svd(matrix: Matrix): Svd {
  const { diagonal, beside, left, right, scale } = bidiagonalise(matrix);
  const leftRows = reflectorProduct(left, diagonal.length, 0);
  const rightRows = reflectorProduct(right, diagonal.length, 1);
  diagonalise(diagonal, beside, leftRows, rightRows);
  const size = diagonal.length;
  for (let at = 0; at < size * size; at++) {
    if (diagonal[Math.floor(at / size)] < 0) rightRows.data[at] *= -1;
  }
  const sizes = diagonal.map((value) => scale * Math.abs(value));
  const order = Array.from(sizes.keys()).sort((i, j) => sizes[j] - sizes[i]);
  const values = Float64Array.from(order, (k) => sizes[k]);
  const [u, v] = [leftRows, rightRows].map((rows) => transpose(selectRows(rows, order)));
  return matrix.rows >= matrix.columns ? { u, values, v } : { u: v, values, v: u };
}

/** In descending order. */
export function singularValues(matrix: Matrix): Float64Array {
  const { diagonal, beside, scale } = bidiagonalise(matrix);
  const noVectors = createMatrix(diagonal.length, 0);
  diagonalise(diagonal, beside, noVectors, noVectors);
  return diagonal
    .map((value) => scale * Math.abs(value))
    .sort()
    .reverse();
}

interface Bidiagonal {
  readonly diagonal: Float64Array;
  readonly beside: Float64Array;
  /** Reflectors, one to a row. */
  readonly left: Matrix;
  readonly right: Matrix;
  readonly scale: number;
}

/** Reduces the matrix or its transpose, whichever is tall. Its columns are held as rows. */
function bidiagonalise(matrix: Matrix): Bidiagonal {
  const { data, scale } = normalised(matrix);
  const copy = createMatrix(matrix.rows, matrix.columns, data);
  const left = matrix.rows >= matrix.columns ? transpose(copy) : copy;
  const { rows: size, columns: length, data: a } = left;
  const right = createMatrix(size, size);
  const diagonal = new Float64Array(size);
  const beside = new Float64Array(size);
  const work = new Float64Array(length);
  for (let k = 0; k < size; k++) {
    diagonal[k] = makeReflector(a, k * length + k, length - k);
    for (let j = k + 1; j < size; j++) {
      reflect(a, j * length + k, a, k * length + k, length - k);
      right.data[k * size + j] = a[j * length + k];
    }
    beside[k] = makeReflector(right.data, k * size + k + 1, size - k - 1);
    reflectRows(left, k + 1, right.data.subarray(k * size), work);
  }
  return { diagonal, beside, left, right, scale };
}

/** Drives `e` to zero by rotations, which the rows of `left` and `right` take up. */
function diagonalise(d: Float64Array, e: Float64Array, left: Matrix, right: Matrix): void {
  const norm = d.reduce((most, value, k) => Math.max(most, Math.abs(value) + Math.abs(e[k])), 0);
  const negligible = (Number.EPSILON / 2) * norm;
  for (let last = d.length - 1, sweeps = 0; last > 0; ) {
    let first = last;
    while (first > 0 && Math.abs(e[first - 1]) > negligible) {
      if (Math.abs(d[first - 1]) <= negligible) {
        clearRow(d, e, first - 1, last, left);
        break;
      }
      first--;
    }
    if (first > 0) e[first - 1] = 0;
    if (first === last) {
      last--;
    } else {
      checkSweeps(++sweeps, d.length);
      sweep(d, e, first, last, left, right);
    }
  }
}

/** A row whose diagonal entry vanishes is rotated into those below until nothing is left of it. */
function clearRow(d: Float64Array, e: Float64Array, row: number, last: number, left: Matrix): void {
  let stray = e[row];
  for (let k = row + 1; k <= last && stray !== 0; k++) {
    const { cos, sin, length } = givens(d[k], stray);
    d[k] = length;
    stray = -sin * e[k];
    e[k] *= cos;
    rotateRows(left, k, row, cos, sin);
  }
}

/** One implicit QR step on `Bᵀ B`, with Wilkinson's shift. */
function sweep(
  d: Float64Array,
  e: Float64Array,
  first: number,
  last: number,
  left: Matrix,
  right: Matrix,
): void {
  const above = d[last - 1] ** 2 + (last - 1 > first ? e[last - 2] ** 2 : 0);
  const shift = wilkinsonShift(above, d[last - 1] * e[last - 1], d[last] ** 2 + e[last - 1] ** 2);
  let x = d[first] ** 2 - shift;
  let bulge = d[first] * e[first];
  for (let k = first; k < last; k++) {
    const ofColumns = givens(x, bulge);
    if (k > first) e[k - 1] = ofColumns.length;
    const upper = ofColumns.cos * e[k] - ofColumns.sin * d[k];
    const lower = ofColumns.cos * d[k + 1];
    const { cos, sin, length } = givens(
      ofColumns.cos * d[k] + ofColumns.sin * e[k],
      ofColumns.sin * d[k + 1],
    );
    d[k] = length;
    d[k + 1] = cos * lower - sin * upper;
    e[k] = cos * upper + sin * lower;
    x = e[k];
    bulge = sin * e[k + 1];
    e[k + 1] *= cos;
    rotateRows(right, k, k + 1, ofColumns.cos, ofColumns.sin);
    rotateRows(left, k, k + 1, cos, sin);
  }
}
