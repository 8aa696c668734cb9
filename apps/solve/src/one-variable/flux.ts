import { InputError } from "@dyadic/core";
import {
  collect,
  contains,
  type Derivative,
  type Expr,
  expandRestrictions,
  findBreakpoints,
  finder,
  isData,
  isZero,
  multiply,
  partial,
  print,
  scalar,
  sum,
  transform,
  visit,
} from "@dyadic/expression";
import type { Statement } from "../problem/model.js";
import { type Frame, type JetEntry, jetLeaf } from "./draft.js";
import { highestDerivatives } from "./structure.js";

/** A quantity that stays continuous where its data jump, in the place of one derivative. */
export interface Flux extends JetEntry {
  readonly quantity: Expr;
  readonly breakpoints: readonly number[];
}

const isDerivative = (node: Expr): node is Derivative => node.kind === "derivative";

/** The `diff`s of an expression that lie in no other, and in no integral or `at`. */
function outerDerivatives(expr: Expr): Derivative[] {
  return collect(expr, (node) => "body" in node).filter(isDerivative);
}

/**
 * What the equations as written keep continuous. An equation holds across a jump of its data only
 * if the impulses from its `diff`s cancel, that is, if its antiderivative has no jump. The same
 * goes for that antiderivative in turn: a beam gives its shear, and then its moment.
 */
export function findFluxes(frame: Frame, equations: readonly Expr[]): Flux[] {
  const { name, interval } = frame.domain;
  const fluxes: Flux[] = [];
  for (const equation of equations) {
    let expr = equation;
    for (let depth = 0; ; depth++) {
      const all = outerDerivatives(expr);
      if (all.length === 0) break;
      const top = frame.orders.map((order) => order - depth);
      const active = all.filter(
        (node) =>
          reachesTop(frame, node, top) || findBreakpoints([node.body], name, interval).length > 0,
      );
      if (active.length === 0) break;
      expr = antiderivative(frame, expr, active, top);
      const quantity = expandRestrictions(expr);
      const entry = entryToRelease(frame, quantity, fluxes);
      if (entry === undefined) break;
      const breakpoints = findBreakpoints(
        active.map(({ body }) => body),
        name,
        interval,
      );
      fluxes.push({ ...entry, quantity, breakpoints });
    }
  }
  return fluxes;
}

function reachesTop(frame: Frame, expr: Expr, top: readonly number[]): boolean {
  return highestDerivatives(expandRestrictions(expr), frame.unknowns).some(
    (order, j) => order >= 0 && order >= top[j],
  );
}

/** The part of the antiderivative that can jump, with the outer coefficients held as they are. */
function antiderivative(
  frame: Frame,
  expr: Expr,
  active: readonly Derivative[],
  top: readonly number[],
): Expr {
  const position = finder(active);
  const masked = transform(expr, (node) => {
    const index = position(node);
    return index < 0 ? undefined : scalar(`#diff${index}`);
  });
  const parts = active.map(({ body }, index) => ({
    body,
    factor: partial(masked, scalar(`#diff${index}`)),
  }));
  top.forEach((derivative, unknown) => {
    if (derivative < 1) return;
    const factor = partial(masked, jetLeaf(frame, { unknown, derivative }));
    if (!isZero(factor))
      parts.push({ body: jetLeaf(frame, { unknown, derivative: derivative - 1 }), factor });
  });
  if (parts.length === 1) return parts[0].body;
  const flux = sum(parts.map(({ body, factor }) => multiply(factor, body)));
  if (contains(flux, (node) => node.kind === "scalar" && node.name.startsWith("#diff")))
    return active[0].body;
  return flux;
}

/** The highest derivative in `expr`, relative to its unknown's order, that is still continuous. */
export function entryToRelease(
  frame: Frame,
  expr: Expr,
  taken: readonly JetEntry[],
): JetEntry | undefined {
  const candidates: JetEntry[] = [];
  visit(expr, (node) => {
    if (node.kind !== "unknown" || node.at[0].kind === "constant") return;
    candidates.push({ unknown: frame.unknowns.indexOf(node.name), derivative: node.derivative[0] });
  });
  const shortfall = ({ unknown, derivative }: JetEntry): number =>
    frame.orders[unknown] - derivative;
  if (candidates.some((entry) => shortfall(entry) < 1)) return undefined;
  return candidates
    .filter((entry) => !taken.some((other) => isSameEntry(entry, other)))
    .sort((a, b) => shortfall(a) - shortfall(b))[0];
}

export function isSameEntry(a: JetEntry, b: JetEntry): boolean {
  return a.unknown === b.unknown && a.derivative === b.derivative;
}

/** The product rule would silently drop the impulse of a jump whose place is not known beforehand. */
export function refuseMovingJumps({ residual, place }: Statement, variable: string): void {
  const check = (expr: Expr, depth: number): void => {
    for (const { body } of collect(expr, isDerivative)) {
      visit(body, (node) => {
        const jumps =
          node.kind === "choice" || (node.kind === "call" && ["sign", "floor"].includes(node.name));
        const kinks =
          (node.kind === "call" && node.name === "abs") ||
          (node.kind === "binary" && node.operator.startsWith("m"));
        const switches = node.kind === "choice" ? [node.left, node.right] : [node];
        if (!(jumps || (kinks && depth > 0)) || switches.every(isData)) return;
        const message =
          `${print(node, [variable], 60)} switches at a place that depends on the solution, inside diff. ` +
          "Make the differentiated quantity an unknown of its own, with an equation that defines it.";
        throw new InputError("unsupported", message, place);
      });
      if (depth === 0) check(body, 1);
    }
  };
  check(residual, 0);
}
