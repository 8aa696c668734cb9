import { addMultiple } from "@dyadic/linalg";
import {
  type Cycle,
  type CycleOptions,
  type Level,
  type Smoother,
  twoGrid,
  visitsOf,
} from "./cycle.js";
import { checkLevels } from "./transfer.js";

/** A map of vectors that need not be linear. */
export interface NonlinearOperator {
  readonly size: number;
  apply(input: Float64Array, output: Float64Array): void;
}

export interface NonlinearLevel extends Omit<Level, "operator"> {
  readonly operator: NonlinearOperator;
  /** Carries a solution to the level below; by default as the transfer carries a residual. */
  readonly coarsen?: (fine: Float64Array, coarse: Float64Array) => void;
}

export interface NonlinearHierarchy {
  /** `solve` takes `operator(solution) = rightSide` to convergence, from the solution given. */
  readonly coarsest: { readonly operator: NonlinearOperator; readonly solve: Smoother };
  /** From coarse to fine. */
  readonly levels: readonly NonlinearLevel[];
}

/**
 * One cycle of the full approximation scheme for `operator(solution) = rightSide`.
 * Brandt (1977), "Multi-level adaptive solutions to boundary-value problems".
 */
export function fullApproximationCycle(
  { coarsest, levels }: NonlinearHierarchy,
  options: CycleOptions = {},
): Cycle {
  const size = checkLevels(coarsest.operator.size, levels);
  let improve = coarsest.solve;
  levels.forEach((level, index) => {
    const below = improve;
    const visits = index === 0 ? 1 : visitsOf(options);
    const { operator } = index === 0 ? coarsest : levels[index - 1];
    const start = new Float64Array(operator.size);
    improve = twoGrid(level, index, options, (solution, rightSide, coarse) => {
      if (level.coarsen) level.coarsen(solution, start);
      else level.transfer.restrict(solution, start);
      operator.apply(start, coarse);
      addMultiple(rightSide, 1, coarse);
      coarse.set(start);
      for (let visit = 0; visit < visits; visit++) below(coarse, rightSide);
      addMultiple(coarse, -1, start);
    });
  });
  return { size, improve };
}
