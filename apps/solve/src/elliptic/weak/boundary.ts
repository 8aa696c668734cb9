import { InputError } from "@dyadic/core";
import type { Constraint } from "@dyadic/equation-elliptic";
import {
  compile,
  contains,
  divide,
  type Expr,
  equal,
  isAffine,
  isData,
  negate,
  partial,
  subtract,
  transform,
  ZERO,
} from "@dyadic/expression";
import type { Model } from "../../problem/model.js";
import { coordinatesOf, type Jet, jetExpr, jetsIn, totalOrder } from "../reading.js";
import { type Condition, refusal, type Side } from "../sides.js";
import { type Form, jetAlong } from "./form.js";

export function replace(expr: Expr, leaf: Expr, value: Expr): Expr {
  return transform(expr, (node) => (equal(node, leaf) ? value : undefined));
}

/** What a leaf is where `residual` vanishes; if that is not linear in it, one Newton step. */
export function solveFor(residual: Expr, leaf: Expr): Expr {
  const slope = partial(residual, leaf);
  if (isAffine(residual, [leaf])) return negate(divide(replace(residual, leaf, ZERO), slope));
  return subtract(leaf, divide(residual, slope));
}

/** The value that a condition gives to its only jet. */
export function givenValue(model: Model, condition: Condition, jet: Jet): Expr {
  const value = solveFor(condition.local, jetExpr(model, jet));
  if (isData(value)) return value;
  throw refusal(condition, "must give the value outright, with a known right side");
}

export function constraintOf(
  model: Model,
  condition: Condition,
  jet: Jet,
  region: Constraint["region"],
): Constraint {
  const { values } = compile([givenValue(model, condition, jet)], coordinatesOf(model));
  return { ...jet, region, value: values };
}

/** Whether the constraints make a test function's derivative across a side vanish on it. */
export function isHeld(
  constraints: readonly Constraint[],
  { axis, end }: Side,
  test: Jet,
): boolean {
  return constraints.some(
    ({ unknown, region, derivative }) =>
      unknown === test.unknown &&
      region[axis] === end &&
      derivative[axis] === test.derivative[axis],
  );
}

/**
 * A condition on a value, or on a slope at fourth order, becomes a constraint. Any other is solved
 * for its highest derivative across the side, which it then replaces in the side's integrals.
 */
export function imposeSide(form: Form, orders: readonly number[], side: Side): Constraint[] {
  const { model } = form;
  const { axis, end } = side;
  const region = model.variables.map((_, own) => (own === axis ? end : ("interior" as const)));
  const constraints: Constraint[] = [];
  const natural: Condition[] = [];
  for (const condition of side.conditions) {
    const jets = jetsIn(model, [condition.local]);
    if (jets.some((jet) => isTooHigh(jet, axis, orders[jet.unknown]))) {
      throw refusal(condition, "has a derivative of too high an order for the equation");
    }
    if (jets.some((jet) => jet.derivative[axis] >= orders[jet.unknown] / 2)) {
      natural.push(condition);
    } else if (jets.length !== 1 || totalOrder(jets[0]) !== jets[0].derivative[axis]) {
      throw refusal(
        condition,
        "must either give one unknown's value or hold a derivative across the side",
      );
    } else if (isHeld(constraints, side, jets[0])) {
      throw refusal(condition, `repeats or contradicts another on the side ${side.name}`);
    } else {
      constraints.push(constraintOf(model, condition, jets[0], region));
    }
  }

  const solved = eliminate(model, orders, axis, natural);
  orders.forEach((order, unknown) => {
    for (let across = 0; across < order / 2; across++) {
      const test = jetAlong(model, unknown, [axis, across]);
      const flux = form.integrand(region, test);
      const given = contains(flux, (node) => solved.some(({ leaf }) => equal(node, leaf)));
      const repeated =
        across === 0 && order === 4 && !solved.some(({ jet }) => totalOrder(jet) === 3);
      if (isHeld(constraints, side, test) || (given && !repeated)) continue;
      const message =
        `The conditions on the side ${side.name} do not determine ${model.unknowns[unknown]}. Each ` +
        "unknown needs its value or its flux and, at fourth order, its slope or its moment.";
      throw new InputError("ill-posed", message, side.conditions[0].place);
    }
  });
  for (const piece of form.pieces(region)) {
    piece.integrand = isHeld(constraints, side, piece.test)
      ? ZERO
      : solved.reduce((expr, { leaf, value }) => replace(expr, leaf, value), piece.integrand);
  }
  return constraints;
}

function isTooHigh(jet: Jet, normal: number, order: number): boolean {
  const along = jet.derivative.filter((_, axis) => axis !== normal);
  return totalOrder(jet) >= order || along.some((own) => own > order / 2);
}

interface Substitution {
  readonly jet: Jet;
  readonly leaf: Expr;
  readonly value: Expr;
}

/** Gaussian elimination on the conditions. The substitutions are to be made in order. */
function eliminate(
  model: Model,
  orders: readonly number[],
  axis: number,
  conditions: readonly Condition[],
): Substitution[] {
  const solved: Substitution[] = [];
  for (const condition of conditions) {
    const residual = solved.reduce(
      (expr, { leaf, value }) => replace(expr, leaf, value),
      condition.local,
    );
    const [jet] = jetsIn(model, [residual])
      .filter((own) => own.derivative[axis] === totalOrder(own))
      .filter((own) => totalOrder(own) >= orders[own.unknown] / 2)
      .filter((own) => !solved.some(({ leaf }) => equal(leaf, jetExpr(model, own))))
      .sort((a, b) => totalOrder(b) - totalOrder(a));
    if (jet === undefined) throw refusal(condition, "gives no further derivative across its side");
    const leaf = jetExpr(model, jet);
    if (contains(partial(residual, leaf), (node) => node.kind === "choice" && vanishes(node))) {
      throw refusal(condition, "changes its kind along the side, which is not supported");
    }
    solved.push({ jet, leaf, value: solveFor(residual, leaf) });
  }
  return solved;
}

function vanishes(node: Expr): boolean {
  return node.kind === "choice" ? vanishes(node.below) || vanishes(node.above) : equal(node, ZERO);
}
