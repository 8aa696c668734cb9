import type { LinearOperator, Monitor } from "@dyadic/core";
import {
  bicgstab,
  conjugateGradients,
  gmres,
  type KrylovOptions,
  type KrylovResult,
} from "@dyadic/solver-krylov";

export interface Iteration extends KrylovResult {
  /** The Krylov method that ran. */
  readonly method: string;
}

export type Iterate = (
  operator: LinearOperator,
  rightSide: Float64Array,
  options: KrylovOptions,
) => Iteration;

/** Entries that the basis of GMRES may hold. Where that is too few vectors, BiCGStab runs. */
const BASIS_ENTRIES = 2 ** 23;
const SHORTEST_BASIS = 100;
const LONGEST_BASIS = 400;
/** Iterations times unknowns, after which a solve that is going badly is given up. */
const MOST_WORK = 2 ** 28;

/** The memory that a system which is not positive definite may need besides. */
export function basisBytes(size: number): number {
  const length = basisLength(size);
  return 8 * size * (length < SHORTEST_BASIS ? 3 : length);
}

function basisLength(size: number): number {
  return Math.min(LONGEST_BASIS, size, Math.floor(BASIS_ENTRIES / size));
}

/** Conjugate gradients for as long as the systems prove positive definite, and GMRES otherwise. */
export function krylovIteration(symmetric: boolean, monitor: Monitor): Iterate {
  let definite = symmetric;
  let stopped = false;
  return (operator, rightSide, given) => {
    const { size } = operator;
    const options: KrylovOptions = {
      ...given,
      maxIterations: Math.min(4000, Math.max(200, Math.floor(MOST_WORK / size))),
      shouldStop(_, residual) {
        const digits = Math.log(residual) / Math.log(given.tolerance ?? Number.EPSILON);
        const fraction = Math.min(1, Math.max(0, digits || 0));
        stopped ||= monitor({ stage: "iterating", size, fraction }) === "stop";
        return stopped;
      },
    };
    if (definite) {
      const result = conjugateGradients(operator, rightSide, options);
      definite = !result.reason.startsWith("indefinite");
      if (definite) return { ...result, method: "conjugate gradients" };
    }
    const restart = basisLength(size);
    return restart < Math.min(size, SHORTEST_BASIS)
      ? { ...bicgstab(operator, rightSide, options), method: "BiCGStab" }
      : { ...gmres(operator, rightSide, { ...options, restart }), method: "GMRES" };
  };
}
