import {
  coarseMatrix,
  type NodalSystem,
  splineTransfer,
  type TrapezoidEquation,
  trapezoidRule,
} from "@dyadic/equation-integral";
import { largestMagnitude, lu, matrixOperator } from "@dyadic/linalg";
import {
  type Cycle,
  fullApproximationCycle,
  type Level,
  multigridCycle,
  type NonlinearOperator,
  type Smoother,
  solveByCycles,
  sparseTransfer,
} from "@dyadic/solver-multilevel";
import { newton } from "@dyadic/solver-newton";
import type { Context } from "../method.js";
import type { Model } from "../problem/model.js";
import type { GridSolution } from "../uniform/index.js";
import { conditionOf } from "./condition.js";
import { startAt } from "./nodal.js";

/** A grid with no more nodes than this is solved directly. */
const COARSEST = 9;
/** With one visit to the level below, the cycles needed can grow with the size. */
const CYCLE = { shape: "W", preSweeps: 1, postSweeps: 0 } as const;

const canHalve = (size: number): boolean => size > COARSEST && size % 2 === 1;

/** Whether halving the cells leads to a grid small enough for the coarsest. */
export function halvesToCoarsest(size: number): boolean {
  return canHalve(size) ? halvesToCoarsest((size + 1) / 2) : size <= COARSEST;
}

/** A step of the fixed-point iteration, which an integral operator makes a smoother. */
function levelOf(operator: NonlinearOperator): Level {
  const { restriction, prolongation } = splineTransfer((operator.size + 1) / 2);
  const image = new Float64Array(operator.size);
  const smooth: Smoother = (solution, rightSide) => {
    operator.apply(solution, image);
    for (let i = 0; i < image.length; i++) solution[i] += rightSide[i] - image[i];
  };
  return { operator, smooth, transfer: sparseTransfer(prolongation, restriction) };
}

interface Iteration {
  readonly operator: NonlinearOperator;
  readonly cycle: Cycle;
  readonly rightSide: Float64Array;
}

/** Each coarse matrix is the fine one between the two filters. */
function linearIteration(system: NodalSystem): Iteration {
  const zero = new Float64Array(system.size);
  const residual = new Float64Array(system.size);
  system.residual(zero, residual);
  let matrix = system.jacobian(zero);
  const operator = matrixOperator(matrix);
  const levels: Level[] = [];
  while (canHalve(matrix.rows)) {
    levels.unshift(levelOf(matrixOperator(matrix)));
    matrix = coarseMatrix(matrix, splineTransfer((matrix.rows + 1) / 2));
  }
  const factors = lu(matrix);
  const failing = { size: matrix.rows, apply: (_: unknown, out: Float64Array) => out.fill(NaN) };
  const cycle = multigridCycle(
    { coarseInverse: factors.singular ? failing : factors, levels },
    CYCLE,
  );
  return { operator, cycle, rightSide: residual.map((value) => -value) };
}

/** Each coarse operator is the trapezoid rule on its own grid. */
function nonlinearIteration(system: NodalSystem, equation: TrapezoidEquation): Iteration {
  const levels: Level[] = [];
  let operator = system;
  while (canHalve(operator.size)) {
    levels.unshift(levelOf(operator));
    operator = trapezoidRule(equation, (operator.size + 1) / 2).system;
  }
  const solve: Smoother = (solution, rightSide) =>
    solution.set(
      newton.solve(operator.withSource(rightSide), solution, { tolerance: 1e-14 }).state,
    );
  const cycle = fullApproximationCycle({ coarsest: { operator, solve }, levels }, CYCLE);
  return { operator: system, cycle, rightSide: system.source };
}

export function solveByMultigrid(
  equation: TrapezoidEquation,
  size: number,
  model: Model,
  context: Context,
  neighbour?: GridSolution,
): GridSolution {
  const { system, field } = trapezoidRule(equation, size);
  const { operator, cycle, rightSide } = system.linear
    ? linearIteration(system)
    : nonlinearIteration(system, equation);
  const start = startAt(system.nodes, model, context, neighbour);
  const { solution, reason, iterations } = solveByCycles(operator, cycle, rightSide, { start });
  if (reason !== "converged") {
    const failure = `The multigrid cycles do not converge at size ${size}. Try a guess, or the solver newton.`;
    return { size, iterations, fields: [field(new Float64Array(size))], failure };
  }
  // What one more cycle changes is the error that the residual hid.
  const improved = solution.slice();
  cycle.improve(improved, rightSide);
  const change = largestMagnitude(improved.map((value, i) => value - solution[i]));
  return {
    size,
    iterations,
    fields: [field(improved)],
    algebraicError: change / (largestMagnitude(improved) || 1),
    conditionNumber: conditionOf(model, context, size, () => system.jacobian(improved)),
  };
}
