import type { Coefficient, DiffusionEquation } from "@dyadic/equation-galerkin";
import { call, compile, divide, type Expr, isZero, negate } from "@dyadic/expression";
import {
  coordinatesOf,
  dataOf,
  readLinear,
  requireLocal,
  totalOrder,
} from "../elliptic/reading.js";
import { refusal, requireConditionCounts, sortConditions } from "../elliptic/sides.js";
import type { Model } from "../problem/model.js";
import { divergenceForm, unsupported } from "./divergence-form.js";

/** A model as the Galerkin methods take it. */
export interface DiffusionProblem {
  readonly equation: DiffusionEquation;
  /** What preconditioners are built for: the same, with a negative reaction made positive. */
  readonly coercive: DiffusionEquation;
  readonly symmetric: boolean;
  /** Whether any coefficient of the operator varies, so that each row must be stored. */
  readonly varies: boolean;
}

/** Points along each axis at which signs are checked, by the number of variables. */
const PROBES = [1025, 65, 17];

/** Throws an `InputError` that says why, for a model that is not such a problem. */
export function readDiffusionProblem(
  model: Model,
  streamlineDiffusion: 0 | "auto" = 0,
): DiffusionProblem {
  if (model.unknowns.length > 1 || model.scalars.length > 0) {
    throw unsupported("It takes one unknown function, and no unknown constants.");
  }
  if (model.variables.some(({ periodic }) => periodic)) {
    throw unsupported("It takes no periodic variables.");
  }
  requireLocal(model, model.equations[0]);
  const { residual } = model.equations[0];
  let form = divergenceForm(model, residual);
  if (probe(model, form.diffusion[0][0]).some((value) => value < 0)) {
    form = divergenceForm(model, negate(residual));
  }
  requireElliptic(model, form.diffusion);

  const coefficient = (expr: Expr): Coefficient =>
    expr.kind === "constant" ? expr.value : compile([expr], coordinatesOf(model), { by: [] });
  const symmetric = form.convection.every(isZero);
  const equation: DiffusionEquation = {
    box: model.variables.map(({ interval }) => interval),
    diffusion: form.diffusion.map((row) => row.map(coefficient)),
    convection: symmetric ? undefined : form.convection.map(coefficient),
    reaction: coefficient(form.reaction),
    source: coefficient(form.source),
    streamlineDiffusion,
    boundary: boundaryValues(model).map(([start, end]) => [coefficient(start), coefficient(end)]),
  };
  const indefinite = probe(model, form.reaction).some((value) => value < 0);
  const operator = [...form.diffusion.flat(), ...form.convection, form.reaction];
  return {
    equation,
    coercive: indefinite
      ? { ...equation, reaction: coefficient(call("abs", form.reaction)) }
      : equation,
    symmetric,
    varies: operator.some(({ kind }) => kind !== "constant"),
  };
}

function boundaryValues(model: Model): [Expr, Expr][] {
  const { sides, points } = sortConditions(model);
  if (points.length > 0) throw refusal(points[0], "is not on a whole side");
  const values = sides.flatMap(({ conditions }) =>
    conditions.map((condition) => {
      const form = readLinear(model, condition.local);
      if (form?.terms.length !== 1 || totalOrder(form.terms[0]) > 0) {
        throw refusal(
          condition,
          "does not give the unknown's value, as each side must in this basis",
        );
      }
      return divide(form.rightSide.expr, form.terms[0].coefficient.expr);
    }),
  );
  requireConditionCounts(sides, () => 1);
  return model.variables.map((_, axis) => [values[2 * axis], values[2 * axis + 1]]);
}

/** Sylvester's criterion, by elimination, wherever the coefficients have values. */
function requireElliptic(model: Model, diffusion: readonly (readonly Expr[])[]): void {
  const samples = diffusion.map((row) => row.map((entry) => probe(model, entry)));
  for (let p = 0; p < samples[0][0].length; p++) {
    const matrix = samples.map((row) => row.map((values) => values[p]));
    matrix.forEach((row, k) => {
      if (row[k] <= 0) {
        throw unsupported(
          "It takes only equations that are of second order and elliptic on the whole domain, sides included.",
        );
      }
      for (const below of matrix.slice(k + 1)) {
        for (let j = row.length - 1; j >= k; j--) below[j] -= (below[k] / row[k]) * row[j];
      }
    });
  }
}

function probe(model: Model, expr: Expr): number[] {
  const count = PROBES[model.variables.length - 1];
  const { at } = dataOf(model, expr);
  return Array.from({ length: count ** model.variables.length }, (_, p) =>
    at(
      ...model.variables.map(({ interval: [start, end] }, axis) => {
        const part = (Math.floor(p / count ** axis) % count) / (count - 1);
        return start * (1 - part) + end * part;
      }),
    ),
  );
}
