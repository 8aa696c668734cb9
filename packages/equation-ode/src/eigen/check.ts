import { InputError } from "@dyadic/core";
import { checkSystem } from "../check.js";
import type { Reading } from "../system.js";
import { initialPoint } from "../system.js";
import type { EigenSettings, EigenSystem } from "./api.js";

export function checkEigenproblem(system: EigenSystem, { modes, shift = 0 }: EigenSettings): void {
  checkSystem(system);
  const demand = (holds: boolean, message: string): void => {
    if (!holds) throw new InputError("bad-value", message);
  };
  const { degree, scalars } = system;
  demand(
    Number.isInteger(degree) && degree >= 1 && degree <= scalars.length,
    `The degree in the eigenvalue must be from 1 up to the ${scalars.length} scalars, not ${degree}.`,
  );
  demand(
    Number.isInteger(modes) && modes >= 1,
    `The number of modes must be a whole number from 1 up, not ${modes}.`,
  );
  demand(Number.isFinite(shift), `The shift must be a finite number, not ${shift}.`);
}

/** Whether the conditions fix every lower derivative at one point, whatever the eigenvalue. */
export function isInitialValueProblem(system: EigenSystem): boolean {
  const { scalars, degree, readings, conditions, orders } = system;
  const ofEigenvalue = conditions.pattern.filter(({ input }) => input >= readings.length);
  const isLower = (reading: Reading): boolean =>
    reading.kind === "point" && reading.derivative < orders[reading.unknown];
  return (
    ofEigenvalue.length === degree &&
    readings.every(isLower) &&
    initialPoint({ ...system, scalars: scalars.slice(0, -degree) }) !== undefined
  );
}
