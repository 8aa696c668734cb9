import { InputError, type InputErrorCode } from "@dyadic/core";
import type { EvolveOptions } from "./api.js";
import { type EvolutionProblem, highestOrders, type LineForm } from "./problem.js";

const ORDERS = [6, 20];
/** By dimension. The check has twice as many functions. */
const MOST_FUNCTIONS = [16_384, 256];
const MOST_STRETCHES = [2000, 40];

function insist(holds: boolean, message: string, code: InputErrorCode = "bad-value"): void {
  if (!holds) throw new InputError(code, message);
}

/** The fewest and the most conditions that each end of a line takes. */
export function conditionRange(orders: readonly number[]): [fewest: number, most: number] {
  const sum = (round: (half: number) => number): number =>
    orders.reduce((total, order) => total + round(order / 2), 0);
  return [sum(Math.floor), sum(Math.ceil)];
}

function validateLine({ equations, continuity, ends }: LineForm, periodic: boolean): void {
  const orders = highestOrders(equations, 0);
  const [fewest, most] = conditionRange(orders);
  insist(periodic === (ends === undefined), "A line is either periodic or has ends.");
  insist(
    continuity.map.outputs === fewest + most,
    `There must be ${fewest + most} continuous quantities.`,
  );
  for (const { map } of ends ?? []) {
    insist(
      map.outputs >= fewest && map.outputs <= most,
      `Each end takes ${fewest} to ${most} conditions.`,
      "ill-posed",
    );
  }
}

export function validate(
  { form, space, time, unknowns, frequency = 0 }: EvolutionProblem,
  options: EvolveOptions,
): void {
  const { tolerance = 1e-6, order = ORDERS[0], size = ORDERS[0] } = options;
  const dimension = form.kind === "line" ? 1 : 2;
  insist(space.length === dimension, `A ${form.kind} has ${dimension} space variable(s).`);
  for (const { interval } of [...space, time]) {
    insist(
      interval[0] < interval[1] && Number.isFinite(interval[1] - interval[0]),
      `[${interval}] is not an interval.`,
    );
  }
  const mostStretches = MOST_STRETCHES[dimension - 1];
  for (const { breakpoints = [] } of space) {
    insist(
      breakpoints.length < mostStretches,
      `The data may jump at fewer than ${mostStretches} places in a space variable.`,
      "limit",
    );
  }
  insist(
    form.equations.map.outputs === unknowns.length,
    "There must be one equation for each unknown.",
  );
  insist(
    unknowns.some((own) => own.order > 0),
    "No unknown has a time derivative.",
    "ill-posed",
  );
  insist(
    unknowns.every((own) => own.order <= 2 && own.initial.length >= own.order),
    "An unknown is of order 0, 1 or 2 in time, and has that many initial values.",
  );
  insist(frequency >= 0, "The frequency must not be negative.");
  insist(tolerance > 0, "The tolerance must be positive.");
  insist(
    Number.isInteger(order) && order >= ORDERS[0] && order <= ORDERS[1],
    `The order must be from ${ORDERS.join(" to ")}, not ${order}.`,
  );
  const most = MOST_FUNCTIONS[dimension - 1];
  insist(
    size >= ORDERS[0] && size <= most,
    `The size must be from ${ORDERS[0]} to ${most}, not ${size}.`,
    "limit",
  );
  if (form.kind === "line") validateLine(form, space[0].periodic ?? false);
}
