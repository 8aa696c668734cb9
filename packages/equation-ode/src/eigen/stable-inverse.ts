import type { LinearOperator } from "@dyadic/core";
import type { Jacobian } from "../discrete/jacobian.js";
import { scatter } from "../discrete/rounding.js";
import { largest, type TrialSpace } from "../discrete/trial-space.js";

/** A solve that refinement would change by more than this is not good enough for an iteration. */
const ACCURATE = 1e-11;
/** Larger sizes for the expansions make the rows of the conditions more likely as pivots. */
const INFLATION = 64;

/**
 * An inverse that has been tried on data of no special form. Across a wide barrier, elimination
 * can follow a growing solution and lose every digit; other pivots and a correction then mend it.
 */
export function stableInverse(
  space: TrialSpace,
  jacobian: Jacobian,
  sizes: Float64Array,
): LinearOperator | undefined {
  const { size, width, links, blocks } = space;
  const [right, solution, residual, change] = [0, 1, 2, 3].map(() => new Float64Array(size));
  jacobian.applyAbsolute(sizes, right);
  for (let row = 0; row < size; row++) right[row] *= scatter(row);
  const correct = (inverse: LinearOperator, input: Float64Array, output: Float64Array): void => {
    jacobian.apply(output, residual);
    for (let row = 0; row < size; row++) residual[row] = input[row] - residual[row];
    inverse.apply(residual, change);
    for (let i = 0; i < size; i++) output[i] += change[i];
  };
  const errorOf = (inverse: LinearOperator | undefined): number => {
    if (inverse === undefined) return Number.POSITIVE_INFINITY;
    inverse.apply(right, solution);
    correct(inverse, right, solution);
    const [moved, whole] = [change, solution].map((state) =>
      largest(state.subarray(0, blocks * width).map((entry, i) => entry / sizes[i])),
    );
    return moved / whole >= 0 ? moved / whole : Number.POSITIVE_INFINITY;
  };

  const first = jacobian.invert(sizes);
  const error = errorOf(first);
  if (error <= ACCURATE) return first;
  const isExpansion = (i: number): boolean => i < blocks * width && i % width < width - links;
  const inflated = sizes.map((own, i) => (isExpansion(i) ? INFLATION * own : own));
  const second = blocks > 1 && links > 0 ? jacobian.invert(inflated) : undefined;
  const inverse = errorOf(second) < error ? second : first;
  if (inverse === undefined) return undefined;
  return {
    size,
    apply(input, output) {
      inverse.apply(input, output);
      correct(inverse, input, output);
    },
  };
}
