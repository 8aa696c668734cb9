import { InputError } from "@dyadic/core";
import {
  add,
  choice,
  derivative,
  integral,
  isZero,
  multiply,
  negate,
  ONE,
  restriction,
  subtract,
  sum,
  unknown,
  variable,
  ZERO,
} from "./build.js";
import { equal, share } from "./identity.js";
import { dependsOn, variableFinder } from "./queries.js";
import { binarySlope, jumpArgument, SLOPES, singularArgument } from "./rules.js";
import { checkSize, contains, memoize, transform, visit } from "./traverse.js";
import type { Expr, Integral, Restriction } from "./tree.js";

// Substitution and differentiation each need the other, so they share this file.

type Recur = (node: Expr) => Expr;

/**
 * Differentiation by the chain rule. `seed` gives the derivative of the nodes that it knows;
 * every other leaf is held fixed.
 */
export function chainRule(seed: (node: Expr, recur: Recur) => Expr | undefined): Recur {
  return memoize<Expr>((node, recur) => {
    const seeded = seed(node, recur);
    if (seeded !== undefined) return seeded;
    switch (node.kind) {
      case "negation":
        return negate(recur(node.operand));
      case "binary":
        return binarySlope(node, recur(node.left), recur(node.right));
      case "call": {
        const inner = recur(node.argument);
        return isZero(inner) ? ZERO : multiply(SLOPES[node.name](node.argument, node), inner);
      }
      case "choice":
        return choice(node.left, node.right, node.strict, recur(node.below), recur(node.above));
      case "derivative":
        return recur(expandDerivatives(node));
      case "at":
      case "jump":
        return restrictionSlope(node, recur(node.body), recur(node.point));
      case "integral":
        return leibniz(node, recur(node.body), recur(node.from), recur(node.to));
      default:
        return ZERO;
    }
  });
}

function restrictionSlope(node: Restriction, dBody: Expr, dPoint: Expr): Expr {
  const { kind, body, variable: name, point } = node;
  const direct = restriction(kind, dBody, name, point);
  if (isZero(dPoint)) return direct;
  return add(direct, multiply(restriction(kind, differentiate(body, name), name, point), dPoint));
}

function leibniz(node: Integral, dBody: Expr, dFrom: Expr, dTo: Expr): Expr {
  const atEnd = (end: Expr, speed: Expr): Expr =>
    isZero(speed) ? ZERO : multiply(substitute(node.body, node.variable, end), speed);
  const inside = integral(dBody, node.variable, node.from, node.to);
  return subtract(add(inside, atEnd(node.to, dTo)), atEnd(node.from, dFrom));
}

/** Whether the integrand jumps or is singular where its variable equals `name`. */
function breaksOnDiagonal(node: Integral, name: string): boolean {
  const variablesOf = variableFinder();
  let breaks = false;
  visit(node.body, (part) => {
    const jump = jumpArgument(part);
    const argument = jump ?? singularArgument(part);
    if (argument === undefined || !variablesOf(argument).includes(name)) return;
    if (!variablesOf(argument).includes(node.variable)) return;
    if (isZero(substitute(argument, node.variable, variable(name)))) {
      breaks = true;
    } else if (jump !== undefined) {
      const message =
        `An integral cannot be differentiated by ${name} when its integrand jumps at a point ` +
        `that moves with ${name}. Split the integral at that point.`;
      throw new InputError("unsupported", message);
    }
  });
  return breaks;
}

