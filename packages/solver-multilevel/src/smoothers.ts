import { InputError, type LinearOperator } from "@dyadic/core";
import type { Smoother } from "./cycle.js";
import type { NonlinearOperator } from "./full-approximation.js";
import { requireCount, requireSize } from "./transfer.js";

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
  return weightedStep(operator, jacobiWeights(operator.size, diagonal, damping));
}

/** The linear map that `steps` undamped steps of `jacobiSmoother` make, from zero. */
export function approximateInverse(
  operator: LinearOperator,
  diagonal: Float64Array | number,
  steps: number,
): LinearOperator {
  requireCount("steps", steps);
  const { size } = operator;
  const weights = jacobiWeights(size, diagonal, 1);
  const smooth = weightedStep(operator, weights);
  return {
    size,
    apply(input, output) {
      for (let i = 0; i < size; i++) output[i] = steps > 0 ? weights[i] * input[i] : 0;
      for (let step = 1; step < steps; step++) smooth(output, input);
    },
  };
}

function jacobiWeights(
  size: number,
  diagonal: Float64Array | number,
  damping: number,
): Float64Array {
  const entries = typeof diagonal === "number" ? new Float64Array(size).fill(diagonal) : diagonal;
  requireSize("The diagonal", entries.length, size);
  return reciprocals(entries, damping);
}

function weightedStep(operator: NonlinearOperator, weights: Float64Array): Smoother {
  const image = new Float64Array(operator.size);
  return (solution, rightSide) => {
    operator.apply(solution, image);
    for (let i = 0; i < image.length; i++) solution[i] += weights[i] * (rightSide[i] - image[i]);
  };
}
