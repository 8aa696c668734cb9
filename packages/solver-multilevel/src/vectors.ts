import type { LinearOperator } from "@dyadic/core";

/** `target += factor * source` */
export function addTo(target: Float64Array, source: Float64Array, factor = 1): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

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

/** The 2-norm, scaled so that tiny and huge entries neither vanish nor overflow. */
export function norm(vector: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < vector.length; i++) largest = Math.max(largest, Math.abs(vector[i]));
  if (!(largest > 0 && Number.isFinite(largest))) return largest;
  let sum = 0;
  for (let i = 0; i < vector.length; i++) sum += (vector[i] / largest) ** 2;
  return largest * Math.sqrt(sum);
}
