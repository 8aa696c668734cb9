import { InputError } from "@dyadic/core";
import {
  collect,
  constant,
  contains,
  dependsOn,
  differentiate,
  type Expr,
  expandRestrictions,
  type Integral,
  isData,
  substitute,
  transform,
  ZERO,
} from "@dyadic/expression";
import type { DomainVariable, Model, Statement } from "../../problem/model.js";
import { evaluateConstant } from "../../solution/evaluator.js";
import { withPlainArguments } from "./restate.js";
import { findRidges } from "./ridges.js";

const MOST_DIFFERENTIATIONS = 6;

/**
 * Differentiates each Volterra equation of the first kind whose kernel is smooth, until an unknown
 * stands outside the integrals. That is exact, where solving it as it stands amplifies rounding.
 */
export function toSecondKind(model: Model): Model {
  if (model.kind !== "integral") return model;
  const [domain] = model.variables;
  return {
    ...model,
    equations: model.equations.map((equation) => differentiated(equation, domain)),
  };
}

function outsideIntegrals(residual: Expr): Expr {
  return transform(residual, (node) => (node.kind === "integral" ? ZERO : undefined));
}

/** Whether the unknowns appear only inside integrals. */
export function isFirstKind(residual: Expr): boolean {
  return !isData(residual) && isData(outsideIntegrals(residual));
}

function differentiated(equation: Statement, domain: DomainVariable): Statement {
  const { name, interval } = domain;
  const original = withPlainArguments(expandRestrictions(equation.residual));
  let residual = original;
  for (let count = 0; count < MOST_DIFFERENTIATIONS; count++) {
    const integrals = collect(residual, (node): node is Integral => node.kind === "integral");
    const data = outsideIntegrals(residual);
    const isSmoothVolterra = (node: Integral): boolean =>
      node.from.kind === "constant" &&
      node.from.value === interval[0] &&
      node.to.kind === "variable" &&
      findRidges(node, name, interval).ridges.length === 0;
    const isSmooth = isFirstKind(residual) && integrals.every(isSmoothVolterra);
    // Data that jump would make an impulse, which differentiating piecewise drops.
    if (!isSmooth || contains(residual, (node) => mayBreak(node, name))) break;
    const atStart = valueAt(data, name, interval[0]);
    if (!Number.isFinite(atStart)) break;
    const sizes = [0.13, 0.47, 0.89].map((part) =>
      Math.abs(valueAt(data, name, interval[0] + part * (interval[1] - interval[0]))),
    );
    if (Math.abs(atStart) > 1e-13 * Math.max(...sizes)) {
      const what = count === 0 ? "the rest" : `derivative ${count} of the rest`;
      const message =
        `The equation ${equation.text} has no solution: at ${name} = ${interval[0]} its integral ` +
        `vanishes, but ${what} does not.`;
      throw new InputError("ill-posed", message, equation.place);
    }
    residual = differentiate(residual, name);
  }
  // An equation left as written keeps its `diff`s, which say what stays continuous.
  return residual === original ? equation : { ...equation, residual };
}

function mayBreak(node: Expr, name: string): boolean {
  const switches =
    node.kind === "choice" ||
    (node.kind === "call" && ["sign", "floor", "abs"].includes(node.name)) ||
    (node.kind === "binary" && ["min", "max"].includes(node.operator));
  return switches && dependsOn(node, name);
}

function valueAt(data: Expr, name: string, x: number): number {
  return evaluateConstant(substitute(data, name, constant(x)));
}
