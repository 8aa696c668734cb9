import {
  cholesky,
  createMatrix,
  type Matrix,
  symmetricEigensystem,
  transpose,
} from "@dyadic/linalg";

export interface AxisModes {
  readonly values: Float64Array;
  /** One mode a column, orthonormal in the mass. */
  readonly vectors: Matrix;
  readonly transposed: Matrix;
}

/**
 * The solutions of `stiffness v = λ mass v` among the `free` functions of one variable, or
 * `undefined` where the matrices are not definite. `lowest` is about the least positive λ.
 */
export function axisModes(
  stiffness: Float64Array,
  mass: Float64Array,
  free: readonly number[],
  lowest: number,
): AxisModes | undefined {
  const [size, count] = [Math.sqrt(mass.length), free.length];
  const restrict = (entry: (at: number) => number): Matrix => {
    const matrix = createMatrix(count, count);
    for (let i = 0, at = 0; i < count; i++) {
      for (const j of free) matrix.data[at++] = entry(free[i] * size + j);
    }
    return matrix;
  };
  // On a graded mesh the eigenvalues span more than double precision. Inverted about their
  // geometric mean, those at both ends keep some digits.
  const highest = Math.max(...free.map((i) => stiffness[i * (size + 1)] / mass[i * (size + 1)]));
  const shift = Math.sqrt(lowest * highest);
  const shifted = restrict((at) => stiffness[at] + shift * mass[at]);
  if (cholesky(shifted) === undefined) return undefined;
  const inverse = symmetricEigensystem(
    restrict((at) => mass[at]),
    shifted,
  );
  const noise = Number.EPSILON * inverse.values[count - 1];
  const reciprocals = inverse.values.map((value) => Math.max(value, noise));
  const vectors = createMatrix(size, count);
  free.forEach((row, i) => {
    for (let k = 0; k < count; k++) {
      vectors.data[row * count + k] =
        inverse.vectors.data[i * count + k] / Math.sqrt(reciprocals[k]);
    }
  });
  const values = reciprocals.map((value) => 1 / value - shift);
  return { values, vectors, transposed: transpose(vectors) };
}
