import { InputError } from "@dyadic/core";
import { ellipticModes } from "@dyadic/equation-elliptic";
import {
  type Expr,
  isAffine,
  isZero,
  negate,
  partial,
  scalar,
  transform,
  ZERO,
} from "@dyadic/expression";
import { nearestEigenvalues } from "@dyadic/solver-eigen";
import { gmres } from "@dyadic/solver-krylov";
import type { Context, Outcome } from "../method.js";
import type { Model } from "../problem/model.js";
import { notElliptic } from "./ellipticity.js";
import { isUnknown, requireLocal } from "./reading.js";
import { surveyVariables } from "./survey.js";
import { replace } from "./weak/boundary.js";
import { ordersOf, weakStatement } from "./weak/statement.js";

export function solveEigenvalues(stated: Model, context: Context): Outcome {
  const model = { ...stated, variables: surveyVariables(stated) };
  if (model.eigen === undefined) throw new InputError("bad-value", "No eigenvalue is named.");
  const { symbol, modes, shift } = model.eigen;
  const eigenvalue = scalar(symbol);
  for (const equation of model.equations) requireLocal(model, equation);
  for (const { residual, text, place } of [...model.equations, ...model.conditions]) {
    const rest = transform(residual, (node) => (isUnknown(node) ? ZERO : undefined));
    if (isAffine(residual, isUnknown) && isZero(rest)) continue;
    const message = `An eigenproblem is linear in the unknowns and has no source, but "${text}" is not so.`;
    throw new InputError("ill-posed", message, place);
  }
  const orders = ordersOf(model);
  const stiffness = (expr: Expr): Expr => replace(expr, eigenvalue, ZERO);
  const fault = notElliptic(
    model,
    model.equations.map(({ residual }) => stiffness(residual)),
    orders,
  );
  if (fault) throw new InputError("ill-posed", fault, { path: ["equations"] });

  const { form, anchors, ...statement } = weakStatement(model, orders);
  if (anchors?.length) {
    const message = "An eigenproblem takes a value at a point only at the corner of a plate.";
    throw new InputError("unsupported", message, { path: ["conditions"] });
  }
  if (!form.pieces().every(({ integrand }) => isAffine(integrand, [eigenvalue]))) {
    const message =
      `In several variables the problem must be linear in ${symbol}. Where it has only ` +
      `${symbol}^2, take that as the eigenvalue.`;
    throw new InputError("unsupported", message, { path: ["eigenvalue"] });
  }
  const terms = form.compile(stiffness);
  const mass = form.compile((integrand) => negate(partial(integrand, eigenvalue)));
  const result = ellipticModes(
    { ...statement, terms, mass },
    {
      eigensolver: nearestEigenvalues,
      krylov: gmres,
      modes,
      shift,
      tolerance: model.tolerance,
      size: model.method.size,
      order: model.method.order,
      monitor: context.monitor,
    },
  );
  return { ...result, fields: result.modes[0]?.fields ?? [] };
}
