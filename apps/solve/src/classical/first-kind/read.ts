import { InputError } from "@dyadic/core";
import type { FirstKindEquation } from "@dyadic/equation-integral";
import {
  collect,
  contains,
  dependsOn,
  type Expr,
  expandRestrictions,
  type Integral,
  isAffine,
  negate,
} from "@dyadic/expression";
import { highestDerivatives } from "../../one-variable/structure.js";
import type { Model } from "../../problem/model.js";
import { reasonAgainst } from "../../uniform/index.js";
import { dataFunction, integralsOf } from "../compile.js";
import { type Form, isOperator, limitOf, readForm, withPlainDensities } from "../read.js";

/**
 * Whether an equation has its unknowns only under integrals, or an unknown is only there, in a way
 * that must be regularised. Volterra equations with exact data need not be.
 */
export function needsRegularising(model: Model): boolean {
  const x = model.variables[0].name;
  const residuals = model.equations.map(({ residual }) => expandRestrictions(residual));
  const isIllPosed = (operators: readonly Integral[]): boolean => {
    if (model.noise) return operators.length > 0;
    const limits = operators.map(({ from, to }) => [limitOf(model, from), limitOf(model, to)]);
    const allReach = (end: string): boolean =>
      limits.every((pair) => pair.some((limit) => limit === end) && pair.includes("x"));
    return !allReach("start") && !allReach("end");
  };
  // The unknown at x is outside the integral, even where it is written within.
  const has = (expr: Expr, names: readonly string[]): boolean =>
    contains(
      expr,
      (node) => node.kind === "unknown" && names.includes(node.name) && dependsOn(node, x),
    );
  const isHidden = (exprs: readonly Expr[], names: readonly string[]): boolean =>
    !exprs.some((expr) => has(expr, names)) &&
    isIllPosed(
      collect(exprs, isOperator).filter(
        (node) => Math.max(...highestDerivatives(node, names)) >= 0,
      ),
    );
  return (
    residuals.some((residual) => isHidden([residual], model.unknowns)) ||
    model.unknowns.some((name) => isHidden(residuals, [name]))
  );
}

/** No other method could do better with what this one cannot read, so that is an error. */
export function readFirstKind(model: Model): { form: Form; equation: FirstKindEquation } {
  const refuse = (reason: string): never => {
    const message = `This is an equation of the first kind, which has to be regularised. ${reason}`;
    throw new InputError("unsupported", message, { path: ["equations"] });
  };
  if (!model.equations.every(({ residual }) => isAffine(residual))) {
    refuse(
      "That is offered only for linear equations. If the integrand is a kernel times a function " +
        "of the unknown, solve for that function, and invert it afterwards.",
    );
  }
  const reason = reasonAgainst(() => readForm(model));
  if (reason !== undefined) refuse(`The method for that is limited: ${reason}.`);
  if (model.conditions.length > 0) refuse("It takes no conditions.");
  const form = withPlainDensities(readForm(model));
  const kernels = integralsOf(form).map(({ geometry }) => geometry);
  return {
    form,
    equation: { kernels, data: dataFunction(model, negate(form.local)), noise: model.noise },
  };
}
