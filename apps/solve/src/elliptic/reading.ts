import { InputError, type Jet, type PointwiseMap } from "@dyadic/core";
import {
  collect,
  compile,
  compileScalar,
  contains,
  type Expr,
  equal,
  expandDerivatives,
  isAffine,
  negate,
  partial,
  transform,
  type Unknown,
  unknown,
  variable,
  ZERO,
} from "@dyadic/expression";
import type { Model, Statement } from "../problem/model.js";

// How every method in several variables reads a model. A local expression is one in the
// coordinates and in the unknowns and their partial derivatives at the current point.

export type { Jet };

/** Local expressions, compiled. The map's inputs are the coordinates and then the jets. */
export interface LocalMap {
  readonly jets: readonly Jet[];
  readonly map: PointwiseMap;
}

/** A known function of the coordinates. */
export interface Data {
  readonly expr: Expr;
  readonly at: (...point: number[]) => number;
}

/** The sum of each coefficient times its jet equals `rightSide`. */
export interface LinearForm {
  readonly terms: readonly (Jet & { readonly coefficient: Data })[];
  readonly rightSide: Data;
}

export function coordinatesOf(model: Model): Expr[] {
  return model.variables.map(({ name }) => variable(name));
}

export function jetExpr(model: Model, jet: Jet): Unknown {
  return unknown(model.unknowns[jet.unknown], jet.derivative, coordinatesOf(model));
}

export function totalOrder({ derivative }: Pick<Jet, "derivative">): number {
  return derivative.reduce((sum, order) => sum + order, 0);
}

export function isUnknown(node: Expr): node is Unknown {
  return node.kind === "unknown";
}

/** The distinct jets of local expressions, once every `diff` is carried out. */
export function jetsIn(model: Model, exprs: readonly Expr[]): Jet[] {
  return collect(exprs.map(expandDerivatives), isUnknown)
    .map(({ name, derivative }) => ({ unknown: model.unknowns.indexOf(name), derivative }))
    .sort((a, b) => a.unknown - b.unknown);
}

/** `more` are further inputs, which follow the jets. */
export function localMap(
  model: Model,
  exprs: readonly Expr[],
  more: readonly Expr[] = [],
): LocalMap {
  const jets = jetsIn(model, exprs);
  const inputs = [...coordinatesOf(model), ...jets.map((jet) => jetExpr(model, jet)), ...more];
  return { jets, map: compile(exprs, inputs) };
}

/** Refuses an equation that looks beyond the current point. */
export function requireLocal(model: Model, { residual, text, place }: Statement): void {
  const here = coordinatesOf(model);
  const looksElsewhere = (node: Expr): boolean =>
    node.kind === "integral" ||
    node.kind === "at" ||
    node.kind === "jump" ||
    (node.kind === "unknown" && node.at.some((argument, axis) => !equal(argument, here[axis])));
  if (!contains(residual, looksElsewhere)) return;
  const message =
    `In several variables an equation may use the unknowns only at the current point, with no ` +
    `int, at or jump, but "${text}" does otherwise.`;
  throw new InputError("unsupported", message, place);
}

/** The residuals of the equations, with every `diff` carried out. */
export function readEquations(model: Model): LocalMap & { readonly linear: boolean } {
  for (const equation of model.equations) requireLocal(model, equation);
  const residuals = model.equations.map(({ residual }) => residual);
  return { ...localMap(model, residuals), linear: residuals.every((one) => isAffine(one)) };
}

export function dataOf(model: Model, expr: Expr): Data {
  return { expr, at: compileScalar(expr, coordinatesOf(model)) };
}

/**
 * The coefficients of a local equation or condition, or `undefined` where it is not linear in
 * the unknowns or holds a scalar. Every `diff` is carried out, piecewise where data jump.
 */
export function readLinear(model: Model, residual: Expr): LinearForm | undefined {
  if (!isAffine(residual) || contains(residual, ({ kind }) => kind === "scalar")) return undefined;
  const expanded = expandDerivatives(residual);
  const terms = jetsIn(model, [expanded]).map((jet) => ({
    ...jet,
    coefficient: dataOf(model, partial(expanded, jetExpr(model, jet))),
  }));
  const rest = transform(expanded, (node) => (isUnknown(node) ? ZERO : undefined));
  return { terms, rightSide: dataOf(model, negate(rest)) };
}
