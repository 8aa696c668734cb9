import { createMatrix, lu, multiplyTransposedVector, multiplyVector, norm } from "@dyadic/linalg";
import { divide } from "./vectors.js";

/**
 * The ratio of the extreme eigenvalues of the Lanczos matrix, whose `L D Lᵀ` factors are the steps
 * and ratios of conjugate gradients (Saad 2003, "Iterative methods for sparse linear systems", 6.7).
 */
export function lanczosCondition(steps: readonly number[], ratios: readonly number[]): number {
  if (steps.length === 0) return 1;
  const diagonal = steps.map(
    (step, k) => steps[0] / step + (k > 0 ? (ratios[k] * steps[0]) / steps[k - 1] : 0),
  );
  const squares = ratios.map((ratio, k) => (k > 0 ? ratio * (steps[0] / steps[k - 1]) ** 2 : 0));
  const trace = diagonal.reduce((sum, entry) => sum + entry);

  // Bisection on Sturm's count, in the logarithm because only relative accuracy matters.
  function eigenvalue(index: number): number {
    let low = 1e-30 * trace;
    let high = trace;
    for (let halving = 0; halving < 50; halving++) {
      const middle = Math.sqrt(low * high);
      let below = 0;
      let pivot = 1;
      for (let k = 0; k < diagonal.length; k++) {
        pivot = diagonal[k] - middle - squares[k] / pivot || Number.MIN_VALUE;
        if (pivot < 0) below++;
      }
      if (below > index) high = middle;
      else low = middle;
    }
    return high;
  }

  return eigenvalue(steps.length - 1) / eigenvalue(0);
}

/** The ratio of the extreme singular values of an upper triangle, given by its columns. */
export function triangleCondition(columns: readonly (readonly number[])[]): number {
  const size = columns.length;
  if (size === 0) return 1;
  const triangle = createMatrix(size, size);
  for (let j = 0; j < size; j++) {
    for (let i = 0; i <= j; i++) triangle.data[i * size + j] = columns[j][i];
  }
  const inverse = lu(triangle);
  return (
    powerNorm(
      size,
      (x) => multiplyVector(triangle, x),
      (x) => multiplyTransposedVector(triangle, x),
    ) *
    powerNorm(
      size,
      (x) => inverse.solve(x),
      (x) => inverse.solveTransposed(x),
    )
  );
}

type Product = (x: Float64Array) => Float64Array;

/** The 2-norm of a matrix, from below, by the power method. */
function powerNorm(size: number, apply: Product, applyTransposed: Product): number {
  let x: Float64Array = Float64Array.from({ length: size }, (_, i) => Math.cos(i * i));
  for (let step = 0; step < 40; step++) {
    divide(x, norm(x));
    x = step % 2 === 0 ? apply(x) : applyTransposed(x);
  }
  return norm(x) || Infinity;
}
