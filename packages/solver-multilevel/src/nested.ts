import { checkLevels, requireSize, type Transfer } from "./transfer.js";

/**
 * Nested iteration: solves on each level in turn, starting from the solution of the one below.
 * `transfers` run from coarse to fine, and carry the finest right side to every level.
 * `solveLevel` improves `solution` in place; level 0 is the coarsest, and starts from zero.
 * With a cycle or two on each level this is full multigrid.
 */
export function nestedIteration(
  transfers: readonly Transfer[],
  rightSide: Float64Array,
  solveLevel: (level: number, solution: Float64Array, rightSide: Float64Array) => void,
): Float64Array {
  const coarsestSize = transfers[0]?.coarseSize ?? rightSide.length;
  const levels = transfers.map((transfer) => ({ transfer }));
  requireSize("The right side", rightSide.length, checkLevels(coarsestSize, levels));
  const solve = (level: number, load: Float64Array): Float64Array => {
    const solution = new Float64Array(load.length);
    if (level > 0) {
      const transfer = transfers[level - 1];
      const coarseLoad = new Float64Array(transfer.coarseSize);
      transfer.restrict(load, coarseLoad);
      transfer.prolong(solve(level - 1, coarseLoad), solution);
    }
    solveLevel(level, solution, load);
    return solution;
  };
  return solve(transfers.length, rightSide);
}
