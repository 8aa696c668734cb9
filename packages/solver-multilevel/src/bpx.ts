import type { LinearOperator } from "@dyadic/core";
import { reciprocals } from "./smoothers.js";
import { checkLevels, requireSize, type Transfer } from "./transfer.js";

export interface ScaledLevel {
  /** Between this level and the one below. */
  readonly transfer: Transfer;
  /** Of this level's matrix. */
  readonly diagonal: Float64Array;
}

/**
 * The sum of a Jacobi step on every level, with `levels` from coarse to fine.
 * Bramble, Pasciak and Xu (1990), "Parallel multilevel preconditioners".
 */
export function bpx(hierarchy: {
  readonly coarseInverse: LinearOperator;
  readonly levels: readonly ScaledLevel[];
}): LinearOperator {
  checkLevels(hierarchy.coarseInverse.size, hierarchy.levels);
  return hierarchy.levels.reduce((below: LinearOperator, { transfer, diagonal }, index) => {
    requireSize(`The diagonal of levels[${index}]`, diagonal.length, transfer.fineSize);
    const weights = reciprocals(diagonal);
    const coarse = fromBelow(transfer, below);
    return {
      size: coarse.size,
      apply(input, output) {
        coarse.apply(input, output);
        for (let i = 0; i < weights.length; i++) output[i] += weights[i] * input[i];
      },
    };
  }, hierarchy.coarseInverse);
}

/** Restricts, applies an operator of the level below, and prolongs. It may work in place. */
export function fromBelow(transfer: Transfer, below: LinearOperator): LinearOperator {
  const restricted = new Float64Array(transfer.coarseSize);
  const image = new Float64Array(transfer.coarseSize);
  return {
    size: transfer.fineSize,
    apply(input, output) {
      transfer.restrict(input, restricted);
      below.apply(restricted, image);
      transfer.prolong(image, output);
    },
  };
}
