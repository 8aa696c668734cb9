import { InputError } from "@dyadic/core";
import { BandedMatrix, eigenvalues, type SparseMatrix } from "@dyadic/linalg";
import { congruence, diagonalMatrix, solveNormalEquations } from "./algebra.js";
import type { KnotRemoval } from "./knot-removal.js";
import { lowPass, type Update } from "./update.js";

export interface Level {
  readonly removal: KnotRemoval;
  readonly update: Update;
}

/** How much dropping all details can magnify noise. Both are 1 for an orthogonal projection. */
export interface Amplification {
  /** κ₂, the worst case. */
  readonly spectral: number;
  /** κ_F, the root mean square. */
  readonly frobenius: number;
}

/** The projection P = W W̃ that drops all details so far, as A = Wᵀ W and Σ = W̃ W̃ᵀ. */
interface Projection {
  readonly gram: SparseMatrix;
  readonly covariance: SparseMatrix;
}

const LARGEST_DENSE = 1500;

/** Follows the projection down the levels, letting `adjust` alter each update on the way. */
function project(levels: readonly Level[], size: number, adjust?: typeof minimise): Projection {
  let gram = diagonalMatrix(new Float64Array(size).fill(1));
  let covariance = gram;
  for (const { removal, update } of levels) {
    const filters = removal.analysis();
    gram = congruence(removal.synthesis()[0], gram);
    adjust?.(update, filters, { gram, covariance });
    covariance = congruence(lowPass(filters, update), covariance);
  }
  return { gram, covariance };
}

/** Spends the freedom of each update, finest first, on the least ‖P‖_F (Jansen 2016). */
export function controlVariance(levels: readonly Level[], size: number): void {
  project(levels, size, minimise);
}

/** Moving along the free directions only, the minimum solves banded normal equations. */
function minimise(update: Update, filters: readonly SparseMatrix[], { gram, covariance }: Projection): void {
  const { taps, starts, weights, freedom, directions } = update;
  if (freedom === 0) return;
  const highPass = filters[1];
  const detailRows = highPass.multiply(covariance);
  const gradient = detailRows.multiply(lowPass(filters, update).transpose()).multiply(gram);
  const descent = new Float64Array(starts.length * freedom);
  gradient.forEachEntry((k, column, value) => {
    const j = column - starts[k];
    if (j < 0 || j >= taps) return;
    for (let i = k * freedom; i < (k + 1) * freedom; i++) descent[i] -= value * directions[i * taps + j];
  });

  const detailCovariance = detailRows.multiply(highPass.transpose());
  const steps = solveNormalEquations(hessian(update, gram.toBanded(), detailCovariance), descent);
  for (let i = 0; i < steps.length; i++) {
    const run = Math.floor(i / freedom) * taps;
    for (let j = 0; j < taps; j++) weights[run + j] += steps[i] * directions[i * taps + j];
  }
}

/** Block (k, l) is B[k, l] Z_kᵀ A Z_l, for the details' covariance B and the free directions Z. */
function hessian({ taps, starts, freedom, directions }: Update, gram: BandedMatrix, detailCovariance: SparseMatrix): BandedMatrix {
  const reach = Math.max(gram.lower, gram.upper);
  const span = taps + 2 * reach;
  // A Z, each column from `reach` places before its run.
  const images = new Float64Array(starts.length * freedom * span);
  const gramWidth = gram.lower + gram.upper + 1;
  for (let i = 0; i < starts.length * freedom; i++) {
    const start = starts[Math.floor(i / freedom)];
    for (let j = 0; j < taps; j++) {
      const at = i * span + j + reach - gram.lower;
      for (let d = 0; d < gramWidth; d++) {
        images[at + d] += gram.data[(start + j) * gramWidth + d] * directions[i * taps + j];
      }
    }
  }

  const meet = (k: number, l: number): boolean => Math.abs(starts[k] - starts[l]) < taps + reach;
  let blocks = 0;
  detailCovariance.forEachEntry((k, l) => {
    if (meet(k, l)) blocks = Math.max(blocks, Math.abs(k - l));
  });
  const band = (blocks + 1) * freedom - 1;
  const matrix = new BandedMatrix(starts.length * freedom, band, band);
  detailCovariance.forEachEntry((k, l, value) => {
    if (l > k || !meet(k, l)) return;
    const shift = starts[k] - starts[l] + reach;
    const overlap = Math.min(taps, span - shift);
    for (let row = k * freedom; row < (k + 1) * freedom; row++) {
      for (let column = l * freedom; column < (l + 1) * freedom; column++) {
        let sum = 0;
        for (let j = 0; j < overlap; j++) sum += directions[row * taps + j] * images[column * span + shift + j];
        matrix.data[2 * band * row + band + column] = value * sum;
        matrix.data[2 * band * column + band + row] = value * sum;
      }
    }
  });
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
  const trace = product.diagonal().reduce((sum, value) => sum + value, 0);
  return {
    spectral: Math.sqrt(Math.max(...eigenvalues(product.toDense()).real)),
    frobenius: Math.sqrt(trace / coarse),
  };
}

/** The standard deviation of each detail, finest level first, when `source` maps unit noise. */
export function detailDeviations(levels: readonly Level[], source: SparseMatrix): Float64Array[] {
  // Rows are carried down rather than their covariance, whose squares cancel on rough grids.
  let rows = source;
  return levels.map(({ removal, update }, depth) => {
    const filters = removal.analysis();
    const variances = new Float64Array(removal.details);
    filters[1].multiply(rows).forEachEntry((k, _, value) => {
      variances[k] += value * value;
    });
    if (depth + 1 < levels.length) rows = lowPass(filters, update).multiply(rows);
    return variances.map(Math.sqrt);
  });
}
