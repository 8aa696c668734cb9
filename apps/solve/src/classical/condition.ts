import { lu, type Matrix, singularValues } from "@dyadic/linalg";
import type { Context } from "../method.js";
import type { Model } from "../problem/model.js";

const LARGEST_SVD = 600;

/** Where it is wanted at this size: in the 2-norm, or for a large matrix in the maximum norm. */
export function conditionOf(
  { method }: Model,
  { conditionNumber }: Context,
  size: number,
  matrixOf: () => Matrix,
): number | undefined {
  if (!conditionNumber || (method.size ?? size) !== size) return undefined;
  const matrix = matrixOf();
  if (!matrix.data.every(Number.isFinite)) return undefined;
  if (size > LARGEST_SVD) return lu(matrix).condition();
  const values = singularValues(matrix);
  return values[0] / values[values.length - 1];
}