/** The derivative along the direction in which all the named variables grow together. */
function along(expr: Expr, names: readonly string[]): Expr {
  return chainRule((node, recur) => {
    switch (node.kind) {
      case "variable":
        return names.includes(node.name) ? ONE : ZERO;
      case "unknown":
        return sum(
          node.at.map((argument, axis) => {
            const orders = node.derivative.with(axis, node.derivative[axis] + 1);
            return multiply(unknown(node.name, orders, node.at), recur(argument));
          }),
        );
      case "at":
      case "jump": {
        const others = names.filter((name) => name !== node.variable);
        return restrictionSlope(node, along(node.body, others), recur(node.point));
      }
      case "integral": {
        const others = names.filter((name) => name !== node.variable);
        const [dFrom, dTo] = [recur(node.from), recur(node.to)];
        if (!others.some((name) => breaksOnDiagonal(node, name))) {
          return leibniz(node, along(node.body, others), dFrom, dTo);
        }
        // The variable of integration moves with the break, which is then never differentiated.
        const dBody = along(node.body, [...others, node.variable]);
        return leibniz(node, dBody, subtract(dFrom, ONE), subtract(dTo, ONE));
      }
      default:
        return undefined;
    }
  })(expr);
}

/** The total derivative, with no `derivative` node left. Data that jump are taken piecewise. */
export function differentiate(expr: Expr, name: string): Expr {
  return expandDerivatives({ kind: "derivative", body: expr, variable: name });
}

/** Carries out every `derivative` node, so that only unknowns bear derivatives. */
export function expandDerivatives(expr: Expr): Expr {
  return transform(expr, (node, recur) => {
    if (node.kind !== "derivative") return undefined;
    const result = along(recur(node.body), [node.variable]);
    // Without sharing, repeated derivatives of a product would grow exponentially.
    return checkSize(result) > 200 ? share(result) : result;
  });
}

/**
 * The derivative by one subexpression, such as `u'`, a scalar or a whole integral, which is
 * matched by its structure. Every other unknown, scalar and variable is held fixed.
 */
export function partial(expr: Expr, leaf: Expr): Expr {
  return chainRule((node) => (node.kind === leaf.kind && equal(node, leaf) ? ONE : undefined))(
    expr,
  );
}

/** A name that cannot be typed, and that none of the expressions uses. */
export function freshVariable(name: string, exprs: readonly Expr[]): string {
  for (let n = 1; ; n++) {
    const fresh = `${name}#${n}`;
    const uses = (node: Expr): boolean =>
      node.kind === "variable"
        ? node.name === fresh
        : "variable" in node && node.variable === fresh;
    if (!contains(exprs, uses)) return fresh;
  }
}

/** Puts `value` in the place of a variable, in the arguments of unknowns too. */
export function substitute(expr: Expr, name: string, value: Expr): Expr {
  return substituteAll(expr, new Map([[name, value]]));
}

/** Replaces several variables at once. */
export function substituteAll(expr: Expr, values: ReadonlyMap<string, Expr>): Expr {
  const replacements = [...values].filter(([name, to]) => !equal(to, variable(name)));
  if (replacements.length === 0) return expr;
  const mentioned = (name: string, except: string): boolean =>
    replacements.some(([from, to]) => from !== except && dependsOn(to, name));

  return transform(expr, (node, recur) => {
    if (node.kind === "variable") return values.get(node.name) ?? node;
    if (!("variable" in node)) return undefined;
    const own = node.variable;
    if (node.kind === "derivative") {
      const image = values.get(own) ?? variable(own);
      const isRenaming =
        image.kind === "variable" &&
        !mentioned(image.name, own) &&
        (image.name === own || !dependsOn(node.body, image.name));
      return isRenaming ? derivative(recur(node.body), image.name) : recur(expandDerivatives(node));
    }
    const captures = mentioned(own, own);
    if (!captures && !values.has(own)) return undefined;
    const name = captures ? freshVariable(own, [node.body, ...values.values()]) : own;
    const body = substituteAll(node.body, new Map([...values, [own, variable(name)]]));
    return node.kind === "integral"
      ? integral(body, name, recur(node.from), recur(node.to))
      : restriction(node.kind, body, name, recur(node.point));
  });
}

/** Carries out every `at` and every `derivative`: `at(diff(u^2, x), x, 1)` is `2*u(1)*u'(1)`. */
export function expandRestrictions(expr: Expr): Expr {
  return transform(expandDerivatives(expr), (node, recur) =>
    node.kind === "at" ? substitute(recur(node.body), node.variable, recur(node.point)) : undefined,
  );
}
