import { negate } from "../build.js";
import type { Expr, FunctionName } from "../tree.js";

/** Combinations that lose their digits near zero if they are evaluated as written. */
export const NEAR_ZERO = {
  expm1: Math.expm1,
  log1p: Math.log1p,
  cosm1: (x: number): number => -2 * Math.sin(x / 2) ** 2,
  coshm1: (x: number): number => 2 * Math.sinh(x / 2) ** 2,
};

export interface Combination {
  readonly name: keyof typeof NEAR_ZERO;
  readonly argument: Expr;
  readonly negated: boolean;
}

const LESS_ONE: Partial<Record<FunctionName, Combination["name"]>> = {
  exp: "expm1",
  cos: "cosm1",
  cosh: "coshm1",
};

const isOne = (node: Expr): boolean => node.kind === "constant" && node.value === 1;

/** Recognises `exp(a) - 1`, `1 - cos(a)`, `log(1 + a)` and their like. */
export function cancellingForm(node: Expr): Combination | undefined {
  if (node.kind === "call" && node.name === "log") {
    const argument = excessOverOne(node.argument);
    return argument && { name: "log1p", argument, negated: false };
  }
  if (node.kind !== "binary" || node.operator !== "-") return undefined;
  const negated = isOne(node.left);
  const [own, one] = negated ? [node.right, node.left] : [node.left, node.right];
  if (own.kind !== "call" || !isOne(one)) return undefined;
  const name = LESS_ONE[own.name];
  return name && { name, argument: own.argument, negated };
}

function excessOverOne(node: Expr): Expr | undefined {
  if (node.kind !== "binary") return undefined;
  const { operator, left, right } = node;
  if (operator === "-" && isOne(left)) return negate(right);
  if (operator !== "+") return undefined;
  if (isOne(left)) return right;
  return isOne(right) ? left : undefined;
}
