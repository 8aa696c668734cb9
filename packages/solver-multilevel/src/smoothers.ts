import { InputError } from "@dyadic/core";
import type { Smoother } from "./cycle.js";
import type { NonlinearOperator } from "./full-approximation.js";
import { requireSize } from "./transfer.js";

/** `factor / diagonal`, entry by entry. */
export function reciprocals(diagonal: Float64Array, factor = 1): Float64Array {
  const result = new Float64Array(diagonal.length);
  for (let i = 0; i < result.length; i++) {
    result[i] = factor / diagonal[i];
    if (Number.isFinite(result[i])) continue;
    const message = `Entry ${i} of the diagonal is ${diagonal[i]}, and cannot be divided by.`;
    throw new InputError("bad-value", message);
  }
  return result;
}

/** Damped Jacobi. With one number for the whole `diagonal` it is Richardson's iteration. */
export function jacobiSmoother(
  operator: NonlinearOperator,
  diagonal: Float64Array | number,
  damping = 1,
): Smoother {
  const { size } = operator;
  const entries = typeof diagonal === "number" ? new Float64Array(size).fill(diagonal) : diagonal;
  requireSize("The diagonal", entries.length, size);
  const weights = reciprocals(entries, damping);
  const image = new Float64Array(size);
  return (solution, rightSide) => {
    operator.apply(solution, image);
    for (let i = 0; i < size; i++) solution[i] += weights[i] * (rightSide[i] - image[i]);
  };
}
