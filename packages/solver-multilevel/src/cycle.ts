import { InputError, type LinearOperator } from "@dyadic/core";
import { addMultiple } from "@dyadic/linalg";
import { residualOf } from "./residual.js";
import { checkLevels, requireCount, requireSize, type Transfer } from "./transfer.js";

/** Improves `solution` in place. */
export type Smoother = (solution: Float64Array, rightSide: Float64Array) => void;

/** A level above the coarsest. */
export interface Level {
  readonly operator: LinearOperator;
  /** Between this level and the one below. */
  readonly transfer: Transfer;
  readonly smooth: Smoother;
  /** Used after the coarse correction; the adjoint of `smooth` makes the cycle symmetric. */
  readonly postSmooth?: Smoother;
}

export interface Hierarchy {
  /** Solves the coarsest system. */
  readonly coarseInverse: LinearOperator;
  /** From coarse to fine. */
  readonly levels: readonly Level[];
}

export interface CycleOptions {
  /** "V", the default, visits the level below once; "W" visits it twice. */
  readonly shape?: "V" | "W";
  /** Sweeps before and after the coarse correction; 1 each by default. */
  readonly preSweeps?: number;
  readonly postSweeps?: number;
}

export interface Cycle {
  readonly size: number;
  /** Runs one cycle on `solution`, in place. */
  readonly improve: Smoother;
}

/** One multigrid cycle. As an operator it starts from zero, and so is a preconditioner. */
export function multigridCycle(
  { coarseInverse, levels }: Hierarchy,
  options: CycleOptions = {},
): Cycle & LinearOperator {
  const size = checkLevels(coarseInverse.size, levels);
  let improve: Smoother = (solution, rightSide) => coarseInverse.apply(rightSide, solution);
  levels.forEach((level, index) => {
    const below = improve;
    const visits = index === 0 ? 1 : visitsOf(options);
    improve = twoGrid(level, index, options, (_, coarseResidual, correction) => {
      correction.fill(0);
      for (let visit = 0; visit < visits; visit++) below(correction, coarseResidual);
    });
  });
  return {
    size,
    improve,
    apply(input, output) {
      output.fill(0);
      improve(output, input);
    },
  };
}

export function visitsOf({ shape = "V" }: CycleOptions): number {
  if (shape === "V" || shape === "W") return shape === "V" ? 1 : 2;
  throw new InputError("bad-value", `The shape of a cycle is "V" or "W", not "${shape}".`);
}

/** Writes the coarse `correction`, and may overwrite `coarseResidual`. */
type CoarseSolve = (
  solution: Float64Array,
  coarseResidual: Float64Array,
  correction: Float64Array,
) => void;

/** Smooth, correct from the level below, smooth: the step that every cycle repeats. */
export function twoGrid(
  { operator, transfer, smooth, postSmooth = smooth }: Level,
  index: number,
  { preSweeps = 1, postSweeps = 1 }: CycleOptions,
  solveCoarse: CoarseSolve,
): Smoother {
  requireSize(`The operator of levels[${index}]`, operator.size, transfer.fineSize);
  requireCount("preSweeps", preSweeps);
  requireCount("postSweeps", postSweeps);
  const fine = new Float64Array(transfer.fineSize);
  const coarseResidual = new Float64Array(transfer.coarseSize);
  const correction = new Float64Array(transfer.coarseSize);
  return (solution, rightSide) => {
    for (let sweep = 0; sweep < preSweeps; sweep++) smooth(solution, rightSide);
    residualOf(operator, solution, rightSide, fine);
    transfer.restrict(fine, coarseResidual);
    solveCoarse(solution, coarseResidual, correction);
    transfer.prolong(correction, fine);
    addMultiple(solution, 1, fine);
    for (let sweep = 0; sweep < postSweeps; sweep++) postSmooth(solution, rightSide);
  };
}
