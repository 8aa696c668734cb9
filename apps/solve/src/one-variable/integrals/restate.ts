import {
  collect,
  contains,
  dependsOn,
  differentiate,
  divide,
  type Expr,
  equal,
  expandRestrictions,
  freeVariables,
  integral,
  isAffine,
  isData,
  mapChildren,
  negate,
  substitute,
  subtract,
  transform,
  type Unknown,
  unknown,
  variable,
  ZERO,
} from "@dyadic/expression";
import type { Model, Statement } from "../../problem/model.js";
import { isIntegral } from "./separate.js";

/** Changes the variable of each integral over `u(x - t)` or the like, so that it runs over `u(t)`. */
export function withPlainArguments(expr: Expr): Expr {
  return transform(expr, (outer, recur) => {
    if (!isIntegral(outer)) return undefined;
    const node = mapChildren(outer, recur);
    if (!isIntegral(node)) return node;
    const { body, variable: t, from, to } = node;
    const moving = collect(
      body,
      (part): part is Unknown => part.kind === "unknown" && dependsOn(part, t),
    );
    const argument = moving[0]?.at[0];
    const isShifted =
      argument !== undefined &&
      argument.kind !== "variable" &&
      isData(argument) &&
      isAffine(argument, [variable(t)]);
    if (!isShifted || !moving.every(({ at }) => equal(at[0], argument))) return node;

    const slope = differentiate(argument, t);
    const s = `${t}#`;
    const renamed = transform(expandRestrictions(body), (part) =>
      part.kind === "unknown" && dependsOn(part, t)
        ? unknown(part.name, part.derivative, [variable(s)])
        : undefined,
    );
    const inverse = divide(subtract(variable(s), substitute(argument, t, ZERO)), slope);
    const [first, last] = [from, to].map((limit) => substitute(argument, t, limit));
    const changed = substitute(renamed, t, inverse);
    return slope.kind === "constant" && slope.value < 0
      ? integral(divide(changed, negate(slope)), s, last, first)
      : integral(divide(changed, slope), s, first, last);
  });
}

/**
 * Makes an unknown of each part of an integrand that the mesh would not otherwise see: a kink such
 * as `abs(u(t))`, or an inner integral. The new unknowns follow the user's.
 */
export function withInnerUnknowns(model: Model): Model {
  const { name: x } = model.variables[0];
  const definitions: Statement[] = [];
  const restate = (statement: Statement): Statement => {
    const within = (expr: Expr, t: string): Expr =>
      transform(expr, (node) => {
        if (isData(node) || freeVariables(node).join() !== t) return undefined;
        if (!isIntegral(node) && !isKink(node)) return undefined;
        const definition = outside(substitute(node, t, variable(x)));
        const name = `#inner${definitions.length}`;
        definitions.push({
          ...statement,
          residual: subtract(unknown(name, [0], [variable(x)]), definition),
        });
        return unknown(name, [0], [variable(t)]);
      });
    const outside = (expr: Expr): Expr =>
      transform(expr, (node) =>
        isIntegral(node)
          ? integral(within(node.body, node.variable), node.variable, node.from, node.to)
          : undefined,
      );
    return { ...statement, residual: outside(statement.residual) };
  };
  if (
    !contains(
      [...model.equations, ...model.conditions].map(({ residual }) => residual),
      isIntegral,
    )
  )
    return model;
  const [equations, conditions] = [model.equations.map(restate), model.conditions.map(restate)];
  const unknowns = [...model.unknowns, ...definitions.map((_, i) => `#inner${i}`)];
  return { ...model, unknowns, equations: [...equations, ...definitions], conditions };
}

function isKink(node: Expr): boolean {
  if (node.kind === "call") return node.name === "abs";
  return node.kind === "binary" && (node.operator === "min" || node.operator === "max");
}
