import { type Matrix, SparseBuilder, type SparseMatrix } from "@dyadic/linalg";

const ANALYSIS = [-1 / 8, 2 / 8, 6 / 8, 2 / 8, -1 / 8];

/** Between `2 n - 1` equally spaced nodes and every second one of them. */
export interface SplineTransfer {
  readonly restriction: SparseMatrix;
  readonly prolongation: SparseMatrix;
}

/**
 * The low-pass filters of the biorthogonal 5/3 spline wavelets, reflected about the end nodes.
 * Restriction undoes prolongation, which is linear interpolation.
 */
export function splineTransfer(coarseSize: number): SplineTransfer {
  const last = 2 * (coarseSize - 1);
  const restriction = new SparseBuilder(coarseSize, last + 1);
  const prolongation = new SparseBuilder(last + 1, coarseSize);
  for (let i = 0; i < coarseSize; i++) {
    ANALYSIS.forEach((tap, k) => {
      restriction.add(i, last - Math.abs(last - Math.abs(2 * i + k - 2)), tap);
    });
    prolongation.add(2 * i, i, 1);
    if (i > 0) prolongation.add(2 * i - 1, i, 1 / 2);
    if (2 * i < last) prolongation.add(2 * i + 1, i, 1 / 2);
  }
  return { restriction: restriction.build(), prolongation: prolongation.build() };
}

/** The product of the restriction, a dense matrix and the prolongation. */
export function coarseMatrix(fine: Matrix, { restriction, prolongation }: SplineTransfer): Matrix {
  const size = restriction.rows;
  const data = new Float64Array(size * size);
  const prolonged = new Float64Array(size);
  restriction.forEachEntry((row, column, weight) => {
    const start = column * fine.columns;
    prolongation.applyTransposed(fine.data.subarray(start, start + fine.columns), prolonged);
    for (let j = 0; j < size; j++) data[row * size + j] += weight * prolonged[j];
  });
  return { rows: size, columns: size, data };
}
