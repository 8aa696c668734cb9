import { type Field, InputError } from "@dyadic/core";
import {
  collocateSpaceTime,
  type IterationResult,
  publishedIteration,
  repairedIteration,
  type SpaceTimeProblem,
} from "@dyadic/equation-evolution";
import { divide, type Expr, expandDerivatives, isZero, partial } from "@dyadic/expression";
import { newton } from "@dyadic/solver-newton";
import { jetExpr, jetsIn } from "../elliptic/reading.js";
import { surveyVariables } from "../elliptic/survey.js";
import type { Context, Outcome } from "../method.js";
import type { Model } from "../problem/model.js";
import { type GridSolution, solveOnUniformGrids } from "../uniform/index.js";
import { requireFixedJumps, unsupported } from "./fluxes.js";
import { lineForm } from "./line.js";
import { objections, sampler } from "./posedness.js";
import {
  type EvolutionStatement,
  jetAlong,
  readStatement,
  termsOf,
  unknownsOf,
} from "./statement.js";

export const VARIATIONAL_SOLVERS = ["repaired", "published", "newton"];

const SIZES = { first: 8, step: 4, last: 24, most: 28 };
/** Times at which the boundary conditions are tested. */
const TESTS = 16;

export function refusesVariational(model: Model): string | undefined {
  const { size, order = size } = model.method;
  if (model.variables.length !== 2) return "it takes one space variable";
  if (model.variables.some(({ periodic }) => periodic)) return "it takes no periodic variable";
  if (order !== (size ?? order)) return "it has one cell, so its order is its size";
  const breaks = surveyVariables(model).some(({ breakpoints }) => breakpoints.length > 0);
  return breaks ? "its one polynomial cannot follow data that jump" : undefined;
}

/** The published iteration wants each equation in the form `u_t + … = 0`, or the same in `u_tt`. */
function normalised({ model, equations, orders, timeAxis }: EvolutionStatement): Expr[] {
  return equations.map((equation, j) => {
    const residual = expandDerivatives(equation.residual);
    const slope = partial(
      residual,
      jetExpr(model, jetAlong(model, j, timeAxis, orders[j][timeAxis])),
    );
    if (isZero(slope))
      throw unsupported(
        equation,
        "has no plain time derivative, which the published iteration needs",
      );
    return divide(residual, slope);
  });
}

/** How far fields are from meeting the boundary conditions, relative to their magnitudes. */
function boundaryError(
  { model, sides, timeAxis }: EvolutionStatement,
  fields: readonly Field[],
): number {
  const magnitudes = fields.map((field) =>
    field.patches()[0].coefficients.reduce((most, c) => Math.max(most, Math.abs(c)), 0),
  );
  const lengths = model.variables.map(({ interval }) => interval[1] - interval[0]);
  const errors = sides.flatMap(({ conditions }) =>
    conditions.flatMap(({ local, held }) => {
      const jets = jetsIn(model, [local]);
      const sizes = jets.map(({ unknown, derivative }) =>
        derivative.reduce(
          (size, order, axis) => size / lengths[axis] ** order,
          magnitudes[unknown] || 1,
        ),
      );
      const points = Array.from({ length: TESTS }, (_, k) =>
        held.map(
          (x) => x ?? model.variables[timeAxis].interval[0] + (lengths[timeAxis] * (k + 1)) / TESTS,
        ),
      );
      const exprs = [local, ...jets.map((jet) => partial(local, jetExpr(model, jet)))];
      return sampler(model, exprs)(fields, points).map(
        ([value, ...slopes]) =>
          Math.abs(value) / slopes.reduce((sum, slope, k) => sum + Math.abs(slope) * sizes[k], 0),
      );
    }),
  );
  return Math.max(0, ...errors);
}

function problemOf(statement: EvolutionStatement, isPublished: boolean): SpaceTimeProblem {
  const { model, timeAxis, spaceAxes } = statement;
  const form = isPublished
    ? {
        kind: "line" as const,
        equations: termsOf(statement, normalised(statement)),
        continuity: termsOf(statement, []),
      }
    : lineForm(statement);
  const [space, time] = [[model.variables[spaceAxes[0]]], model.variables[timeAxis]];
  return { space, time, timeAxis, unknowns: unknownsOf(statement), form };
}

export function solveVariationally(model: Model, context: Context): Outcome {
  const statement = readStatement(model);
  for (const equation of model.equations) requireFixedJumps(model, equation);
  const isPublished = context.solver === "published";
  const problem = problemOf(statement, isPublished);
  const tolerance = Math.min(1e-9, model.tolerance / 10);
  const objectTo = objections(statement, !isPublished);

  const iterate = (terms: number): IterationResult & { solver: string } => {
    if (isPublished)
      return { ...publishedIteration(problem, { terms, tolerance }), solver: "published" };
    const first =
      context.solver === "repaired" ? repairedIteration(problem, { terms, tolerance }) : undefined;
    if (first?.reason === "converged") return { ...first, solver: "repaired" };
    return { ...collocateSpaceTime(problem, newton, { terms, tolerance }), solver: "newton" };
  };
  const solve = (terms: number): GridSolution => {
    const { fields, reason, updates, lastUpdate, solver } = iterate(terms);
    const [start, end] = problem.time.interval;
    const hint = isPublished ? ' The solver "repaired" is stable.' : "";
    return {
      fields,
      size: fields.length * terms * terms,
      iterations: updates,
      details: solver === context.solver ? {} : { fallback: solver },
      failure:
        reason === "converged"
          ? objectTo({ start, end, fields })
          : `The iteration does not converge.${hint}`,
      algebraicError: Math.max(lastUpdate, isPublished ? boundaryError(statement, fields) : 0),
      algebraicCause: isPublished
        ? `The published iteration uses no boundary condition, and its result does not meet them.${hint}`
        : undefined,
    };
  };
  const size = model.method.size ?? model.method.order;
  return solveOnUniformGrids({ ...model, method: { ...model.method, size } }, context, {
    first: SIZES.first,
    last: SIZES.last,
    order: 16,
    finer: (terms) => terms + SIZES.step,
    coarser: (terms) => terms - SIZES.step,
    check(terms) {
      if (terms >= SIZES.first && terms <= SIZES.most) return;
      const message = `The size must be from ${SIZES.first} to ${SIZES.most}, not ${terms}.`;
      throw new InputError("bad-value", message, { path: ["method", "size"] });
    },
    bytes: (terms) =>
      terms > SIZES.most + SIZES.step
        ? Infinity
        : 16 * (model.unknowns.length * terms * terms) ** 2,
    solve,
  });
}
