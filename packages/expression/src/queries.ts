import { finder } from "./identity.js";
import { children, contains, memoize } from "./traverse.js";
import type { Expr } from "./tree.js";

const NONE: readonly string[] = [];

function union(a: readonly string[], b: readonly string[]): readonly string[] {
  if (a.length === 0) return b;
  return b.every((name) => a.includes(name)) ? a : [...new Set([...a, ...b])];
}

/** `freeVariables` as a function that remembers the nodes it has met. */
export function variableFinder(): (expr: Expr) => readonly string[] {
  return memoize<readonly string[]>((node, recur) => {
    if (node.kind === "variable") return [node.name];
    const binds = node.kind === "integral" || node.kind === "at" || node.kind === "jump";
    let names = NONE;
    children(node).forEach((child, position) => {
      const own = recur(child);
      const isBody = binds && position === 0;
      names = union(names, isBody ? own.filter((name) => name !== node.variable) : own);
    });
    return names;
  });
}

/** The variables that the value depends on: not those that `int`, `at` or `jump` remove. */
export function freeVariables(expr: Expr): readonly string[] {
  return variableFinder()(expr);
}

/** Whether the value depends on this variable, directly or through an unknown. */
export function dependsOn(expr: Expr, variable: string): boolean {
  return freeVariables(expr).includes(variable);
}

/** Whether a node is an unknown function or an unknown constant. */
export function isUnknownOrScalar(node: Expr): boolean {
  return node.kind === "unknown" || node.kind === "scalar";
}

/** Whether the expression is known before solving: it has no unknown and no scalar. */
export function isData(expr: Expr): boolean {
  return !contains(expr, isUnknownOrScalar);
}

/**
 * Whether the expression is affine in the given leaves taken together; by default, in the unknowns
 * and scalars. Derivatives, integrals, `at` and `jump` count as the linear operations they are.
 */
export function isAffine(
  expr: Expr,
  leaves: readonly Expr[] | ((node: Expr) => boolean) = isUnknownOrScalar,
): boolean {
  const position = typeof leaves === "function" ? undefined : finder(leaves);
  const isLeaf = typeof leaves === "function" ? leaves : (node: Expr) => position?.(node) !== -1;
  const NONLINEAR = 2;
  const degree = memoize<number>((node, recur) => {
    const opaque = (parts: readonly Expr[]): number =>
      parts.some((part) => recur(part) > 0) ? NONLINEAR : 0;
    if (isLeaf(node)) return node.kind === "unknown" ? Math.max(1, opaque(node.at)) : 1;
    switch (node.kind) {
      case "negation":
        return recur(node.operand);
      case "binary": {
        const { operator, left, right } = node;
        if (operator === "+" || operator === "-") return Math.max(recur(left), recur(right));
        if (operator === "*") return Math.min(NONLINEAR, recur(left) + recur(right));
        return operator === "/" ? Math.max(recur(left), opaque([right])) : opaque([left, right]);
      }
      case "choice":
        return Math.max(opaque([node.left, node.right]), recur(node.below), recur(node.above));
      case "derivative":
      case "at":
      case "jump":
      case "integral":
        return Math.max(recur(node.body), opaque(children(node).slice(1)));
      default:
        return opaque(children(node));
    }
  });
  return degree(expr) < NONLINEAR;
}
