import type { OdeSystem } from "@dyadic/equation-ode";
import { formulate } from "../../../apps/solve/src/one-variable/formulate.js";
import { toSystem } from "../../../apps/solve/src/one-variable/to-system.js";
import { checkProblem } from "../../../apps/solve/src/problem/check.js";

/** A problem on [0, 1] as `solve` compiles it, for timing one size without the estimate's other sizes. */
export function compiled(equations: string, conditions: readonly string[] = []): OdeSystem {
  return toSystem(formulate(checkProblem({ domain: { x: [0, 1] }, equations, conditions }).model));
}
