import type { NonlinearResult, NonlinearSolver } from "@dyadic/core";
import type { NodalScheme } from "@dyadic/equation-integral";
import { broyden } from "@dyadic/solver-broyden";
import { newton } from "@dyadic/solver-newton";
import type { Context } from "../method.js";
import { guessesOf } from "../one-variable/report.js";
import type { Model } from "../problem/model.js";
import type { GridSolution } from "../uniform/index.js";
import { conditionOf } from "./condition.js";

const SOLVERS: readonly NonlinearSolver[] = [newton, broyden];

export const NONLINEAR_SOLVERS: readonly string[] = SOLVERS.map(({ name }) => name);

export function nonlinearSolver({ solver }: Context): NonlinearSolver {
  return SOLVERS.find(({ name }) => name === solver) ?? newton;
}

/** Steps that stagnate above this come from a singular matrix, not from rounding. */
const STAGNANT = 1e-6;

const isSolved = ({ reason, stepNorm }: NonlinearResult): boolean =>
  reason === "converged" || (reason === "stagnated" && stepNorm < STAGNANT);

export function unsolved(size: number): string {
  return `The discrete equations of size ${size} could not be solved. Try another size or a guess; the problem itself may also have no unique solution.`;
}

/** The solution at a size nearby, or else the user's guess, at the nodes. */
export function startAt(
  nodes: Float64Array,
  model: Model,
  context: Context,
  neighbour?: GridSolution,
): Float64Array | undefined {
  const guess = neighbour?.fields[0] ?? guessesOf(model, context)[0];
  return guess && nodes.map((x) => (typeof guess === "function" ? guess(x) : guess.evaluate([x])));
}

/** Solves a scheme's equations by Newton's or Broyden's method, by default from its source. */
export function solveNodal(
  { system, field }: NodalScheme,
  model: Model,
  context: Context,
  neighbour?: GridSolution,
): GridSolution {
  const { size, nodes, source } = system;
  const given = startAt(nodes, model, context, neighbour);
  const from = (start: Float64Array): NonlinearResult =>
    nonlinearSolver(context).solve(system, start, { tolerance: 1e-12 });
  let result = from(given ?? source);
  if (!isSolved(result) && given === undefined) result = from(new Float64Array(size));
  const { state, reason, iterations, stepNorm } = result;
  return {
    size,
    iterations,
    fields: [field(state.every(Number.isFinite) ? state : new Float64Array(size))],
    failure: isSolved(result) ? undefined : unsolved(size),
    algebraicError: reason === "stagnated" ? stepNorm : undefined,
    conditionNumber: conditionOf(model, context, size, () => system.jacobian(state)),
  };
}
