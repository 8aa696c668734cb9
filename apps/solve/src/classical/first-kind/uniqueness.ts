import { InputError } from "@dyadic/core";
import { type FirstKindEquation, findBlindSpot } from "@dyadic/equation-integral";
import { dependsOn, differentiate, type Expr, isZero, memoize } from "@dyadic/expression";
import type { Model } from "../../problem/model.js";
import type { Form } from "../read.js";

/** Each turns a sum of its arguments into a finite sum of products. */
const ADDITIVE = ["sin", "cos", "exp", "sinh", "cosh"];

export function notUnique({ equations: [{ text, place }] }: Model, cause: string): InputError {
  const message = `The equation ${text} has no unique solution: ${cause}`;
  return new InputError("ill-posed", message, place);
}

/** Whether a kernel is written as a finite sum of functions of `x` times functions of `t`. */
function isDegenerate(kernel: Expr, x: string, t: string): boolean {
  const isMixed = (node: Expr): boolean => dependsOn(node, x) && dependsOn(node, t);
  return memoize<boolean>((node, recur) => {
    if (!isMixed(node)) return true;
    if (node.kind === "negation") return recur(node.operand);
    if (node.kind === "call") {
      const { name, argument } = node;
      const isSum = (): boolean => isZero(differentiate(differentiate(argument, x), t));
      return ADDITIVE.includes(name) && recur(argument) && isSum();
    }
    if (node.kind !== "binary") return false;
    const { operator, left, right } = node;
    if (operator === "/") return recur(left) && !isMixed(right);
    if (operator !== "^") return ["+", "-", "*"].includes(operator) && recur(left) && recur(right);
    const isNatural = right.kind === "constant" && Number.isInteger(right.value) && right.value > 0;
    return isNatural && recur(left);
  })(kernel);
}

/** Refuses the null spaces that show in the kernel itself. Others show in its singular values. */
export function requireUniqueness({ model, terms }: Form, { kernels }: FirstKindEquation): void {
  const [{ name, interval }] = model.variables;
  const [u] = model.unknowns;
  const hasFiniteRank = terms.every(
    ({ node: { from, to, variable }, kernel }) =>
      !dependsOn(from, name) && !dependsOn(to, name) && isDegenerate(kernel, name, variable),
  );
  if (hasFiniteRank) {
    const cause = `its kernel has finite rank, so the data fix only a few moments of ${u}.`;
    throw notUnique(model, cause);
  }
  const spot = findBlindSpot(kernels, interval);
  if (spot === undefined) return;
  const valueAt = (t: number): string => `${u}(${Number(t.toPrecision(4))})`;
  throw notUnique(
    model,
    spot.twin === undefined
      ? `no integral depends on ${valueAt(spot.at)}, or on the values near it. Shorten the interval.`
      : `its kernel repeats itself, so the data cannot tell ${valueAt(spot.at)} from ${valueAt(spot.twin)}.`,
  );
}
