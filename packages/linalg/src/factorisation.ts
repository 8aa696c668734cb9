import type { LinearOperator } from "@dyadic/core";
import { checkLength } from "./checks.js";
import { sumOfMagnitudes } from "./dense/slices.js";

/** A factored square matrix. As a `LinearOperator` it is the inverse of that matrix. */
export abstract class Factorisation implements LinearOperator {
  abstract readonly size: number;

  protected abstract solveInPlace(vector: Float64Array): void;

  apply(input: Float64Array, output: Float64Array): void {
    this.solve(input, output);
  }

  /** Solves `A x = rightSide`. `output` may be `rightSide` itself. */
  solve(rightSide: ArrayLike<number>, output?: Float64Array): Float64Array {
    const vector = this.load(rightSide, output);
    this.solveInPlace(vector);
    return vector;
  }

  protected load(
    rightSide: ArrayLike<number>,
    output: Float64Array = new Float64Array(this.size),
  ): Float64Array {
    checkLength(rightSide, this.size, "The right side");
    checkLength(output, this.size, "The output");
    if (output !== rightSide) output.set(rightSide);
    return output;
  }
}

/** What dense and banded Gaussian elimination share. */
export abstract class PivotedFactorisation extends Factorisation {
  /** The largest row sum of magnitudes in the matrix. */
  protected abstract readonly norm: number;
  /** Step `k` exchanged the rows `k` and `exchanges[k]`. */
  protected abstract readonly exchanges: Int32Array;

  protected abstract pivot(step: number): number;
  protected abstract solveTransposedInPlace(vector: Float64Array): void;

  /** The smallest pivot over the norm of the matrix; 0 where any pivot is not finite. */
  get pivotRatio(): number {
    let ratio = 1;
    for (let k = 0; k < this.size; k++) {
      const pivot = Math.abs(this.pivot(k));
      ratio = Math.min(ratio, Number.isFinite(pivot) ? pivot / this.norm : 0);
    }
    return ratio || 0;
  }

  /**
   * A pivot is zero or not finite, so solutions are meaningless. A merely tiny pivot does not
   * count: judge that by `pivotRatio` or `condition()`.
   */
  get singular(): boolean {
    return this.pivotRatio === 0;
  }

  /** Solves `Aᵀ x = rightSide`. `output` may be `rightSide` itself. */
  solveTransposed(rightSide: ArrayLike<number>, output?: Float64Array): Float64Array {
    const vector = this.load(rightSide, output);
    this.solveTransposedInPlace(vector);
    return vector;
  }

  determinant(): number {
    let product = 1;
    for (let k = 0; k < this.size; k++) {
      product *= this.exchanges[k] === k ? this.pivot(k) : -this.pivot(k);
      const size = Math.abs(product);
      if (size < 1e-300 || size > 1e300) {
        // Later pivots may bring the product back into range.
        const { sign, log } = this.logDeterminant();
        return sign * Math.exp(log);
      }
    }
    return product;
  }

  /** The determinant as `sign * exp(log)`, which cannot overflow. */
  logDeterminant(): { sign: number; log: number } {
    let sign = 1;
    let log = 0;
    for (let k = 0; k < this.size; k++) {
      sign *= Math.sign(this.exchanges[k] === k ? this.pivot(k) : -this.pivot(k));
      log += Math.log(Math.abs(this.pivot(k)));
    }
    return { sign: sign === 0 ? 0 : sign, log };
  }

  /** The condition number in the maximum norm, estimated from below in a few solves. */
  condition(): number {
    if (this.singular) return Infinity;
    const inverseNorm = estimateNorm(
      this.size,
      (vector) => this.solveTransposedInPlace(vector),
      (vector) => this.solveInPlace(vector),
    );
    return Number.isNaN(inverseNorm) ? Infinity : this.norm * inverseNorm;
  }
}

/**
 * The 1-norm of a matrix that is applied in place (Higham 1988, "FORTRAN codes for estimating the
 * one-norm of a real or complex matrix").
 */
function estimateNorm(
  size: number,
  apply: (vector: Float64Array) => void,
  applyTransposed: (vector: Float64Array) => void,
): number {
  if (size === 0) return 0;
  const vector = new Float64Array(size).fill(1 / size);
  let estimate = 0;
  for (let step = 0; step < 5; step++) {
    apply(vector);
    const norm = sumOfMagnitudes(vector, 0, size);
    if (norm <= estimate) break;
    estimate = norm;
    for (let i = 0; i < size; i++) vector[i] = vector[i] < 0 ? -1 : 1;
    applyTransposed(vector);
    let steepest = 0;
    for (let i = 1; i < size; i++) {
      if (Math.abs(vector[i]) > Math.abs(vector[steepest])) steepest = i;
    }
    vector.fill(0)[steepest] = 1;
  }
  // An alternating vector catches the matrices that mislead the ascent.
  for (let i = 0; i < size; i++) vector[i] = (i % 2 ? -1 : 1) * (1 + i / size);
  const length = sumOfMagnitudes(vector, 0, size);
  apply(vector);
  return Math.max(estimate, sumOfMagnitudes(vector, 0, size) / length);
}
