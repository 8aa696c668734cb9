import type { LinearOperator } from "@dyadic/core";

/** `output = rightSide - operator * solution`, for a linear operator or not. */
export function residualOf(
  operator: LinearOperator,
  solution: Float64Array,
  rightSide: Float64Array,
  output: Float64Array,
): void {
  operator.apply(solution, output);
  for (let i = 0; i < output.length; i++) output[i] = rightSide[i] - output[i];
}
