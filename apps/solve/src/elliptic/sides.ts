import { InputError } from "@dyadic/core";
import {
  collect,
  constant,
  contains,
  type Expr,
  expandRestrictions,
  substituteAll,
  transform,
  type Unknown,
  unknown,
} from "@dyadic/expression";
import type { Model, Statement } from "../problem/model.js";
import { plural } from "../problem/values.js";
import { coordinatesOf, isUnknown } from "./reading.js";

export type End = "start" | "end";

/** A condition on a side or at a point. */
export interface Condition extends Statement {
  /** The residual as a local expression: `u_x(0, y) - x - y` has become `u_x - y`. */
  readonly local: Expr;
  /** The value at which each variable is held, and `undefined` for one that runs. */
  readonly held: readonly (number | undefined)[];
}

/** Where one variable is at an end of its range. For time, the start holds the initial values. */
export interface Side {
  readonly axis: number;
  readonly end: End;
  /** As in "x = 0". */
  readonly name: string;
  readonly conditions: readonly Condition[];
}

export interface SortedConditions {
  /** Both sides of every variable that is not periodic, whether or not they have conditions. */
  readonly sides: readonly Side[];
  /** Conditions that hold two or more variables, as at a corner. */
  readonly points: readonly Condition[];
}

/** Refuses a condition that is not on one side or at one point. */
export function sortConditions(model: Model): SortedConditions {
  const sides = model.variables.flatMap(({ name, interval, periodic }, axis) =>
    (periodic ? [] : (["start", "end"] as const)).map((end, k) => ({
      axis,
      end,
      name: `${name} = ${Number(interval[k].toPrecision(12))}`,
      conditions: [] as Condition[],
    })),
  );
  const points: Condition[] = [];
  for (const statement of model.conditions) {
    const condition = localise(model, statement);
    const axes = condition.held.flatMap((x, axis) => (x === undefined ? [] : [axis]));
    if (axes.length > 1) {
      points.push(condition);
      continue;
    }
    const [axis] = axes;
    const end = endAt(model, axis, condition.held[axis]);
    const side = sides.find((own) => own.axis === axis && own.end === end);
    if (side === undefined) {
      const { name, periodic } = model.variables[axis];
      const cause = periodic
        ? `is on a side of ${name}, which is periodic and takes no conditions`
        : `is at ${name} = ${condition.held[axis]}, which is not a side of the domain`;
      throw refusal(statement, cause);
    }
    side.conditions.push(condition);
  }
  return { sides, points };
}

/** The end of a variable's range at which `x` lies, if it is at one. */
export function endAt(model: Model, axis: number, x: number | undefined): End | undefined {
  const [start, end] = model.variables[axis].interval;
  return x === start ? "start" : x === end ? "end" : undefined;
}

/** Names the first side that has fewer or more conditions than `needed` gives for it. */
export function requireConditionCounts(
  sides: readonly Side[],
  needed: (side: Side) => number,
): void {
  for (const side of sides) {
    const [count, wanted] = [side.conditions.length, needed(side)];
    if (count === wanted) continue;
    const has = count === 0 ? "no condition" : plural(count, "condition");
    const mayBeAxis = count === 0 && wanted === 1 && side.name.endsWith(" 0");
    const advice = mayBeAxis
      ? " If it is an axis or a centre, set the derivative across it to 0."
      : "";
    const message = `The side ${side.name} has ${has}, but takes ${wanted === 0 ? "none" : wanted}.${advice}`;
    throw new InputError(
      "ill-posed",
      message,
      side.conditions[wanted]?.place ?? { path: ["conditions"] },
    );
  }
}

function localise(model: Model, statement: Statement): Condition {
  if (contains(statement.residual, ({ kind }) => kind === "integral" || kind === "jump")) {
    throw refusal(statement, "has int or jump, which a condition in several variables cannot");
  }
  const expanded = expandRestrictions(statement.residual);
  const places = collect(expanded, isUnknown).map((node) => heldBy(model, node, statement));
  const [held] = places;
  if (held === undefined) throw refusal(statement, "has no unknown");
  if (places.some((other) => other.some((x, axis) => x !== held[axis]))) {
    throw refusal(statement, "joins two places. If a variable is periodic, list it under periodic");
  }
  if (held.every((x) => x === undefined)) throw refusal(statement, "names no side");

  const values = new Map<string, Expr>();
  held.forEach((x, axis) => {
    if (x !== undefined) values.set(model.variables[axis].name, constant(x));
  });
  const here = coordinatesOf(model);
  const local = transform(substituteAll(expanded, values), (node) =>
    isUnknown(node) ? unknown(node.name, node.derivative, here) : undefined,
  );
  return { ...statement, local, held };
}

function heldBy(model: Model, node: Unknown, statement: Statement): (number | undefined)[] {
  return node.at.map((argument, axis) => {
    const { name, interval } = model.variables[axis];
    if (argument.kind === "variable" && argument.name === name) return undefined;
    if (argument.kind !== "constant") {
      throw refusal(statement, `needs ${name} or a number as argument ${axis + 1} of ${node.name}`);
    }
    // An end written as another expression may differ from it by rounding.
    const slack = 8 * Number.EPSILON * Math.max(...interval.map(Math.abs));
    return interval.find((end) => Math.abs(end - argument.value) <= slack) ?? argument.value;
  });
}

/** The error for a condition that cannot be used; `cause` continues a sentence about it. */
export function refusal({ text, place }: Statement, cause: string): InputError {
  return new InputError("unsupported", `The condition "${text}" ${cause}.`, place);
}
