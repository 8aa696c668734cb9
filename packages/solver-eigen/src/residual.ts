import type { LinearOperator } from "@dyadic/core";
import { addMultiple, dot, norm } from "@dyadic/linalg";
import type { RitzPair } from "./eigenvectors.js";
import { removeOverlaps } from "./vectors.js";

/** A correction beyond this share of the gap to the next eigenvalue is not of first order. */
const FIRST_ORDER = 1e-3;

export interface Measurement {
  /** The norm of the residual. */
  readonly defect: number;
  /** The size of its first-order effect on the eigenvalue. */
  readonly effect: number;
  /** What undoes that effect, for a real eigenvalue that stands apart; otherwise 0. */
  readonly correction: number;
  readonly condition: number;
}

/** Applies the operator afresh to the eigenvector `parts`, a combination of the locked `vectors`. */
export function measure(
  operator: LinearOperator,
  vectors: readonly Float64Array[],
  { value, sensitivity, gap }: RitzPair,
  parts: readonly Float64Array[],
): Measurement {
  const condition = Math.hypot(...sensitivity.map(norm));
  const residual = new Float64Array(operator.size);
  const image = new Float64Array(operator.size);
  let defect = 0;
  let correction = 0;
  let effect = 2 * Number.EPSILON * value.modulus * condition;
  parts.forEach((part, k) => {
    operator.apply(part, residual);
    addMultiple(residual, -value.real, part);
    if (parts.length === 2)
      addMultiple(residual, (k === 0 ? 1 : -1) * value.imaginary, parts[1 - k]);
    defect = Math.hypot(defect, norm(residual));
    // Most of a far value's residual is rounding along the nearest modes, which hardly moves it.
    const overlaps = removeOverlaps(residual, vectors);
    for (const row of sensitivity) effect += dot(row.map(Math.abs), overlaps.map(Math.abs));
    // The left eigenvector is unknown outside the locked vectors, and can be large there. Its
    // product with what remains is also its product with the image of that, over the eigenvalue.
    operator.apply(residual, image);
    const returned = removeOverlaps(image, vectors);
    const echo = Math.hypot(...sensitivity.map((row) => dot(row, returned))) / value.modulus;
    effect += condition * norm(residual) + echo;
    if (parts.length === 1) {
      const [left] = sensitivity;
      const orientation = Math.sign(dot(part, vectors[value.at]));
      correction = orientation * (dot(left, overlaps) + dot(left, returned) / value.real);
    }
  });
  const firstOrder = effect < FIRST_ORDER * Math.min(gap, value.modulus);
  return { defect, effect, condition, correction: firstOrder ? correction : 0 };
}
