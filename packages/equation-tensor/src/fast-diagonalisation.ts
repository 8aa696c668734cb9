import type { LinearOperator } from "@dyadic/core";
import {
  applyKronecker,
  eigensystem,
  largestMagnitude,
  lu,
  type Matrix,
  symmetricEigensystem,
  transpose,
} from "@dyadic/linalg";

/** `toModes * K * fromModes` is the diagonal matrix of `values`, and the same with the mass is I. */
export interface Modes {
  readonly values: Float64Array;
  readonly toModes: Matrix;
  readonly fromModes: Matrix;
}

/** Of a complex pair, only the real part is kept: the result then serves as a preconditioner. */
export function diagonalise(matrix: Matrix, mass?: Matrix): Modes {
  if (mass !== undefined || isSymmetric(matrix)) {
    const { values, vectors } = symmetricEigensystem(matrix, mass);
    return { values, toModes: transpose(vectors), fromModes: vectors };
  }
  const { real, imaginary, realVectors, imaginaryVectors } = eigensystem(matrix);
  const data = realVectors.data.map((entry, i) =>
    imaginary[i % matrix.rows] < 0 ? imaginaryVectors.data[i] : entry,
  );
  const fromModes = { ...realVectors, data };
  return { values: real, toModes: lu(fromModes).inverse(), fromModes };
}

function isSymmetric(matrix: Matrix): boolean {
  const largest = largestMagnitude(matrix.data);
  return transpose(matrix).data.every(
    (entry, i) => Math.abs(entry - matrix.data[i]) <= 1e-9 * largest,
  );
}

/**
 * The inverse of `shift + Σ weights[axis] K[axis]`, each `K` acting along its own axis, after Lynch,
 * Rice and Thomas (1964), "Direct solution of partial difference equations by tensor product
 * methods". A mode that the sum takes to zero is divided by the largest weight instead.
 */
export function fastDiagonalisation(
  axes: readonly Modes[],
  weights: readonly number[],
  shift: number,
): LinearOperator {
  let sums = Float64Array.of(shift);
  axes.forEach(({ values }, axis) => {
    const outer = sums;
    sums = new Float64Array(outer.length * values.length);
    for (let i = 0; i < sums.length; i++) {
      sums[i] = outer[Math.floor(i / values.length)] + weights[axis] * values[i % values.length];
    }
  });
  const [least, most] = [Math.min(...weights.map(Math.abs)), Math.max(...weights.map(Math.abs))];
  const rounding = 1e-14 * largestMagnitude(sums);
  const reciprocals = sums.map(
    (sum) => 1 / (Math.abs(sum) > Math.max(1e-7 * least, rounding) ? sum : most),
  );
  const [toModes, fromModes] = [
    axes.map((axis) => axis.toModes),
    axes.map((axis) => axis.fromModes),
  ];
  return {
    size: sums.length,
    apply(input, output) {
      const modal = applyKronecker(toModes, input);
      for (let i = 0; i < modal.length; i++) modal[i] *= reciprocals[i];
      applyKronecker(fromModes, modal, output);
    },
  };
}
