import type { GalerkinSystem } from "@dyadic/equation-galerkin";
import { largestMagnitude } from "@dyadic/linalg";
import { uniformEdges } from "@dyadic/piecewise";
import type { Iteration } from "./krylov.js";
import type { LinearSolve, Solved, Task } from "./strategy.js";

const FIRST_REDUCTION = 1e-8;
export const CORRECTION_REDUCTION = 1e-3;
const MOST_CORRECTIONS = 4;

/**
 * A small residual does not bound the error, and another size would not show it. So the residual
 * is solved for again, and the size of that correction is the algebraic error.
 */
export function solveFully(task: Task, solveLinear: LinearSolve): Solved {
  const { system, tolerance } = task;
  const rightSide = system.rightSide();
  // Rounding the unknowns alone leaves a residual that grows like the square of the cells.
  const attainable = 4 * Number.EPSILON * task.cells ** 2;
  const first = solveLinear(rightSide, Math.max(FIRST_REDUCTION, attainable));
  const unknowns = first.solution;
  const scale = magnitude(task, unknowns);
  // Rounding may stop the first solve short; a correction starts afresh, and has no such excuse.
  let failure = first.reason === "stagnated" ? undefined : failureOf(first);
  let algebraicError = Number.POSITIVE_INFINITY;
  let correctionIterations = 0;
  for (let pass = 0; pass < MOST_CORRECTIONS && failure === undefined; pass++) {
    const correction = solveLinear(residualOf(system, unknowns, rightSide), CORRECTION_REDUCTION);
    failure = failureOf(correction);
    correctionIterations += correction.iterations;
    for (let i = 0; i < unknowns.length; i++) unknowns[i] += correction.solution[i];
    const previous = algebraicError;
    algebraicError = largestMagnitude(correction.solution) / scale;
    if (algebraicError <= tolerance / 50 || algebraicError > previous / 2) break;
  }
  const { iterations, method } = first;
  const details = { krylov: method, iterations, correctionIterations };
  return { unknowns, size: system.size, iterations, algebraicError, failure, details };
}

export function failureOf({ reason, method, iterations, residual }: Iteration): string | undefined {
  if (reason === "converged") return undefined;
  if (reason === "stopped") return "The solve was stopped before it reached the tolerance.";
  return (
    `The iteration (${method}) ended after ${iterations} steps with the reason "${reason}" and a ` +
    `relative residual of ${residual.toExponential(1)}. Strong convection, anisotropy or a large ` +
    "negative reaction defeats this preconditioner. Try another solver, or leave out `method`."
  );
}

export function residualOf(
  system: GalerkinSystem,
  unknowns: Float64Array,
  rightSide: Float64Array,
): Float64Array {
  const residual = new Float64Array(system.size);
  system.apply(unknowns, residual);
  for (let i = 0; i < residual.length; i++) residual[i] = rightSide[i] - residual[i];
  return residual;
}

/** The largest value of the solution, boundary values included; 1 if it is zero throughout. */
export function magnitude({ system, problem, cells }: Task, unknowns: Float64Array): number {
  const { box } = problem.equation;
  const count = Math.min(2 * cells, 2 ** Math.floor(16 / box.length));
  return (
    largestMagnitude(system.field(unknowns).sample(box.map((side) => uniformEdges(side, count)))) ||
    1
  );
}
