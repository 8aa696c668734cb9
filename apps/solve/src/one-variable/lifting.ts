import { InputError } from "@dyadic/core";
import {
  compileScalar,
  constant,
  contains,
  differentiate,
  type Expr,
  finder,
  freeVariables,
  isData,
  mapChildren,
  print,
  scalar,
  substitute,
  subtract,
  transform,
  ZERO,
} from "@dyadic/expression";
import { gaussLegendre } from "@dyadic/quadrature";
import type { Model } from "../problem/model.js";
import { evaluateConstant } from "../solution/evaluator.js";
import type { DraftCondition } from "./draft.js";

/**
 * Turns what an equation reads from afar, such as `u(0)` or a definite integral, into auxiliary
 * scalars, each with a condition that defines it. The equation is then local.
 */
export class Lifter {
  readonly scalars: { name: string; guess: number }[] = [];
  readonly conditions: DraftCondition[] = [];
  private readonly model: Model;
  private readonly lifted: Expr[] = [];

  constructor(model: Model) {
    this.model = model;
  }

  /** For an equation or an interface. */
  liftAll(expr: Expr): Expr {
    return transform(expr, (node) => (isReading(node) ? this.lift(node) : undefined));
  }

  /** For a condition, which may read points and integrals itself, but not inside an integral. */
  liftNested(expr: Expr): Expr {
    return transform(expr, (node) => {
      if (node.kind !== "integral") return undefined;
      return isData(node) ? this.lift(node) : mapChildren(node, (child) => this.liftAll(child));
    });
  }

  private lift(node: Expr): Expr {
    if (isData(node)) return constant(evaluateConstant(node));
    const known = finder(this.lifted)(node);
    if (known >= 0) return scalar(this.scalars[known].name);
    const definition = this.liftNested(node);
    const name = `#${this.scalars.length}`;
    this.lifted.push(node);
    // A zero would make a quotient or a product degenerate at the start.
    this.scalars.push({ name, guess: this.valueAtGuess(node) || 1 });
    this.conditions.push({ residual: subtract(scalar(name), definition) });
    return scalar(name);
  }

  /** Only a start for Newton's method, so a fixed rule is accurate enough. */
  private valueAtGuess(expr: Expr): number {
    const { guess, scalars, variables } = this.model;
    const { name } = variables[0];
    const data = transform(expr, (node, recur) => {
      if (node.kind === "scalar")
        return constant(scalars.find((own) => own.name === node.name)?.guess ?? 0);
      if (node.kind === "unknown") {
        let derived = guess.get(node.name) ?? ZERO;
        for (let i = 0; i < node.derivative[0]; i++) derived = differentiate(derived, name);
        return substitute(derived, name, recur(node.at[0]));
      }
      if (node.kind !== "integral") return undefined;
      const [from, to, body] = [recur(node.from), recur(node.to), recur(node.body)];
      if (
        from.kind !== "constant" ||
        to.kind !== "constant" ||
        contains(body, (part) => "body" in part)
      ) {
        throw new InputError(
          "unsupported",
          `${print(node, [name], 60)} must have fixed limits, and no integral inside it that depends on its variable.`,
        );
      }
      const f = compileScalar(body, [node.variable]);
      const { nodes, weights } = gaussLegendre(24);
      const length = to.value - from.value;
      return constant(
        length * weights.reduce((total, w, q) => total + w * f(from.value + length * nodes[q]), 0),
      );
    });
    return data.kind === "constant" && Number.isFinite(data.value) ? data.value : 0;
  }
}

/** A value of an unknown, or an integral, that is one number for the whole problem. */
export function isReading(node: Expr): boolean {
  return (node.kind === "unknown" || node.kind === "integral") && freeVariables(node).length === 0;
}
