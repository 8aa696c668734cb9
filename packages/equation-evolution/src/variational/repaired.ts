import type { NonlinearSolver } from "@dyadic/core";
import {
  type IterationResult,
  type IterationStop,
  requireTerms,
  type SpaceTimeProblem,
  seriesField,
} from "./series.js";
import { SpaceTimeSystem } from "./space-time-system.js";

export interface RepairedOptions {
  /** In each variable; 16 by default. */
  readonly terms?: number;
  /** Stop at a relative update below this; 1e-9 by default. */
  readonly tolerance?: number;
}

const MOST_UPDATES = 60;
/** Updates that fail to halve this many times running have stalled. */
const PATIENCE = 4;

function resultOf(
  problem: SpaceTimeProblem,
  system: SpaceTimeSystem,
  terms: number,
  state: Float64Array,
): IterationResult["fields"] {
  return system.series(state).map((series) => seriesField(problem, series, terms));
}

/**
 * The variational iteration with the inverse of the equation's whole linear part, conditions
 * included, in place of the integral in time. That is factored once. It suits nonlinear terms of
 * lower order in space than the linear ones.
 */
export function repairedIteration(
  problem: SpaceTimeProblem,
  options: RepairedOptions = {},
): IterationResult {
  const { terms = 16, tolerance = 1e-9 } = options;
  requireTerms(terms);
  const system = new SpaceTimeSystem(problem, terms);
  const inverse = system.invertJacobian(new Float64Array(system.size));
  const [residual, step] = [new Float64Array(system.size), new Float64Array(system.size)];
  let state = system.start;
  let best = { state, lastUpdate: Infinity, updates: 0 };
  let reason: IterationStop = "diverged";
  for (let updates = 1; inverse !== undefined && updates <= best.updates + PATIENCE; updates++) {
    system.residual(state, residual);
    inverse.apply(residual, step);
    state = state.map((value, i) => value - step[i]);
    const lastUpdate = system.norm(step, system.magnitudes(state));
    if (lastUpdate < best.lastUpdate / 2) best = { state, lastUpdate, updates };
    if (best.lastUpdate > tolerance && updates < MOST_UPDATES) continue;
    reason = best.lastUpdate <= tolerance ? "converged" : "iteration-limit";
    break;
  }
  const { lastUpdate, updates } = best;
  return { fields: resultOf(problem, system, terms, best.state), reason, updates, lastUpdate };
}

/** The same collocation equations, by a nonlinear solver such as Newton's method. */
export function collocateSpaceTime(
  problem: SpaceTimeProblem,
  solver: NonlinearSolver,
  options: RepairedOptions = {},
): IterationResult {
  const { terms = 16, tolerance = 1e-9 } = options;
  requireTerms(terms);
  const system = new SpaceTimeSystem(problem, terms);
  const { state, reason, iterations, stepNorm } = solver.solve(system, system.start, {
    tolerance,
    maxIterations: 20,
  });
  return {
    fields: resultOf(problem, system, terms, state),
    reason: reason === "converged" || reason === "stagnated" ? "converged" : "diverged",
    updates: iterations,
    lastUpdate: stepNorm,
  };
}
