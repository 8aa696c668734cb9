import { type AbstractMatrix, Matrix as MlMatrix } from "ml-matrix";
import { checkMatrix } from "../checks.js";
import { createMatrix, type Matrix } from "./matrix.js";

/** A copy of an ml-matrix matrix or view. */
export function fromMlMatrix(matrix: AbstractMatrix): Matrix {
  return createMatrix(matrix.rows, matrix.columns, Float64Array.from(matrix.to1DArray()));
}

/** A copy as an ml-matrix `Matrix`. */
export function toMlMatrix(matrix: Matrix): MlMatrix {
  checkMatrix(matrix);
  return MlMatrix.from1DArray(matrix.rows, matrix.columns, matrix.data);
}
