import {
  binary,
  call,
  choice,
  derivative,
  integral,
  negate,
  restriction,
  unknown,
} from "./build.js";
import { EXPRESSION_LIMITS, tooLarge } from "./limits.js";
import type { Expr } from "./tree.js";

// Every walk here meets a shared node once, so its cost is linear in the distinct nodes.

const NONE: readonly Expr[] = [];

export function children(node: Expr): readonly Expr[] {
  switch (node.kind) {
    case "unknown":
      return node.at;
    case "negation":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "call":
      return [node.argument];
    case "choice":
      return [node.left, node.right, node.below, node.above];
    case "derivative":
      return [node.body];
    case "at":
    case "jump":
      return [node.body, node.point];
    case "integral":
      return [node.body, node.from, node.to];
    default:
      return NONE;
  }
}

/** The node with each child mapped, simplified; the node itself where nothing changes. */
export function mapChildren(node: Expr, map: (child: Expr) => Expr): Expr {
  const before = children(node);
  const after: Expr[] = [];
  let changed = false;
  for (const child of before) {
    const image = map(child);
    changed ||= image !== child;
    after.push(image);
  }
  if (!changed) return node;
  switch (node.kind) {
    case "unknown":
      return unknown(node.name, node.derivative, after);
    case "negation":
      return negate(after[0]);
    case "binary":
      return binary(node.operator, after[0], after[1]);
    case "call":
      return call(node.name, after[0]);
    case "choice":
      return choice(after[0], after[1], node.strict, after[2], after[3]);
    case "derivative":
      return derivative(after[0], node.variable);
    case "at":
    case "jump":
      return restriction(node.kind, after[0], node.variable, after[1]);
    case "integral":
      return integral(after[0], node.variable, after[1], after[2]);
    default:
      return node;
  }
}

/** A recursive function of nodes that is computed once for each. */
export function memoize<T>(
  compute: (node: Expr, recur: (node: Expr) => T) => T,
): (node: Expr) => T {
  const known = new Map<Expr, T>();
  const recur = (node: Expr): T => {
    let result = known.get(node);
    if (result === undefined) {
      result = compute(node, recur);
      known.set(node, result);
    }
    return result;
  };
  return recur;
}

/** Gives a node's replacement, or `undefined` to have its children rewritten in its place. */
export type Rewrite = (node: Expr, recur: (node: Expr) => Expr) => Expr | undefined;

/** `transform` as a function, which keeps what several expressions share. */
export function transformer(rewrite: Rewrite): (expr: Expr) => Expr {
  return memoize<Expr>((node, recur) => rewrite(node, recur) ?? mapChildren(node, recur));
}

/** Rewrites from the root down. A replacement is not rewritten again. */
export function transform(expr: Expr, rewrite: Rewrite): Expr {
  return transformer(rewrite)(expr);
}

/** Visits each node, parents first. Where `enter` returns `false`, the children are skipped. */
export function visit(exprs: Expr | readonly Expr[], enter: (node: Expr) => unknown): void {
  const seen = new Set<Expr>();
  const walk = (node: Expr): void => {
    if (seen.has(node)) return;
    seen.add(node);
    if (enter(node) !== false) for (const child of children(node)) walk(child);
  };
  if ("kind" in exprs) walk(exprs);
  else for (const expr of exprs) walk(expr);
}

/** Whether any node passes the test. */
export function contains(exprs: Expr | readonly Expr[], test: (node: Expr) => boolean): boolean {
  let found = false;
  visit(exprs, (node) => {
    found ||= test(node);
    return !found;
  });
  return found;
}

/** The number of distinct nodes. Refuses an expression that is too large or too deep. */
export function checkSize(expr: Expr): number {
  let [nodes, level] = [0, 0];
  const depth = memoize<number>((node, recur) => {
    if (++nodes > EXPRESSION_LIMITS.nodes || ++level > EXPRESSION_LIMITS.depth) throw tooLarge();
    let deepest = 0;
    for (const child of children(node)) deepest = Math.max(deepest, recur(child));
    if (deepest >= EXPRESSION_LIMITS.depth) throw tooLarge();
    level--;
    return deepest + 1;
  });
  depth(expr);
  return nodes;
}
