import type { LinearOperator } from "@dyadic/core";
import { addMultiple, norm } from "@dyadic/linalg";
import { residualOf } from "./residual.js";
import { requireSize } from "./transfer.js";

export interface AdaptiveRound {
  /** Rounds completed. */
  readonly rounds: number;
  /** Zero on the inactive functions. Later rounds overwrite it, and `residual` too. */
  readonly solution: Float64Array;
  /** On all the functions. In a basis of unit energy its norm estimates the energy error. */
  readonly residual: Float64Array;
  readonly residualNorm: number;
  /** How many functions the solution uses. */
  readonly active: number;
}

export interface AdaptiveOptions {
  /** The functions to start with: the coarsest. */
  readonly initial: Iterable<number>;
  /**
   * Solves from zero until the residual has shrunk by the factor `reduction`. The operator is
   * zero on the inactive functions, and so is the right side.
   */
  solve(operator: LinearOperator, rightSide: Float64Array, reduction: number): Float64Array;
  /** Asked after each round; `true` ends the loop. */
  isDone(round: AdaptiveRound): boolean;
  /** Default 200. */
  readonly maxRounds?: number;
}

/** A round solves until the active residual is this part of the last full one. */
const ACTIVE_RESIDUAL = 0.05;
/** The part of the inactive residual's square that a round activates. */
const BULK = 0.5;

/**
 * Solves a scaled wavelet system on a growing set of its functions, chosen by bulk chasing
 * (Dörfler 1996). The residual is formed in full, so this saves unknowns and not time.
 */
export function solveAdaptively(
  system: LinearOperator,
  rightSide: Float64Array,
  { initial, solve, isDone, maxRounds = 200 }: AdaptiveOptions,
): AdaptiveRound {
  const { size } = system;
  requireSize("The right side", rightSide.length, size);
  const mask = new Uint8Array(size);
  for (const index of initial) mask[index] = 1;
  let active = mask.reduce((sum, flag) => sum + flag, 0);
  const section: LinearOperator = {
    size,
    apply(input, output) {
      system.apply(input, output);
      for (let i = 0; i < size; i++) output[i] *= mask[i];
    },
  };
  const solution = new Float64Array(size);
  const residual = rightSide.slice();
  let residualNorm = norm(residual);
  for (let rounds = 1; ; rounds++) {
    for (let i = 0; i < size; i++) residual[i] *= mask[i];
    const reduction = (ACTIVE_RESIDUAL * residualNorm) / norm(residual);
    if (reduction < 1) addMultiple(solution, 1, solve(section, residual, reduction));
    residualOf(system, solution, rightSide, residual);
    residualNorm = norm(residual);
    const round = { rounds, solution, residual, residualNorm, active };
    const nothingLeft = !(residualNorm > 0 && Number.isFinite(residualNorm));
    if (isDone(round) || nothingLeft || rounds >= maxRounds) return round;
    active += activateBulk(mask, residual, residualNorm);
  }
}

/** Activates the fewest functions that hold the bulk of the inactive residual, and counts them. */
function activateBulk(mask: Uint8Array, residual: Float64Array, scale: number): number {
  const share = (i: number): number => (mask[i] ? 0 : (residual[i] / scale) ** 2);
  let total = 0;
  for (let i = 0; i < mask.length; i++) total += share(i);
  // Shares below this cannot add up to the rest, so they need no sorting.
  const floor = ((1 - BULK) * total) / mask.length;
  const candidates: number[] = [];
  for (let i = 0; i < mask.length; i++) if (share(i) > floor) candidates.push(i);
  candidates.sort((i, j) => Math.abs(residual[j]) - Math.abs(residual[i]));
  let count = 0;
  for (let held = 0; held < BULK * total && count < candidates.length; count++) {
    held += share(candidates[count]);
    mask[candidates[count]] = 1;
  }
  return count;
}
