import { InputError } from "@dyadic/core";
import { lu, type Matrix, matrixOperator } from "@dyadic/linalg";
import type { EigenOptions, EigenResult } from "./api.js";
import { nearestEigenvalues } from "./nearest.js";

export interface DenseEigenOptions extends Partial<EigenOptions> {
  /** 0 by default. It must be clear of the eigenvalues. */
  readonly shift?: number;
}

/** The finite eigenvalues of `a x = λ b x` for dense matrices: all, or the `count` nearest. */
export function denseEigenvalues(
  a: Matrix,
  b: Matrix,
  options: DenseEigenOptions = {},
): EigenResult {
  const { shift = 0, count = a.rows } = options;
  if (a.rows !== b.rows || a.columns !== b.columns) {
    const shapes = `${a.rows} by ${a.columns} and ${b.rows} by ${b.columns}`;
    throw new InputError("bad-value", `A pencil's matrices have one shape, not ${shapes}.`);
  }
  const data = a.data.map((entry, i) => entry - shift * b.data[i]);
  if (!data.every(Number.isFinite)) {
    throw new InputError("not-finite", "The shift and the entries of a pencil must be finite.");
  }
  const inverse = lu({ rows: a.rows, columns: a.columns, data }, { overwrite: true });
  if (inverse.singular) {
    const message =
      `The shift, ${shift}, is an eigenvalue. Choose another; ` +
      "if every shift fails, the pencil is singular.";
    throw new InputError("ill-posed", message);
  }
  const pencil = { shift, inverse, mass: matrixOperator(b) };
  return nearestEigenvalues(pencil, { ...options, count });
}
