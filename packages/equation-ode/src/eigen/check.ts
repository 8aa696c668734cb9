import { InputError } from "@dyadic/core";
import { checkSystem } from "../check.js";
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
