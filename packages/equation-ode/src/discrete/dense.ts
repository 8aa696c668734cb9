import type { LinearOperator } from "@dyadic/core";
import { lu, type Matrix } from "@dyadic/linalg";

/** The inverse, with rows scaled for unknowns of the given `sizes`. It overwrites the matrix. */
export function invertDense(matrix: Matrix, sizes?: Float64Array): LinearOperator | undefined {
  const { rows: size, data } = matrix;
  const rowScales = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    let largest = 0;
    for (let j = 0; j < size; j++) {
      largest = Math.max(largest, Math.abs(data[row * size + j]) * (sizes?.[j] ?? 1));
    }
    rowScales[row] = 1 / largest;
    for (let j = 0; j < size; j++) data[row * size + j] *= rowScales[row];
  }
  const factors = lu(matrix, { overwrite: true });
  if (factors.singular) return undefined;
  return {
    size,
    apply(input, output) {
      for (let row = 0; row < size; row++) output[row] = input[row] * rowScales[row];
      factors.solve(output, output);
    },
  };
}
