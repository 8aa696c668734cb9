import { InputError } from "@dyadic/core";
import {
  collect,
  constant,
  type Expr,
  expandRestrictions,
  print,
  type Restriction,
  substitute,
  subtract,
  sum,
  transform,
} from "@dyadic/expression";
import type { Statement } from "../problem/model.js";
import { type DraftInterface, type Frame, type JetEntry, jetLeaf, sideLeaf } from "./draft.js";
import { entryToRelease, type Flux, isSameEntry } from "./flux.js";

export const isJump = (node: Expr): node is Restriction => node.kind === "jump";

/** Whether two points differ by no more than the rounding of the expressions that gave them. */
function coincide({ domain: { interval } }: Frame, a: number, b: number): boolean {
  return (
    Math.abs(a - b) <=
    4096 * Number.EPSILON * Math.max(Math.abs(a), (interval[1] - interval[0]) / 4096)
  );
}

/** The limit of `expr` at a point: the data are taken just beside it, the unknowns by `leaf`. */
function limit(
  frame: Frame,
  expr: Expr,
  at: number,
  side: "left" | "right",
  leaf: (entry: JetEntry) => Expr,
): Expr {
  const { name, interval } = frame.domain;
  const nudge = 16 * Number.EPSILON * Math.max(Math.abs(at), (interval[1] - interval[0]) / 16);
  const beside = constant(side === "left" ? at - nudge : at + nudge);
  const fixed = transform(expr, (node) =>
    node.kind === "unknown" && node.at[0].kind === "variable" && node.at[0].name === name
      ? leaf({ unknown: frame.unknowns.indexOf(node.name), derivative: node.derivative[0] })
      : undefined,
  );
  return substitute(fixed, name, beside);
}

function jumpOf(frame: Frame, expr: Expr, at: number): Expr {
  const [left, right] = (["left", "right"] as const).map((side) =>
    limit(frame, expr, at, side, (entry) => sideLeaf(frame, entry, side)),
  );
  return subtract(right, left);
}

/** The user's jump conditions, and the continuity of each flux wherever they leave it alone. */
export function findInterfaces(
  frame: Frame,
  jumps: readonly Statement[],
  fluxes: readonly Flux[],
): DraftInterface[] {
  const interfaces: DraftInterface[] = [];
  const takenAt = (at: number): DraftInterface[] =>
    interfaces.filter((other) => coincide(frame, other.at, at));
  for (const statement of jumps) interfaces.push(readJump(frame, statement, takenAt));
  const stated = [...frame.domain.breakpoints, ...interfaces.map(({ at }) => at)];
  const [start, end] = frame.domain.interval;
  for (const { quantity, breakpoints, ...entry } of fluxes) {
    for (const at of [...breakpoints, ...stated]) {
      if (coincide(frame, at, start) || coincide(frame, at, end)) continue;
      if (takenAt(at).some((other) => isSameEntry(other, entry))) continue;
      interfaces.push({ ...entry, at, residual: jumpOf(frame, quantity, at) });
    }
  }
  return interfaces;
}

function readJump(
  frame: Frame,
  { residual, text, place }: Statement,
  takenAt: (at: number) => readonly JetEntry[],
): DraftInterface {
  const { name, interval } = frame.domain;
  const refuse = (reason: string): never => {
    throw new InputError("ill-posed", `In ${text}, ${reason}`, place);
  };
  const expanded = expandRestrictions(residual);
  const nodes = collect(expanded, isJump);
  const points = nodes.map(({ point }) => (point.kind === "constant" ? point.value : Number.NaN));
  const [at] = points;
  if (!points.every((point) => coincide(frame, point, at)))
    refuse("every jump must be at one fixed point.");
  if (!(at > interval[0] && at < interval[1]) || interval.some((end) => coincide(frame, end, at))) {
    refuse(`the jump at ${name} = ${at} is not inside the interval (${interval.join(", ")}).`);
  }
  const bodies = sum(nodes.map(({ body }) => body));
  const entry =
    entryToRelease(frame, bodies, takenAt(at)) ??
    refuse(
      `${print(bodies, [name], 60)} cannot be made to jump. A jump condition needs a derivative ` +
        "below the order of the equation, and one that no other condition sets at that point.",
    );
  const local = transform(expanded, (node) => {
    if (isJump(node)) return jumpOf(frame, node.body, at);
    if (node.kind !== "unknown" || node.at[0].kind !== "constant") return undefined;
    const own = { unknown: frame.unknowns.indexOf(node.name), derivative: node.derivative[0] };
    const isHere =
      coincide(frame, node.at[0].value, at) && own.derivative <= frame.orders[own.unknown];
    return isHere ? sideLeaf(frame, own, "left") : undefined;
  });
  return { ...entry, at, residual: local };
}

/** Each lower derivative, or the flux that stands for it, agrees at the two ends. */
export function periodicConditions(
  frame: Frame,
  entries: readonly JetEntry[],
  fluxes: readonly Flux[],
): Expr[] {
  const [start, end] = frame.domain.interval;
  return entries.map((entry) => {
    const quantity =
      fluxes.find((flux) => isSameEntry(flux, entry))?.quantity ?? jetLeaf(frame, entry);
    const atEnd = (at: number, side: "left" | "right"): Expr =>
      limit(frame, quantity, at, side, (own) => jetLeaf(frame, own, constant(at)));
    return subtract(atEnd(start, "right"), atEnd(end, "left"));
  });
}
