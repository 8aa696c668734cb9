import { InputError } from "@dyadic/core";
import { checkFinite, checkSquare, checkSweeps } from "../checks.js";
import { cholesky } from "../dense/cholesky.js";
import { createMatrix, type Matrix, normalised, selectRows, transpose } from "../dense/matrix.js";
import {
  givens,
  makeReflector,
  reflectorProduct,
  rotateRows,
  wilkinsonShift,
} from "../dense/orthogonal.js";
import { addMultiple, dot } from "../dense/slices.js";

export interface SymmetricEigensystem {
  /** In ascending order. */
  readonly values: Float64Array;
  /** Column `k` belongs to `values[k]`. */
  readonly vectors: Matrix;
}

/**
 * Solves `A v = λ v` with `Vᵀ V = I` or, given a positive definite `mass`, `A v = λ M v` with
 * `Vᵀ M V = I`. Only the lower triangles are read.
 */
export function symmetricEigensystem(matrix: Matrix, mass?: Matrix): SymmetricEigensystem {
  checkSquare(matrix, "An eigenvalue problem");
  const size = matrix.rows;
  const full = createMatrix(size, size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      full.data[i * size + j] = matrix.data[i * size + j];
      full.data[j * size + i] = matrix.data[i * size + j];
    }
  }
  if (mass === undefined) {
    const { values, rows } = decompose(full);
    return { values, vectors: transpose(rows) };
  }

  checkFinite(full);
  const factor = cholesky(mass);
  if (factor?.size !== size) {
    throw new InputError(
      "bad-value",
      `The mass matrix must be positive definite and ${size} by ${size}.`,
    );
  }
  const solveLower = (row: Float64Array): unknown => factor.solveLower(row, row);
  const { values, rows } = decompose(
    updateRows(transpose(updateRows(full, solveLower)), solveLower),
  );
  return { values, vectors: transpose(updateRows(rows, (row) => factor.solveUpper(row, row))) };
}

function updateRows(matrix: Matrix, update: (row: Float64Array) => unknown): Matrix {
  const { rows, columns, data } = matrix;
  for (let i = 0; i < rows; i++) update(data.subarray(i * columns, (i + 1) * columns));
  return matrix;
}

/** The eigenvalues, and the eigenvectors as rows, where rotations reach them contiguously. */
function decompose(matrix: Matrix): { values: Float64Array; rows: Matrix } {
  const size = matrix.rows;
  const { data, scale } = normalised(matrix);
  const diagonal = new Float64Array(size);
  const beside = new Float64Array(size);
  const vectors = tridiagonalise(data, diagonal, beside);
  diagonalise(diagonal, beside, vectors);

  const order = Array.from(diagonal.keys()).sort((i, j) => diagonal[i] - diagonal[j]);
  const rows = selectRows(vectors, order);
  return { values: Float64Array.from(order, (k) => scale * diagonal[k]), rows };
}

/** Householder's reduction to `T = Qᵀ A Q`, which spends the upper triangle of A. Returns Qᵀ. */
function tridiagonalise(a: Float64Array, diagonal: Float64Array, beside: Float64Array): Matrix {
  const size = diagonal.length;
  const w = new Float64Array(size);
  for (let k = 0; k < size; k++) {
    const row = k * size;
    const next = k + 1;
    diagonal[k] = a[row + k];
    beside[k] = makeReflector(a, row + next, size - next);
    // With the reflector v in row k and w = A v - (vᵀ A v) v, A loses 2 (v wᵀ + w vᵀ).
    w.fill(0);
    for (let i = next; i < size; i++) {
      w[i] += dot(a, i * size + i, a, row + i, size - i);
      addMultiple(w, i + 1, a[row + i], a, i * size + i + 1, size - i - 1);
    }
    addMultiple(w, next, -dot(a, row + next, w, next, size - next), a, row + next, size - next);
    for (let i = next; i < size; i++) {
      const vFactor = 2 * w[i];
      const wFactor = 2 * a[row + i];
      for (let j = i; j < size; j++) a[i * size + j] -= vFactor * a[row + j] + wFactor * w[j];
    }
  }
  return reflectorProduct(createMatrix(size, size, a), size, 1);
}

/** Implicit QR steps with Wilkinson's shift (Golub and Van Loan 2013, "Matrix computations", 8.3). */
function diagonalise(d: Float64Array, e: Float64Array, vectors: Matrix): void {
  const size = d.length;
  const negligible = (k: number): boolean =>
    Math.abs(e[k]) <= (Number.EPSILON / 2) * (Math.abs(d[k]) + Math.abs(d[k + 1])) + 1e-100;
  for (let last = size - 1, sweeps = 0; last > 0; ) {
    let first = last;
    while (first > 0 && !negligible(first - 1)) first--;
    if (first > 0) e[first - 1] = 0;
    if (first === last) {
      last--;
      continue;
    }
    checkSweeps(++sweeps, size);
    let x = d[first] - wilkinsonShift(d[last - 1], e[last - 1], d[last]);
    let bulge = e[first];
    for (let k = first; k < last; k++) {
      const { cos, sin, length } = givens(x, bulge);
      if (k > first) e[k - 1] = length;
      const turn = sin * (d[k + 1] - d[k]) + 2 * cos * e[k];
      d[k] += sin * turn;
      d[k + 1] -= sin * turn;
      e[k] = cos * turn - e[k];
      x = e[k];
      if (k + 1 < last) {
        bulge = sin * e[k + 1];
        e[k + 1] *= cos;
      }
      rotateRows(vectors, k, k + 1, cos, sin);
    }
  }
}
