import { InputError, type LinearOperator } from "@dyadic/core";
import { checkDistinct, checkMatrix, checkSquare, checkVectorProduct } from "../checks.js";
import { createMatrix, type Matrix } from "./matrix.js";
import { simdProducts } from "./simd.js";
import { addMultiple, dot } from "./slices.js";

/** `left * right`, written into `output` where that is given. */
export function multiply(left: Matrix, right: Matrix, output?: Matrix): Matrix {
  checkMatrix(left);
  checkMatrix(right);
  if (left.columns !== right.rows) {
    throw new InputError(
      "bad-value",
      `A matrix of ${left.columns} columns cannot multiply one of ${right.rows} rows.`,
    );
  }
  const product = createMatrix(left.rows, right.columns, output?.data);
  multiplyEach(left, right.data, right.columns, 1, product.data);
  return output ?? product;
}

/** Multiplies `left` into each of `count` consecutive matrices of `columns` columns. */
export function multiplyEach(
  left: Matrix,
  right: Float64Array,
  columns: number,
  count: number,
  output: Float64Array,
): void {
  checkDistinct(left.data, output);
  checkDistinct(right, output);
  if (!simdProducts(left, right, columns, count, output)) {
    plainProducts(left, right, columns, count, output);
  }
}

/** Adds the terms of each entry in the order that the SIMD kernel does, so the two agree exactly. */
export function plainProducts(
  left: Matrix,
  right: Float64Array,
  columns: number,
  count: number,
  output: Float64Array,
): void {
  const { rows, columns: depth, data } = left;
  output.fill(0);
  for (let batch = 0; batch < count; batch++) {
    for (let i = 0; i < rows; i++) {
      const target = (batch * rows + i) * columns;
      for (let k = 0; k < depth; k++) {
        const source = (batch * depth + k) * columns;
        addMultiple(output, target, data[i * depth + k], right, source, columns);
      }
    }
  }
}

export function multiplyVector(
  matrix: Matrix,
  vector: Float64Array,
  output: Float64Array = new Float64Array(matrix.rows),
): Float64Array {
  const { rows, columns, data } = matrix;
  checkMatrix(matrix);
  checkVectorProduct(vector, columns, output, rows);
  for (let i = 0; i < rows; i++) output[i] = dot(data, i * columns, vector, 0, columns);
  return output;
}

/** The transpose of `matrix` times `vector`. */
export function multiplyTransposedVector(
  matrix: Matrix,
  vector: Float64Array,
  output: Float64Array = new Float64Array(matrix.columns),
): Float64Array {
  const { rows, columns, data } = matrix;
  checkMatrix(matrix);
  checkVectorProduct(vector, rows, output, columns);
  output.fill(0);
  for (let i = 0; i < rows; i++) addMultiple(output, 0, vector[i], data, i * columns, columns);
  return output;
}

/** A square matrix in the form that iterative solvers take. */
export function matrixOperator(matrix: Matrix): LinearOperator {
  checkSquare(matrix, "An operator");
  return {
    size: matrix.rows,
    apply(input, output) {
      multiplyVector(matrix, input, output);
    },
  };
}
