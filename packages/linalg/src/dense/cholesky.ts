import { checkSquare } from "../checks.js";
import { Factorisation } from "../factorisation.js";
import { createMatrix, type Matrix } from "./matrix.js";
import { addMultiple, dot } from "./slices.js";

/** `A = L Lᵀ` from the lower triangle of A, or `undefined` where A is not positive definite. */
export function cholesky(matrix: Matrix): Cholesky | undefined {
  checkSquare(matrix, "Cholesky's method");
  const size = matrix.rows;
  const lower = createMatrix(size, size);
  const { data } = lower;
  for (let i = 0; i < size; i++) {
    const row = i * size;
    for (let j = 0; j < i; j++) {
      data[row + j] =
        (matrix.data[row + j] - dot(data, row, data, j * size, j)) / data[j * size + j];
    }
    const square = matrix.data[row + i] - dot(data, row, data, row, i);
    if (!(square > 0 && square < Infinity)) return undefined;
    data[row + i] = Math.sqrt(square);
  }
  return new Cholesky(lower);
}

export class Cholesky extends Factorisation {
  readonly size: number;
  readonly lower: Matrix;

  constructor(lower: Matrix) {
    super();
    this.size = lower.rows;
    this.lower = lower;
  }

  /** Solves `L x = rightSide`. */
  solveLower(rightSide: ArrayLike<number>, output?: Float64Array): Float64Array {
    const x = this.load(rightSide, output);
    const { rows: size, data } = this.lower;
    for (let i = 0; i < size; i++)
      x[i] = (x[i] - dot(data, i * size, x, 0, i)) / data[i * size + i];
    return x;
  }

  /** Solves `Lᵀ x = rightSide`. */
  solveUpper(rightSide: ArrayLike<number>, output?: Float64Array): Float64Array {
    const x = this.load(rightSide, output);
    const { rows: size, data } = this.lower;
    for (let i = size - 1; i >= 0; i--) {
      x[i] /= data[i * size + i];
      addMultiple(x, 0, -x[i], data, i * size, i);
    }
    return x;
  }

  protected solveInPlace(x: Float64Array): void {
    this.solveUpper(this.solveLower(x, x), x);
  }
}
