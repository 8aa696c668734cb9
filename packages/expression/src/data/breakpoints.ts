import { InputError, type Interval } from "@dyadic/core";
import { call, subtract } from "../build.js";
import { expandRestrictions } from "../calculus.js";
import { EXPRESSION_LIMITS } from "../limits.js";
import { freeVariables, isUnknownOrScalar } from "../queries.js";
import { jumpArgument, singularArgument } from "../rules.js";
import { contains, visit } from "../traverse.js";
import type { Expr } from "../tree.js";
import { Shape, sortedDistinct } from "./shape.js";

/** The expression at whose zeros a node is not smooth. */
function switchOf(node: Expr): Expr | undefined {
  if (node.kind === "call") {
    const { name, argument } = node;
    if (name === "abs") return argument;
    if (name === "tan" || name === "sec") return call("cos", argument);
    if (name === "cot" || name === "csc") return call("sin", argument);
  }
  if (node.kind === "binary" && (node.operator === "min" || node.operator === "max")) {
    return subtract(node.left, node.right);
  }
  return jumpArgument(node) ?? singularArgument(node);
}

/** Whether a node's value is not plain arithmetic on the variables. */
export function isOpaque(node: Expr): boolean {
  return isUnknownOrScalar(node) || node.kind === "integral" || node.kind === "jump";
}

/**
 * The interior points, ascending, at which data in this one variable jump, have a kink or are
 * singular. The variable of an integral is taken to run over the same interval.
 */
export function findBreakpoints(
  exprs: readonly Expr[],
  variable: string,
  interval: Interval,
): number[] {
  const names = [variable];
  let points: number[] = [];
  visit(exprs, (node) => {
    if (node.kind === "integral") names.push(node.variable);
    const written = switchOf(node);
    if (written === undefined || written.kind === "constant" || contains(written, isOpaque)) return;
    const argument = expandRestrictions(written);
    const free = freeVariables(argument);
    if (free.length !== 1 || !names.includes(free[0])) return;
    const shape = new Shape(free[0], interval);
    const isFloor = node.kind === "call" && node.name === "floor";
    const found = isFloor ? shape.multiples(argument, 1) : shape.zeros(argument);
    if (found.length > 0) points = sortedDistinct([...points, ...found]);
    const missesJumps = shape.incomplete && jumpArgument(node) !== undefined;
    if (missesJumps || points.length > EXPRESSION_LIMITS.breakpoints) {
      const message = `The data switch at more than ${EXPRESSION_LIMITS.breakpoints} points in ${variable}.`;
      throw new InputError("limit", message);
    }
  });

  // Points that only rounding separates are one point.
  const apart = (a: number, b: number): boolean =>
    b - a > 16 * Number.EPSILON * Math.max(Math.abs(a), Math.abs(b));
  const [start, end] = interval;
  return points.filter(
    (x, i) => apart(start, x) && apart(x, end) && (i === 0 || apart(points[i - 1], x)),
  );
}
