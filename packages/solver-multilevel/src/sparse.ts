import type { LinearOperator } from "@dyadic/core";
import type { SparseMatrix } from "@dyadic/linalg";
import type { ScaledLevel } from "./bpx.js";
import type { Level, Smoother } from "./cycle.js";
import { directInverse } from "./direct.js";
import { reciprocals } from "./smoothers.js";
import { requireSize, type Transfer } from "./transfer.js";

export interface SparseLevel extends Level, ScaledLevel {
  readonly operator: SparseMatrix;
}

/**
 * The Galerkin hierarchy Pᵀ A P of a matrix, with symmetric Gauss-Seidel smoothing: ready for
 * `multigridCycle` and `bpx`. The `prolongations` P run from coarse to fine.
 */
export function sparseHierarchy(
  matrix: SparseMatrix,
  prolongations: readonly SparseMatrix[],
): { readonly coarseInverse: LinearOperator; readonly levels: readonly SparseLevel[] } {
  requireSize("A row of the matrix", matrix.columns, matrix.rows);
  const levels: SparseLevel[] = [];
  let operator = matrix;
  for (let index = prolongations.length - 1; index >= 0; index--) {
    const prolongation = prolongations[index];
    requireSize(`A column of prolongations[${index}]`, prolongation.rows, operator.rows);
    levels.unshift({
      operator,
      diagonal: operator.diagonal(),
      transfer: sparseTransfer(prolongation),
      smooth: gaussSeidelSmoother(operator),
      postSmooth: gaussSeidelSmoother(operator, "backward"),
    });
    operator = prolongation.transpose().multiply(operator.multiply(prolongation));
  }
  return { coarseInverse: directInverse(operator), levels };
}

/** Without a `restriction`, residuals go down by the transpose of the prolongation. */
export function sparseTransfer(prolongation: SparseMatrix, restriction?: SparseMatrix): Transfer {
  const { rows, columns } = prolongation;
  requireSize("A row of the restriction", restriction?.columns ?? rows, rows);
  requireSize("A column of the restriction", restriction?.rows ?? columns, columns);
  return {
    coarseSize: columns,
    fineSize: rows,
    prolong: (coarse, fine) => prolongation.apply(coarse, fine),
    restrict: (fine, coarse) =>
      restriction ? restriction.apply(fine, coarse) : prolongation.applyTransposed(fine, coarse),
  };
}

export function gaussSeidelSmoother(
  matrix: SparseMatrix,
  direction: "forward" | "backward" = "forward",
): Smoother {
  const { rows, rowStarts, columnIndices, values } = matrix;
  requireSize("A row of the matrix", matrix.columns, rows);
  const weights = reciprocals(matrix.diagonal());
  const [first, step] = direction === "backward" ? [rows - 1, -1] : [0, 1];
  return (solution, rightSide) => {
    for (let i = first; i >= 0 && i < rows; i += step) {
      let residual = rightSide[i];
      for (let at = rowStarts[i]; at < rowStarts[i + 1]; at++) {
        residual -= values[at] * solution[columnIndices[at]];
      }
      solution[i] += weights[i] * residual;
    }
  };
}
