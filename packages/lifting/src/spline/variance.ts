import { InputError } from "@dyadic/core";
import { eigenvalues } from "@dyadic/linalg";
import type { Filters } from "./knot-removal.js";
import { RunMatrix, solveNormalEquations } from "./run-matrix.js";
import { type Level, lowPass, type Update } from "./update.js";

/** How much dropping all details can magnify noise. Both are 1 for an orthogonal projection. */
export interface Amplification {
  /** κ₂, the worst case. */
  readonly spectral: number;
  /** κ_F, the root mean square. */
  readonly frobenius: number;
}

/** The projection P = W W̃ that drops all details so far, as A = Wᵀ W and Σ = W̃ W̃ᵀ. */
interface Projection {
  readonly gram: RunMatrix;
  readonly covariance: RunMatrix;
}

const LARGEST_DENSE = 1500;

/** Follows the projection down the levels, letting `adjust` alter each update on the way. */
function project(levels: readonly Level[], size: number, adjust?: typeof minimise): Projection {
  let gram = RunMatrix.diagonal(new Float64Array(size).fill(1));
  let covariance = gram;
  for (const { removal, update } of levels) {
    const filters = removal.analysis();
    gram = removal.synthesis().low.congruence(gram);
    adjust?.(update, filters, { gram, covariance });
    covariance = lowPass(filters, update).congruence(covariance);
  }
  return { gram, covariance };
}

/** Spends the freedom of each update, finest first, on the least ‖P‖_F (Jansen 2016). */
export function controlVariance(levels: readonly Level[], size: number): void {
  project(levels, size, minimise);
}

/** Moving along the free directions only, the minimum solves banded normal equations. */
function minimise(update: Update, filters: Filters, { gram, covariance }: Projection): void {
  const { taps, starts, weights, freedom, directions } = update;
  if (freedom === 0) return;
  const runs = new Int32Array(starts.length * freedom).map(
    (_, i) => starts[Math.floor(i / freedom)],
  );
  const free = RunMatrix.ofWidth(gram.rows, runs, taps);
  free.data.set(directions);
  const images = free.multiply(gram);

  const detailRows = filters.high.multiply(covariance);
  const crossCovariance = detailRows.multiply(lowPass(filters, update).transpose());
  const descent = new Float64Array(free.rows).map(
    (_, i) => -images.dot(i, crossCovariance, Math.floor(i / freedom)),
  );
  const detailCovariance = detailRows.multiply(filters.high.transpose());
  const steps = solveNormalEquations(hessian(free, images, detailCovariance), descent);
  for (let i = 0; i < steps.length; i++) {
    free.addRowTo(i, steps[i], weights, Math.floor(i / freedom) * taps - runs[i]);
  }
}

/** The lower triangle of the blocks B[k, l] Z_kᵀ A Z_l, from Zᵀ, Zᵀ A and the details' covariance B. */
function hessian(free: RunMatrix, images: RunMatrix, detailCovariance: RunMatrix): RunMatrix {
  const freedom = free.rows / detailCovariance.rows;
  const starts = free.starts.map((_, i) => {
    let l = detailCovariance.starts[Math.floor(i / freedom)];
    while (free.ends[l * freedom] <= images.starts[i]) l++;
    return l * freedom;
  });
  const matrix = new RunMatrix(
    free.rows,
    starts,
    starts.map((_, i) => i + 1),
  );
  for (let i = 0; i < free.rows; i++) {
    for (let j = starts[i]; j <= i; j++) {
      const factor = detailCovariance.get(Math.floor(i / freedom), Math.floor(j / freedom));
      matrix.data[matrix.origins[i] + j] = factor * images.dot(i, free, j);
    }
  }
  return matrix;
}

export function amplification(levels: readonly Level[], size: number): Amplification {
  const coarse = levels.at(-1)?.removal.coarse.size ?? size;
  if (coarse > LARGEST_DENSE) {
    const message = `Amplification is found for up to ${LARGEST_DENSE} coarse coefficients, not ${coarse}. Use more levels.`;
    throw new InputError("limit", message);
  }
  // A Σ has the squares of the singular values of P as its eigenvalues.
  const { gram, covariance } = project(levels, size);
  const product = gram.multiply(covariance);
  const trace = product.starts.reduce((sum, _, i) => sum + product.get(i, i), 0);
  return {
    spectral: Math.sqrt(Math.max(...eigenvalues(product.toDense()).real)),
    frobenius: Math.sqrt(trace / coarse),
  };
}

/** The standard deviation of each detail, finest level first, when `source` maps unit noise. */
export function detailDeviations(levels: readonly Level[], source: RunMatrix): Float64Array[] {
  // Rows are carried down rather than their covariance, whose squares cancel on rough grids.
  let rows = source;
  return levels.map(({ removal, update }, depth) => {
    const filters = removal.analysis();
    const details = filters.high.multiply(rows);
    if (depth + 1 < levels.length) rows = lowPass(filters, update).multiply(rows);
    return new Float64Array(details.rows).map((_, k) => Math.sqrt(details.dot(k, details, k)));
  });
}
