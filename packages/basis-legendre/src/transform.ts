import { requireDyadicSize } from "@dyadic/piecewise";
import { twoScaleMatrix } from "./filters.js";

/**
 * The orthogonal multiwavelet transform. From the orthonormal Legendre coefficients of `2 ** J`
 * equal cells to the `order` coefficients of the whole interval, followed by the wavelet
 * coefficients of each level from coarse to fine.
 */
export function decompose(cells: Float64Array, order: number): Float64Array {
  const matrix = twoScaleMatrix(order);
  requireDyadicSize("legendre", cells.length, order);
  const result = cells.slice();
  const size = 2 * order;
  for (let half = cells.length / 2; half >= order; half /= 2) {
    const fine = result.slice(0, 2 * half);
    for (let start = 0; start < half; start += order) {
      for (let row = 0; row < size; row++) {
        let sum = 0;
        for (let i = 0; i < size; i++) sum += matrix[row * size + i] * fine[2 * start + i];
        result[row < order ? start + row : half + start + row - order] = sum;
      }
    }
  }
  return result;
}

/** The inverse, and the transpose, of `decompose`. */
export function reconstruct(coefficients: Float64Array, order: number): Float64Array {
  const matrix = twoScaleMatrix(order);
  requireDyadicSize("legendre", coefficients.length, order);
  const result = coefficients.slice();
  const size = 2 * order;
  for (let half = order; half < coefficients.length; half *= 2) {
    const coarse = result.slice(0, 2 * half);
    result.fill(0, 0, 2 * half);
    for (let start = 0; start < half; start += order) {
      for (let row = 0; row < size; row++) {
        const weight = coarse[row < order ? start + row : half + start + row - order];
        for (let i = 0; i < size; i++) result[2 * start + i] += weight * matrix[row * size + i];
      }
    }
  }
  return result;
}
