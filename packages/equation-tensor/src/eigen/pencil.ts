import type { Field, LinearOperator } from "@dyadic/core";
import { applyAlongAxis, type Matrix } from "@dyadic/linalg";

/** A discrete eigenproblem `A x = λ B x` on a box. */
export interface TensorPencil {
  /** `B`. */
  readonly mass: LinearOperator;
  /** The order of magnitude of the gaps between the lowest eigenvalues. */
  readonly scale: number;
  /** `A - shift * B`, with the fast solve of its separable part. */
  shifted(shift: number): { operator: LinearOperator; preconditioner: LinearOperator };
  field(vector: Float64Array): Field;
}

/** A Kronecker product, in which a missing factor is the identity, and then a weight. */
export interface KroneckerTerm {
  readonly factors: readonly (Matrix | undefined)[];
  /** One number, or one for each entry. */
  readonly weight: number | Float64Array;
}

export function kroneckerSum(
  terms: readonly KroneckerTerm[],
  shape: readonly number[],
): LinearOperator {
  return {
    size: shape.reduce((product, extent) => product * extent, 1),
    apply(input, output) {
      output.fill(0);
      for (const { factors, weight } of terms) {
        let image = input;
        factors.forEach((factor, axis) => {
          if (factor !== undefined) image = applyAlongAxis(factor, image, shape, axis);
        });
        if (typeof weight === "number")
          for (let i = 0; i < image.length; i++) output[i] += weight * image[i];
        else for (let i = 0; i < image.length; i++) output[i] += weight[i] * image[i];
      }
    },
  };
}
