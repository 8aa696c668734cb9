import { InputError } from "@dyadic/core";
import { checkLength, checkMatrix, checkShape } from "../checks.js";
import { type Matrix, transpose } from "./matrix.js";
import { multiplyEach } from "./product.js";

/**
 * Applies `matrix` to every line of `tensor` along `axis`. The last axis runs fastest. In the
 * result, the extent of `axis` is `matrix.rows`.
 */
export function applyAlongAxis(
  matrix: Matrix,
  tensor: Float64Array,
  shape: readonly number[],
  axis: number,
  output?: Float64Array,
): Float64Array {
  checkMatrix(matrix);
  checkLength(tensor, checkShape(shape), "The tensor");
  if (shape[axis] !== matrix.columns) {
    throw new InputError(
      "bad-value",
      `A matrix of ${matrix.columns} columns does not fit axis ${axis} of the shape [${shape}].`,
    );
  }
  let outer = 1;
  for (let i = 0; i < axis; i++) outer *= shape[i];
  const inner = tensor.length / (outer * matrix.columns);
  const result = output ?? new Float64Array(outer * matrix.rows * inner);
  checkLength(result, outer * matrix.rows * inner, "The output");
  if (inner === 1) {
    const lines = { rows: outer, columns: matrix.columns, data: tensor };
    multiplyEach(lines, transpose(matrix).data, matrix.rows, 1, result);
  } else {
    multiplyEach(matrix, tensor, inner, outer, result);
  }
  return result;
}

/** `(factors[0] ⊗ factors[1] ⊗ …) * tensor`, without forming the Kronecker product. */
export function applyKronecker(
  factors: readonly Matrix[],
  tensor: Float64Array,
  output?: Float64Array,
): Float64Array {
  if (factors.length === 0) {
    throw new InputError("bad-value", "A Kronecker product needs at least one factor.");
  }
  const shape = factors.map((factor) => factor.columns);
  let result = tensor;
  factors.forEach((factor, axis) => {
    const target = axis === factors.length - 1 ? output : undefined;
    result = applyAlongAxis(factor, result, shape, axis, target);
    shape[axis] = factor.rows;
  });
  return result;
}
