import { type BandedMatrix, bandedLu, SparseBuilder, type SparseMatrix } from "@dyadic/linalg";

export function times(matrix: SparseMatrix, vector: Float64Array): Float64Array {
  const product = new Float64Array(matrix.rows);
  matrix.apply(vector, product);
  return product;
}

export function diagonalMatrix(entries: Float64Array): SparseMatrix {
  const matrix = new SparseBuilder(entries.length);
  for (let i = 0; i < entries.length; i++) matrix.add(i, i, entries[i]);
  return matrix.build();
}

/** `outer * inner * outerᵀ`. */
export function congruence(outer: SparseMatrix, inner: SparseMatrix): SparseMatrix {
  return outer.multiply(inner).multiply(outer.transpose());
}

// Keeps a direction that the equations barely see from taking on a huge value.
const RIDGE = 1e-13;

/** Solves positive semidefinite equations, scaled to a unit diagonal. Overwrites `matrix`. */
export function solveNormalEquations(matrix: BandedMatrix, rightSide: Float64Array): Float64Array {
  const { size, lower, upper, data } = matrix;
  const width = lower + upper + 1;
  const scales = rightSide.map((_, i) => 1 / Math.sqrt(Math.abs(data[i * width + lower]) || 1));
  for (let i = 0; i < size; i++) {
    for (let j = Math.max(0, i - lower); j <= Math.min(size - 1, i + upper); j++) {
      data[i * width + lower + j - i] *= scales[i] * scales[j];
    }
    data[i * width + lower] += RIDGE;
  }
  const solution = bandedLu(matrix).solve(rightSide.map((value, i) => value * scales[i]));
  return solution.map((value, i) => value * scales[i]);
}
