import { InputError } from "@dyadic/core";
import type { Anchor, Constraint } from "@dyadic/equation-elliptic";
import {
  constant,
  type Expr,
  multiply,
  negate,
  partial,
  subtract,
  sum,
  ZERO,
} from "@dyadic/expression";
import { jetExpr, jetsIn, totalOrder } from "../reading.js";
import { type Condition, type End, endAt, refusal, type SortedConditions } from "../sides.js";
import { constraintOf, givenValue, isHeld, solveFor } from "./boundary.js";
import { type Form, jetAlong } from "./form.js";

const NORMAL = { start: -1, end: 1 };

/** What the conditions at points amount to. */
export interface PointConditions {
  readonly anchors: Anchor[];
  readonly supports: Constraint[];
  /** Conditions on the twist of a plate's corner. */
  readonly twists: { condition: Condition; unknown: number; ends: readonly End[] }[];
}

export function readPoints(
  form: Form,
  orders: readonly number[],
  points: readonly Condition[],
): PointConditions {
  const { model } = form;
  const result: PointConditions = { anchors: [], supports: [], twists: [] };
  for (const condition of points) {
    const point = condition.held.filter((x) => x !== undefined);
    const ends = point.flatMap((x, axis) => endAt(model, axis, x) ?? []);
    const jets = jetsIn(model, [condition.local]);
    const inside = model.variables.every(
      ({ interval }, axis) => interval[0] <= point[axis] && point[axis] <= interval[1],
    );
    const isCorner =
      inside && ends.length === 2 && model.variables.every(({ periodic }) => !periodic);
    const isValue = jets.length === 1 && totalOrder(jets[0]) === 0;
    const twist = jets.find((jet) => `${jet.derivative}` === "1,1" && orders[jet.unknown] === 4);
    if (isCorner && twist) {
      result.twists.push({ condition, unknown: twist.unknown, ends });
    } else if (isCorner && isValue && point.length === 2 && orders[jets[0].unknown] === 4) {
      result.supports.push(constraintOf(model, condition, jets[0], ends));
    } else if (
      inside &&
      isValue &&
      !result.anchors.some(({ unknown }) => unknown === jets[0].unknown)
    ) {
      const value = givenValue(model, condition, jets[0]);
      if (value.kind !== "constant") throw refusal(condition, "must give a number");
      result.anchors.push({ unknown: jets[0].unknown, point, value: value.value });
    } else {
      throw refusal(
        condition,
        "is not one that a point can take: the value that fixes a free constant, or the value or " +
          "twist at a plate's corner",
      );
    }
  }
  return result;
}

/**
 * A shear condition hides a force at each corner, in proportion to the twist `u_xy` (Kirchhoff
 * 1850). This takes those forces out of the form, and puts back what the corner's condition says:
 * by default, none.
 */
export function balanceCorners(
  form: Form,
  unknown: number,
  { sides }: SortedConditions,
  constraints: readonly Constraint[],
  twists: PointConditions["twists"],
): void {
  const { model } = form;
  const value = jetAlong(model, unknown);
  const free = sides.filter((side) => !isHeld(constraints, side, value));
  const pairs = free.flatMap((a) => free.filter((b) => a.axis < b.axis).map((b) => [a, b]));
  const slides = (side: (typeof sides)[number]): boolean =>
    isHeld(constraints, side, jetAlong(model, unknown, [side.axis, 1]));
  if (model.variables.length > 2) {
    if (pairs.every((pair) => pair.some(slides))) return;
    throw new InputError(
      "unsupported",
      "At fourth order in three variables, two free faces cannot meet.",
    );
  }
  const leaf = (...orders: [number, number][]): Expr =>
    jetExpr(model, jetAlong(model, unknown, ...orders));
  const twist = leaf([0, 1], [1, 1]);
  const shears = new Map(
    free.map((side) => {
      const { axis, end } = side;
      const shear = partial(
        form.integrand(form.region([axis, end]), value),
        leaf([axis, 1], [1 - axis, 2]),
      );
      form.add(
        form.region([axis, end], [1 - axis, "faces"]),
        value,
        negate(multiply(shear, twist)),
      );
      return [side, shear];
    }),
  );
  const mixed = partial(form.integrand(form.region(), value), leaf([0, 2], [1, 2]));
  for (const pair of pairs) {
    const [first, second] = pair.map(({ end }) => constant(NORMAL[end]));
    const inner = multiply(multiply(first, second), mixed);
    const total = sum([
      inner,
      multiply(second, shears.get(pair[0]) ?? ZERO),
      multiply(first, shears.get(pair[1]) ?? ZERO),
    ]);
    const given = twists.find(
      (own) => own.unknown === unknown && pair.every(({ end }, axis) => own.ends[axis] === end),
    );
    const known = pair.some(slides) ? twist : given ? solveFor(given.condition.local, twist) : ZERO;
    const force = subtract(multiply(total, known), multiply(inner, twist));
    form.add(form.region([0, pair[0].end], [1, pair[1].end]), value, force);
  }
  for (const { condition, ends, unknown: own } of twists) {
    if (own !== unknown || pairs.some((pair) => pair.every(({ end }, axis) => ends[axis] === end)))
      continue;
    throw refusal(
      condition,
      "is at a corner that a side already holds; only two free sides take one",
    );
  }
}
