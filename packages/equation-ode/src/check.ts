import { InputError } from "@dyadic/core";
import { type OdeSystem, sum } from "./system.js";

/** Refuses a system whose parts do not fit together. */
export function checkSystem(system: OdeSystem): void {
  const { interval, orders, scalars, equations, conditions, readings, interfaces = [] } = system;
  const [start, end] = interval;
  const refuse = (message: string): never => {
    throw new InputError("bad-value", message);
  };
  if (!(start < end && Number.isFinite(end - start))) {
    refuse(`The interval must be finite and ascend, which [${start}, ${end}] does not.`);
  }
  if (orders.length === 0 || !orders.every((order) => Number.isInteger(order) && order >= 0)) {
    refuse(`Each unknown needs a whole number as its order, not [${orders.join(", ")}].`);
  }
  if (equations.outputs !== orders.length) {
    refuse(`There are ${equations.outputs} equations for ${orders.length} unknowns.`);
  }
  const needed = sum(orders) + scalars.length;
  if (conditions.outputs !== needed) {
    throw new InputError(
      "ill-posed",
      `The equations take ${needed} conditions, not ${conditions.outputs}.`,
    );
  }
  for (const reading of readings) {
    if (reading.kind === "point" && !(reading.at >= start && reading.at <= end)) {
      refuse(`A condition reads the solution at ${reading.at}, outside [${start}, ${end}].`);
    }
    if (reading.kind !== "integral" && orders[reading.unknown] === undefined) {
      refuse(
        `A condition reads unknown ${reading.unknown}, but they are numbered 0 to ${orders.length - 1}.`,
      );
    }
  }
  for (const { at } of interfaces) {
    if (!(at > start && at < end))
      refuse(`An interface at ${at} is not inside (${start}, ${end}).`);
  }
}
