import { InputError } from "@dyadic/core";
import {
  contains,
  dependsOn,
  divide,
  type Expr,
  equal,
  expandDerivatives,
  findBreakpoints,
  freeVariables,
  isData,
  jumpArgument,
  negate,
  ONE,
  partial,
  substituteAll,
  transform,
  variable,
  visit,
} from "@dyadic/expression";
import { isUnknown, jetExpr, jetsIn } from "../elliptic/reading.js";
import type { DomainVariable, Model, Statement } from "../problem/model.js";

/** A term of an expression: `multiplier` times the derivative of `body`. */
export interface Divergence {
  readonly multiplier: Expr;
  readonly body: Expr;
  /** Whether it was written as a `diff` of data that jump, and not found among the derivatives. */
  readonly written: boolean;
}

export function unsupported({ text, place }: Statement, cause: string): InputError {
  return new InputError("unsupported", `The equation "${text}" ${cause}.`, place);
}

/** Whether the data in an expression may jump along a variable, its periodic seam included. */
function breaksAlong(expr: Expr, { name, interval, periodic }: DomainVariable): boolean {
  if (findBreakpoints([expr], name, interval).length > 0) return true;
  const data = transform(expandDerivatives(expr), (node) =>
    isUnknown(node) ? variable("#") : undefined,
  );
  return periodic && dependsOn(data, name);
}

/** The chain rule loses the impulse that a jump makes, and only a fixed one in space is restored. */
export function requireFixedJumps(model: Model, equation: Statement): void {
  visit(equation.residual, (node) => {
    if (node.kind !== "derivative") return;
    const along = node.variable;
    const isLost = (part: Expr): boolean => {
      const argument = jumpArgument(part);
      if (argument === undefined || !dependsOn(argument, along)) return false;
      return along === model.time || !isData(argument) || freeVariables(argument).length > 1;
    };
    const hidesFlux = (part: Expr): boolean =>
      part.kind === "derivative" &&
      part.variable !== along &&
      model.variables.some(
        ({ name, interval }) =>
          name === part.variable && findBreakpoints([part.body], name, interval).length > 0,
      );
    if (contains(expandDerivatives(node.body), isLost)) {
      throw unsupported(
        equation,
        "differentiates a jump that is not at a fixed place in space. Smooth the jump, with tanh for one",
      );
    }
    if (contains(node.body, hidesFlux)) {
      throw unsupported(
        equation,
        `differentiates by ${along} a flux whose data jump. Put that derivative inside the flux`,
      );
    }
  });
}

/** The terms that are derivatives along an axis. `isTop` picks the bare derivatives that count. */
export function divergences(
  model: Model,
  expr: Expr,
  axis: number,
  isTop: (unknown: number, order: number) => boolean,
): Divergence[] {
  const own = model.variables[axis];
  const held = new Map<string, Expr>();
  const bodies: [Expr, Expr][] = [];
  const rest = transform(expr, (node) => {
    if (node.kind !== "derivative") return undefined;
    if (node.variable !== own.name || !breaksAlong(node.body, own)) return expandDerivatives(node);
    const mark = variable(`#flux${held.size}`);
    held.set(mark.name, node);
    bodies.push([mark, node.body]);
    return mark;
  });
  const bare = jetsIn(model, [rest])
    .filter(({ unknown, derivative }) => derivative[axis] > 0 && isTop(unknown, derivative[axis]))
    .map((jet) => [
      jetExpr(model, jet),
      jetExpr(model, { ...jet, derivative: jet.derivative.with(axis, jet.derivative[axis] - 1) }),
    ]);
  return [...bodies, ...bare].map(([leaf, body], k) => ({
    multiplier: substituteAll(partial(rest, leaf), held),
    body,
    written: k < bodies.length,
  }));
}

/** A multiplier over another, or `undefined` where that could jump along the variable. */
export function steadyRatio(
  multiplier: Expr,
  divisor: Expr,
  along: DomainVariable,
): Expr | undefined {
  if (equal(multiplier, divisor)) return ONE;
  if (equal(multiplier, negate(divisor))) return negate(ONE);
  const ratio = divide(multiplier, divisor);
  return findBreakpoints([ratio], along.name, along.interval).length > 0 ? undefined : ratio;
}

export const AMBIGUOUS =
  "does not say what is continuous where its coefficients jump. Write the highest terms as one diff(flux, x)";
