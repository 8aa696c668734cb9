import { legendreCell, requireOrder } from "@dyadic/piecewise";
import { gaussLegendre } from "@dyadic/quadrature";

export const MAX_ORDER = 64;

const filters = new Map<number, Float64Array>();

/**
 * The orthogonal two-scale matrix of Alpert (1993), "A class of bases in L2 for the sparse
 * representation of integral operators"; row-major, of size `2 * order`. Its columns are the
 * orthonormal Legendre polynomials of the left and then the right half of a cell. The first `order`
 * rows are those of the whole cell, and row `order + i` is the wavelet with `order + i` vanishing
 * moments. Do not alter it.
 */
export function twoScaleMatrix(order: number): Float64Array {
  let matrix = filters.get(order);
  if (matrix === undefined) {
    requireOrder("legendre", order, 1, MAX_ORDER);
    matrix = projectPolynomials(order);
    orthonormalizeRows(matrix, 2 * order);
    filters.set(order, matrix);
  }
  return matrix;
}

/** The Legendre polynomials up to degree `2 * order - 1`, projected on the two halves. */
function projectPolynomials(order: number): Float64Array {
  const size = 2 * order;
  const { nodes, weights } = gaussLegendre(size);
  const matrix = new Float64Array(size * size);
  const whole = new Float64Array(size);
  const half = new Float64Array(order);
  for (let q = 0; q < size; q++) {
    legendreCell(order).evaluate(nodes[q], 0, half);
    for (const side of [0, 1]) {
      legendreCell(size).evaluate((side + nodes[q]) / 2, 0, whole);
      for (let n = 0; n < size; n++) {
        for (let i = 0; i < order; i++) {
          matrix[n * size + side * order + i] += Math.SQRT1_2 * weights[q] * whole[n] * half[i];
        }
      }
    }
  }
  return matrix;
}

function orthonormalizeRows(matrix: Float64Array, size: number): void {
  const rows = Array.from({ length: size }, (_, n) => matrix.subarray(n * size, (n + 1) * size));
  rows.forEach((row, n) => {
    // The last rows are nearly dependent on the others, so one pass of Gram-Schmidt is too few.
    for (let pass = 0; pass < 3; pass++) {
      for (const earlier of rows.slice(0, n)) {
        const overlap = row.reduce((sum, value, i) => sum + value * earlier[i], 0);
        for (let i = 0; i < size; i++) row[i] -= overlap * earlier[i];
      }
      const length = Math.hypot(...row);
      for (let i = 0; i < size; i++) row[i] /= length;
    }
  });
}
