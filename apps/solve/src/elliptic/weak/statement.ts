import { InputError } from "@dyadic/core";
import type { EllipticProblem } from "@dyadic/equation-elliptic";
import type { Model } from "../../problem/model.js";
import { jetsIn, totalOrder } from "../reading.js";
import { requireConditionCounts, type SortedConditions, sortConditions } from "../sides.js";
import { imposeSide } from "./boundary.js";
import { ByParts } from "./by-parts.js";
import { balanceCorners, readPoints } from "./corners.js";
import { Form } from "./form.js";

/** A problem whose terms are still expressions. */
export interface WeakStatement extends Omit<EllipticProblem, "terms" | "linear"> {
  readonly form: Form;
}

/** The highest order to which each unknown is differentiated. */
export function ordersOf(model: Model): number[] {
  const jets = jetsIn(
    model,
    model.equations.map(({ residual }) => residual),
  );
  return model.unknowns.map((name, unknown) => {
    const order = Math.max(0, ...jets.filter((jet) => jet.unknown === unknown).map(totalOrder));
    if (order === 2 || order === 4) return order;
    const message =
      `The equations are of order ${order} in ${name}, but an elliptic problem here has order 2 ` +
      "or 4 in each unknown. If one variable is time, name it with the key time.";
    throw new InputError("unsupported", message, { path: ["equations"] });
  });
}

export function weakStatement(model: Model, orders: readonly number[]): WeakStatement {
  const sorted = sortConditions(model);
  const needed = orders.reduce((sum, order) => sum + order / 2, 0);
  const bareFirst = sorted.sides.toSorted((a, b) => a.conditions.length - b.conditions.length);
  requireConditionCounts(bareFirst, () => needed);
  let fault: InputError | undefined;
  for (const tested of pairings(model, orders)) {
    try {
      return { ...withPairing(model, orders, sorted, tested), variables: model.variables };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      fault ??= error;
    }
  }
  const message = "Each unknown needs an equation of its own order, and these cannot be matched.";
  throw fault ?? new InputError("unsupported", message, { path: ["equations"] });
}

function withPairing(
  model: Model,
  orders: readonly number[],
  sorted: SortedConditions,
  tested: readonly number[],
): Omit<WeakStatement, "variables"> {
  const form = new Form(model);
  for (const [k, equation] of model.equations.entries())
    new ByParts(form, orders, equation).run(tested[k]);
  const constraints = sorted.sides.flatMap((side) => imposeSide(form, orders, side));
  const { anchors, supports, twists } = readPoints(form, orders, sorted.points);
  orders.forEach((order, unknown) => {
    if (order === 4) balanceCorners(form, unknown, sorted, constraints, twists);
  });
  return { form, orders, constraints: [...constraints, ...supports], anchors };
}

const MOST_PAIRINGS = 120;

/**
 * Ways to give each equation the test functions of one unknown, first those in which equations
 * hold their own unknown's highest derivatives. The others serve a plate written as two
 * equations, where one unknown takes both conditions.
 */
function pairings(model: Model, orders: readonly number[]): number[][] {
  const fitness = model.equations.map(({ residual }) => {
    const jets = jetsIn(model, [residual]);
    return orders.map((order, unknown) => {
      const highest = jets.filter((jet) => totalOrder(jet) === order);
      const own = highest.filter(
        (jet) => jet.unknown === unknown && jet.derivative.includes(order),
      );
      return highest.length === 0 ? Number.NEGATIVE_INFINITY : own.length;
    });
  });
  const score = (tested: number[]): number =>
    tested.reduce((sum, unknown, k) => sum + fitness[k][unknown], 0);
  let partial: number[][] = [[]];
  for (let k = 0; k < orders.length; k++) {
    partial = partial
      .flatMap((head) =>
        [...orders.keys()].filter((own) => !head.includes(own)).map((own) => [...head, own]),
      )
      .filter((tested) => score(tested) >= 0)
      .sort((a, b) => score(b) - score(a))
      .slice(0, MOST_PAIRINGS);
  }
  return partial;
}
