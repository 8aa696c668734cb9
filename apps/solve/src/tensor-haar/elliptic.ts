import { haar } from "@dyadic/basis-haar";
import { type Field, InputError, type NonlinearResult, type NonlinearStop } from "@dyadic/core";
import { type CollocationProblem, TensorCollocation } from "@dyadic/equation-tensor";
import { isAffine, ZERO } from "@dyadic/expression";
import { requireDyadicSize } from "@dyadic/piecewise";
import { broyden } from "@dyadic/solver-broyden";
import { newton } from "@dyadic/solver-newton";
import { dataOf, localMap, readEquations } from "../elliptic/reading.js";
import { requireConditionCounts, sortConditions } from "../elliptic/sides.js";
import type { Context, Outcome } from "../method.js";
import type { Model } from "../problem/model.js";
import {
  differentiatedJump,
  type GridSolution,
  Refusal,
  solveOnUniformGrids,
} from "../uniform/index.js";
import { KrylovInverses, restartFor } from "./inverse.js";

/** The largest size that refinement reaches in two and three variables. */
const LAST = [512, 64];

const GUESS = "Give a `guess`, or leave out `method`.";
const FAILURES: Partial<Record<NonlinearStop, string>> = {
  singular:
    "The linearised equations are singular, or too far from a separable operator for the fast solve to precondition. The problem may have no unique solution; if it has one, leave out `method`.",
  "not-finite": `The equations are not finite at a collocation point. ${GUESS}`,
  stagnated:
    "The discrete equations are too ill-conditioned to solve. Try another size, or leave out `method`.",
  stopped: "The iteration was stopped.",
};

export function readElliptic(model: Model): CollocationProblem {
  if (model.scalars.length > 0) throw new Refusal("it takes no unknown constants");
  const jump = differentiatedJump(model);
  if (jump !== undefined) throw new Refusal(jump);
  const equations = readEquations(model);
  const isSecondOrder = model.unknowns.every((_, unknown) =>
    model.variables.every((_, axis) => {
      const orders = equations.jets
        .filter((jet) => jet.unknown === unknown)
        .map(({ derivative }) => derivative[axis]);
      return Math.max(...orders) === 2;
    }),
  );
  if (!isSecondOrder)
    throw new Refusal("it needs equations of the second order in every variable and unknown");
  const { sides, points } = sortConditions(model);
  if (points.length > 0)
    throw new Refusal(`it takes conditions on whole sides only, unlike "${points[0].text}"`);
  requireConditionCounts(sides, () => model.unknowns.length);
  return {
    equations,
    linear: equations.linear && model.conditions.every(({ residual }) => isAffine(residual)),
    sides: model.variables.map(({ periodic }, axis) => {
      if (periodic) return "periodic";
      const [start, end] = sides
        .filter((side) => side.axis === axis)
        .map(({ conditions }) =>
          localMap(
            model,
            conditions.map(({ local }) => local),
          ),
        );
      return [start, end];
    }),
  };
}

export function requireHaarSize(size: number): void {
  requireDyadicSize("haar", size);
  if (size >= 2) return;
  throw new InputError(
    "bad-value",
    "In several variables the size of a haar basis is at least 2.",
    { path: ["method", "size"] },
  );
}

export function solveElliptic(model: Model, context: Context): Outcome {
  const problem = readElliptic(model);
  const dimension = model.variables.length;
  const arrays = problem.equations.map.inputs + 2 * problem.equations.map.pattern.length;
  return solveOnUniformGrids(model, context, {
    first: 4,
    last: LAST[dimension - 2],
    order: 2,
    check: requireHaarSize,
    bytes(size) {
      const points = (size + 2) ** dimension;
      const unknowns = model.unknowns.length * points;
      return 8 * (unknowns * (restartFor(unknowns) + 20 + 3 ** (dimension + 1)) + arrays * points);
    },
    solve: (size, neighbour) => solveAt(model, context, problem, size, neighbour),
  });
}

function solveAt(
  model: Model,
  context: Context,
  problem: CollocationProblem,
  size: number,
  neighbour?: GridSolution,
): GridSolution {
  const coefficients = model.unknowns.length * (size + 2) ** model.variables.length;
  const shouldStop = (): boolean =>
    context.monitor({ stage: "iterating", size: coefficients }) === "stop";
  const inverses = new KrylovInverses(shouldStop);
  const grid = {
    intervals: model.variables.map(({ interval }) => interval),
    family: haar,
    size,
    order: model.method.order,
  };
  const system = new TensorCollocation(problem, grid, inverses.invert);
  const solver = context.solver === "broyden" ? broyden : newton;
  const tolerance = Math.min(1e-8, model.tolerance / 100);
  const from = (start: Float64Array): NonlinearResult =>
    solver.solve(system, start, { tolerance, shouldStop });

  const earlier =
    neighbour?.fields ?? model.unknowns.map((name) => context.start?.fields.get(name));
  const starts = model.unknowns.map((name, i) => startOf(model, name, earlier[i]));
  let result = from(problem.linear ? new Float64Array(system.size) : system.interpolate(starts));
  // Zero is outside the domain of log(u) and 1/u, and makes a coefficient such as u^2 vanish.
  const hasNoStart = !problem.linear && model.guess.size === 0 && earlier[0] === undefined;
  if (hasNoStart && result.iterations <= 1 && ["singular", "not-finite"].includes(result.reason)) {
    result = from(system.interpolate(starts.map(() => () => 1)));
  }

  const { state, reason, stepNorm, iterations } = result;
  const isSolved = reason === "converged" || (reason === "stagnated" && stepNorm < 1e-5);
  const failure =
    FAILURES[reason] ?? `The iteration found no solution at size ${size} (${reason}). ${GUESS}`;
  return {
    size: coefficients,
    iterations,
    fields: system.fields(state),
    failure: isSolved ? undefined : failure,
    algebraicError: stepNorm,
    imbalances: system.imbalances(state),
    wasHard: inverses.wasHard,
    details: {
      preconditioner: inverses.preconditioner,
      iterations,
      linearIterations: inverses.iterations,
    },
  };
}

function startOf(
  model: Model,
  name: string,
  earlier: Field | undefined,
): (point: readonly number[]) => number {
  if (earlier !== undefined) return (point) => earlier.evaluate(point);
  const { at } = dataOf(model, model.guess.get(name) ?? ZERO);
  return (point) => at(...point);
}
