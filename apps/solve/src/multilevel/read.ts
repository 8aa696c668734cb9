import { InputError } from "@dyadic/core";
import type { Coefficient, DiffusionEquation } from "@dyadic/equation-galerkin";
import {
  add,
  call,
  collect,
  compile,
  constant,
  contains,
  type Derivative,
  differentiate,
  divide,
  type Expr,
  equal,
  isZero,
  multiply,
  negate,
  partial,
  sum,
  transform,
  ZERO,
} from "@dyadic/expression";
import {
  coordinatesOf,
  dataOf,
  type Jet,
  type LinearForm,
  readLinear,
  requireLocal,
} from "../elliptic/reading.js";
import { refusal, requireConditionCounts, sortConditions } from "../elliptic/sides.js";
import type { Model } from "../problem/model.js";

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

interface DivergenceForm {
  readonly diffusion: readonly (readonly Expr[])[];
  readonly convection: readonly Expr[];
  readonly reaction: Expr;
  readonly source: Expr;
}

function divergenceForm(model: Model, residual: Expr): DivergenceForm {
  const { conductivities, rest } = takeFluxes(model, residual);
  const form = readLinear(model, rest);
  if (form === undefined) throw unsupported("It takes only linear equations.");
  if (form.terms.some((term) => orderOf(term) > 2)) {
    throw unsupported("It takes only equations of second order.");
  }
  const leading = form.terms
    .filter((term) => orderOf(term) === 2)
    .map((term) => term.coefficient.expr);
  if (contains([...leading, ...collect(rest, isDiff)], canJump)) {
    throw unsupported(
      "It takes a jump beside a second derivative or inside diff only in the form diff(k*u_x, x).",
    );
  }
  const names = model.variables.map(({ name }) => name);
  const spread = names.map((_, i) =>
    names.map((_, j) => multiply(constant(i === j ? -1 : -1 / 2), coefficientOf(form, [i, j]))),
  );
  return {
    diffusion: spread.map((row, i) => row.with(i, add(row[i], conductivities[i]))),
    // Moving a coefficient inside the divergence leaves its derivative behind.
    convection: spread.map((row, i) =>
      sum([coefficientOf(form, [i]), ...row.map((entry, j) => differentiate(entry, names[j]))]),
    ),
    reaction: coefficientOf(form, []),
    source: form.rightSide.expr,
  };
}

/** Takes out the terms `diff(k*u_x, x)`. Their weak form needs no derivative of k, which may jump. */
function takeFluxes(model: Model, residual: Expr): { conductivities: Expr[]; rest: Expr } {
  const conductivities: Expr[] = model.variables.map(() => ZERO);
  let rest = residual;
  for (const node of collect(residual, isDiff)) {
    const axis = model.variables.findIndex(({ name }) => name === node.variable);
    const flux = readLinear(model, node.body);
    const factor = partial(rest, node);
    if (flux?.terms.length !== 1 || !isZero(flux.rightSide.expr) || factor.kind !== "constant")
      continue;
    const conductivity = coefficientOf(flux, [axis]);
    if (isZero(conductivity) || isZero(factor)) continue;
    conductivities[axis] = add(conductivities[axis], multiply(negate(factor), conductivity));
    rest = transform(rest, (other) => (equal(other, node) ? ZERO : undefined));
  }
  return { conductivities, rest };
}

/** The coefficient of the unknown differentiated once along each of `axes`. */
function coefficientOf({ terms }: LinearForm, axes: readonly number[]): Expr {
  const matches = ({ derivative }: Jet): boolean =>
    derivative.every((order, axis) => order === axes.filter((other) => other === axis).length);
  return terms.find(matches)?.coefficient.expr ?? ZERO;
}

function orderOf({ derivative }: Jet): number {
  return derivative.reduce((total, order) => total + order, 0);
}

function isDiff(node: Expr): node is Derivative {
  return node.kind === "derivative";
}

function canJump(node: Expr): boolean {
  return (
    node.kind === "choice" ||
    (node.kind === "call" && (node.name === "sign" || node.name === "floor"))
  );
}

function boundaryValues(model: Model): [Expr, Expr][] {
  const { sides, points } = sortConditions(model);
  if (points.length > 0) throw refusal(points[0], "is not on a whole side");
  const values = sides.flatMap(({ conditions }) =>
    conditions.map((condition) => {
      const form = readLinear(model, condition.local);
      if (form?.terms.length !== 1 || orderOf(form.terms[0]) > 0) {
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

function unsupported(message: string): InputError {
  return new InputError("unsupported", message, { path: ["equations", 0] });
}
