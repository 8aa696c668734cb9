import { children, mapChildren, memoize, visit } from "./traverse.js";
import type { Expr } from "./tree.js";

/** What tells a node from others of its kind with the same children. */
function label(node: Expr): string | number {
  switch (node.kind) {
    case "constant":
      return node.value;
    case "variable":
    case "scalar":
    case "call":
      return node.name;
    case "unknown":
      return `${node.name}:${node.derivative.join()}`;
    case "negation":
      return "";
    case "binary":
      return node.operator;
    case "choice":
      return node.strict ? "<" : "<=";
    default:
      return node.variable;
  }
}

/** A function that gives equal expressions the same number, and different ones different numbers. */
function identifier(): (expr: Expr) => number {
  const numbers = new Map<string, number>();
  return memoize<number>((node, recur) => {
    let key = `${node.kind} ${label(node)}`;
    for (const child of children(node)) key += ` ${recur(child)}`;
    const known = numbers.get(key);
    if (known !== undefined) return known;
    numbers.set(key, numbers.size);
    return numbers.size - 1;
  });
}

/** Whether two expressions have the same structure. For many comparisons use `identifier`. */
export function equal(a: Expr, b: Expr): boolean {
  let budget = 64;
  let identify: ((expr: Expr) => number) | undefined;
  const compare = (p: Expr, q: Expr): boolean => {
    if (p === q) return true;
    if (p.kind !== q.kind) return false;
    if (p.kind === "unknown" && q.kind === "unknown") {
      if (p.name !== q.name || p.derivative.some((n, i) => n !== q.derivative[i])) return false;
    } else if (label(p) !== label(q)) {
      return false;
    }
    // A plain comparison would meet a shared node once for each path to it.
    if (budget-- < 0) {
      identify ??= identifier();
      return identify(p) === identify(q);
    }
    const others = children(q);
    return children(p).every((child, i) => compare(child, others[i]));
  };
  return compare(a, b);
}

/** A function giving the position in `list` of an equal expression, or -1. */
export function finder(list: readonly Expr[]): (expr: Expr) => number {
  if (list.length <= 12) {
    return (expr) => list.findIndex((entry) => entry.kind === expr.kind && equal(entry, expr));
  }
  const identify = identifier();
  const kinds = new Set(list.map((entry) => entry.kind));
  const positions = new Map<number, number>();
  for (let i = list.length - 1; i >= 0; i--) positions.set(identify(list[i]), i);
  return (expr) => (kinds.has(expr.kind) ? (positions.get(identify(expr)) ?? -1) : -1);
}

/** The outermost nodes that pass the test, without repeats, in the order in which they appear. */
export function collect<T extends Expr>(
  exprs: Expr | readonly Expr[],
  test: (node: Expr) => node is T,
): T[];
export function collect(exprs: Expr | readonly Expr[], test: (node: Expr) => boolean): Expr[];
export function collect(exprs: Expr | readonly Expr[], test: (node: Expr) => boolean): Expr[] {
  const found: Expr[] = [];
  visit(exprs, (node) => {
    if (!test(node)) return true;
    found.push(node);
    return false;
  });
  const position = finder(found);
  return found.filter((node, i) => [i, -1].includes(position(node)));
}

/** The same expression, with one object for each distinct subexpression. */
export function share(expr: Expr): Expr {
  const identify = identifier();
  const first = new Map<number, Expr>();
  return memoize<Expr>((node, recur) => {
    const id = identify(node);
    const shared = first.get(id) ?? mapChildren(node, recur);
    first.set(id, shared);
    return shared;
  })(expr);
}
