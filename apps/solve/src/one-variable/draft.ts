import type { Feature } from "@dyadic/core";
import type { RoughnessReading } from "@dyadic/equation-ode";
import { type Expr, scalar, unknown, variable } from "@dyadic/expression";
import type { DomainVariable, Statement } from "../problem/model.js";

/** One derivative of one unknown. */
export interface JetEntry {
  readonly unknown: number;
  readonly derivative: number;
}

/** The variable and the unknowns, with the highest derivative of each. */
export interface Frame {
  readonly domain: DomainVariable;
  readonly unknowns: readonly string[];
  readonly orders: readonly number[];
}

export interface DraftCondition {
  readonly residual: Expr;
  /** Absent for a condition that the formulation added. */
  readonly source?: Statement;
}

export interface DraftInterface extends JetEntry {
  readonly at: number;
  /** In the leaves of `sideLeaf`, and the scalars. */
  readonly residual: Expr;
}

/** A problem in one variable, complete and balanced, still in symbols. */
export interface Draft extends Frame {
  /** Free of `diff` and `at`. */
  readonly equations: readonly Expr[];
  readonly conditions: readonly DraftCondition[];
  /** Further conditions, each of which sets a reading to zero. */
  readonly regularity: readonly RoughnessReading[];
  readonly interfaces: readonly DraftInterface[];
  /** The user's, and then the auxiliary ones, whose names cannot be typed. */
  readonly scalars: readonly { readonly name: string; readonly guess: number }[];
  /** Constants added to equations to make a periodic problem solvable; each should come out zero. */
  readonly means: readonly { readonly scalar: string; readonly equation: number }[];
  readonly breakpoints: readonly number[];
  readonly features: readonly Feature[];
}

export function jetOf({ orders }: Frame): JetEntry[] {
  return orders.flatMap((order, index) =>
    Array.from({ length: order + 1 }, (_, derivative) => ({ unknown: index, derivative })),
  );
}

/** A derivative of an unknown at `point`, by default the current one. */
export function jetLeaf(
  frame: Frame,
  entry: JetEntry,
  point: Expr = variable(frame.domain.name),
): Expr {
  return unknown(frame.unknowns[entry.unknown], [entry.derivative], [point]);
}

/** Stands for a derivative on one side of an interface. */
export function sideLeaf(frame: Frame, entry: JetEntry, side: "left" | "right"): Expr {
  return jetLeaf(frame, entry, variable(`#${side}`));
}

export function isAuxiliary({ name }: { readonly name: string }): boolean {
  return name.startsWith("#");
}

/** The variable, the jet at it, and the scalars. */
export function pointInputs(draft: Draft, name: string): Expr[] {
  const point = variable(name);
  return [
    point,
    ...jetOf(draft).map((entry) => jetLeaf(draft, entry, point)),
    ...draft.scalars.map((own) => scalar(own.name)),
  ];
}
