import { checkSquare } from "../checks.js";
import { type Matrix, normalised } from "../dense/matrix.js";
import { balance, reduceToHessenberg } from "./hessenberg.js";
import { blockEigenvalues, iterateToSchur } from "./schur.js";

/** In no set order, but a conjugate pair is adjacent, with the positive imaginary part first. */
export interface Eigenvalues {
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
}

/** The eigenvalues of any real square matrix. */
export function eigenvalues(matrix: Matrix): Eigenvalues {
  checkSquare(matrix, "An eigenvalue problem");
  const size = matrix.rows;
  const { data, scale } = normalised(matrix);
  balance(data, size);
  reduceToHessenberg(data, size);
  iterateToSchur(data, size);
  return rescale(blockEigenvalues(data, size), scale);
}

export function rescale(values: Eigenvalues, scale: number): Eigenvalues {
  for (let k = 0; k < values.real.length; k++) {
    values.real[k] *= scale;
    values.imaginary[k] *= scale;
  }
  return values;
}
