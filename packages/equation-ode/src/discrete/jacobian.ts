import type { LinearOperator } from "@dyadic/core";
import { type AlmostBlockDiagonal, invertAlmostBlockDiagonal, type Matrix } from "@dyadic/linalg";
import type { Coefficient } from "./assembly.js";
import { invertDense } from "./dense.js";

export interface Jacobian extends LinearOperator {
  /** The linearised equations at the sample points. */
  readonly coefficients: readonly Coefficient[];
  /** The size of the terms in each row of the product, before they cancel. */
  applyAbsolute(input: Float64Array, output: Float64Array): void;
  /** `sizes` holds a typical size for each entry of a state. */
  invert(sizes: Float64Array): LinearOperator | undefined;
  toDense(): Matrix;
}

/** From this size on, one block is faster in the dense kernels. */
const WIDE_BLOCK = 64;

export function localJacobian(
  matrix: AlmostBlockDiagonal,
  coefficients: readonly Coefficient[],
): Jacobian {
  return {
    size: matrix.size,
    coefficients,
    apply: (input, output) => matrix.apply(input, output),
    applyAbsolute: (input, output) => matrix.applyAbsolute(input, output),
    invert: (sizes) =>
      matrix.shape.blocks === 1 && matrix.size >= WIDE_BLOCK
        ? invertDense(matrix.toDense(), sizes)
        : invertAlmostBlockDiagonal(matrix, sizes),
    toDense: () => matrix.toDense(),
  };
}
