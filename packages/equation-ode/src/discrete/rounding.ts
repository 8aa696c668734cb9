import type { LinearOperator } from "@dyadic/core";
import type { BlockShape } from "@dyadic/linalg";
import type { Jacobian } from "./jacobian.js";

/** A fixed sequence in [-1, 1] with no pattern that an equation could share. */
export function scatter(index: number): number {
  let bits = Math.imul(index + 1, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  return Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35) / 2 ** 31;
}

/**
 * How a solution moves when the terms of every row are rounded: once with errors that are
 * scattered, and once with errors that agree over the whole interval, as those of a rounded
 * parameter do.
 */
export function roundingResponses(
  { blocks, width, links }: BlockShape,
  jacobian: Jacobian,
  inverse: LinearOperator,
  state: Float64Array,
): Float64Array[] {
  const isEquation = (row: number): boolean => row < blocks * width && row % width < width - links;
  const { size } = jacobian;
  const terms = new Float64Array(size);
  jacobian.applyAbsolute(state, terms);
  const errors = new Float64Array(size);
  return [false, true].map((coherent) => {
    for (let row = 0; row < size; row++) {
      const sign =
        coherent && isEquation(row) ? 0.25 + row / (4 * size) : scatter(2 * row + Number(coherent));
      errors[row] = Number.EPSILON * sign * terms[row];
    }
    const response = new Float64Array(size);
    inverse.apply(errors, response);
    return response;
  });
}

/**
 * The error to expect in `solution`, computed from `right`: what one refinement would correct,
 * and what rounding the terms of `state` would add.
 */
export function noiseIn(
  jacobian: Jacobian,
  inverse: LinearOperator,
  solution: Float64Array,
  right: Float64Array,
  state: Float64Array,
): Float64Array {
  const { size } = jacobian;
  const errors = new Float64Array(size);
  const noise = new Float64Array(size);
  jacobian.apply(solution, errors);
  jacobian.applyAbsolute(state, noise);
  for (let row = 0; row < size; row++) {
    errors[row] += Number.EPSILON * scatter(row) * noise[row] - right[row];
  }
  inverse.apply(errors, noise);
  return noise;
}
