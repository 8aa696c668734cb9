import { InputError, type LinearOperator } from "@dyadic/core";
import { addMultiple } from "@dyadic/linalg";
import { fromBelow, type ScaledLevel } from "./bpx.js";
import { residualOf } from "./residual.js";
import { reciprocals } from "./smoothers.js";
import { checkLevels, requireSize } from "./transfer.js";

export interface BasisLevel extends ScaledLevel {
  readonly operator: LinearOperator;
  /** The unknowns that the level below does not have. */
  readonly newNodes: Int32Array;
  /**
   * With this, each new function loses its approximate L² projection on the level below, and
   * becomes nearly a wavelet. Without it the basis is the classical one.
   */
  readonly projection?: {
    readonly mass: LinearOperator;
    /** Symmetric; see `approximateInverse`. */
    readonly coarseMassInverse: LinearOperator;
  };
}

export interface HierarchicalBasisOptions {
  /** "additive" by default. */
  readonly form?: "additive" | "multiplicative";
}

/**
 * The hierarchical basis preconditioner, with `levels` from coarse to fine. Vassilevski and Wang
 * (1997), "Wavelet-like methods in the design of efficient multilevel preconditioners for
 * elliptic PDEs".
 */
export function hierarchicalBasis(
  hierarchy: { readonly coarseInverse: LinearOperator; readonly levels: readonly BasisLevel[] },
  { form = "additive" }: HierarchicalBasisOptions = {},
): LinearOperator {
  if (form !== "additive" && form !== "multiplicative") {
    throw new InputError("bad-value", `The form is "additive" or "multiplicative", not "${form}".`);
  }
  checkLevels(hierarchy.coarseInverse.size, hierarchy.levels);
  hierarchy.levels.forEach(checkLevel);
  const combine = form === "additive" ? additive : multiplicative;
  return hierarchy.levels.reduce(
    (below: LinearOperator, level) => combine(level, fromBelow(level.transfer, below)),
    hierarchy.coarseInverse,
  );
}

function checkLevel(level: BasisLevel, index: number): void {
  const { fineSize, coarseSize } = level.transfer;
  const name = `levels[${index}]`;
  requireSize(`The operator of ${name}`, level.operator.size, fineSize);
  requireSize(`The diagonal of ${name}`, level.diagonal.length, fineSize);
  requireSize(`The list of new nodes of ${name}`, level.newNodes.length, fineSize - coarseSize);
  if (level.newNodes.some((node) => node < 0 || node >= fineSize)) {
    throw new InputError("bad-value", `A new node of ${name} is outside 0 to ${fineSize - 1}.`);
  }
  if (level.projection === undefined) return;
  const { mass, coarseMassInverse } = level.projection;
  requireSize(`The mass matrix of ${name}`, mass.size, fineSize);
  requireSize(`The coarse mass inverse of ${name}`, coarseMassInverse.size, coarseSize);
}

function additive(level: BasisLevel, coarse: LinearOperator): LinearOperator {
  const addDetail = detailCorrection(level, 1);
  return {
    size: coarse.size,
    apply(input, output) {
      coarse.apply(input, output);
      addDetail(input, output);
    },
  };
}

function multiplicative(level: BasisLevel, coarse: LinearOperator): LinearOperator {
  // The block of the new functions is at most twice its diagonal.
  const addDetail = detailCorrection(level, 1 / 2);
  const residual = new Float64Array(coarse.size);
  return {
    size: coarse.size,
    apply(input, output) {
      output.fill(0);
      addDetail(input, output);
      residualOf(level.operator, output, input, residual);
      coarse.apply(residual, output);
      residualOf(level.operator, output, input, residual);
      addDetail(residual, output);
    },
  };
}

/** Adds to `target` a damped Jacobi step in the level's new functions: Y S Yᵀ residual. */
function detailCorrection(
  { transfer, diagonal, newNodes, projection }: BasisLevel,
  damping: number,
): (residual: Float64Array, target: Float64Array) => void {
  const size = transfer.fineSize;
  const all = reciprocals(diagonal, damping);
  const weights = new Float64Array(size);
  for (const node of newNodes) weights[node] = all[node];
  if (projection === undefined) {
    return (residual, target) => {
      for (let i = 0; i < size; i++) target[i] += weights[i] * residual[i];
    };
  }
  const { mass } = projection;
  const project = fromBelow(transfer, projection.coarseMassInverse);
  const detail = new Float64Array(size);
  const work = new Float64Array(size);
  return (residual, target) => {
    project.apply(residual, work);
    mass.apply(work, detail);
    for (let i = 0; i < size; i++) detail[i] = weights[i] * (residual[i] - detail[i]);
    addMultiple(target, 1, detail);
    mass.apply(detail, work);
    project.apply(work, detail);
    addMultiple(target, -1, detail);
  };
}
