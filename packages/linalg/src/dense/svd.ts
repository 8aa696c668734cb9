import { SingularValueDecomposition } from "ml-matrix";
import { checkMatrix } from "../checks.js";
import { createMatrix, type Matrix, normalised, transpose } from "./matrix.js";
import { fromMlMatrix, toMlMatrix } from "./ml-matrix.js";

/** `A = U diag(values) Vᵀ`, with as many values as A's shorter side. Vectors are columns. */
export interface Svd {
  readonly u: Matrix;
  /** In descending order. */
  readonly values: Float64Array;
  readonly v: Matrix;
}

export function svd(matrix: Matrix): Svd {
  if (matrix.rows < matrix.columns) {
    const { u, values, v } = svd(transpose(matrix));
    return { u: v, values, v: u };
  }
  if (matrix.columns === 0) {
    return { u: createMatrix(matrix.rows, 0), values: new Float64Array(0), v: createMatrix(0, 0) };
  }
  const { result, values } = decomposeTall(matrix, true);
  return {
    u: fromMlMatrix(result.leftSingularVectors),
    values,
    v: fromMlMatrix(result.rightSingularVectors),
  };
}

/** In descending order. */
export function singularValues(matrix: Matrix): Float64Array {
  if (matrix.rows < matrix.columns) return singularValues(transpose(matrix));
  return matrix.columns === 0 ? new Float64Array(0) : decomposeTall(matrix, false).values;
}

function decomposeTall(
  matrix: Matrix,
  vectors: boolean,
): { result: SingularValueDecomposition; values: Float64Array } {
  checkMatrix(matrix);
  const { data, scale } = normalised(matrix);
  const result = new SingularValueDecomposition(toMlMatrix({ ...matrix, data }), {
    computeLeftSingularVectors: vectors,
    computeRightSingularVectors: vectors,
  });
  return { result, values: Float64Array.from(result.diagonal, (value) => scale * value) };
}
