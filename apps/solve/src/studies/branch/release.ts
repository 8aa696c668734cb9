import { InputError } from "@dyadic/core";
import { plainName } from "@dyadic/expression";
import { type CheckedProblem, checkProblem } from "../../problem/check.js";
import type { Formula, Problem } from "../../problem/problem.js";
import { fail, readNumber } from "../../problem/values.js";

/** The other parameters: as constants, or as definitions where they depend on this one. */
function without(problem: Problem, name: string): Pick<Problem, "parameters" | "define"> {
  const fixed = new Map<string, number>();
  const following: [string, Formula][] = [];
  for (const [key, formula] of Object.entries(problem.parameters ?? {})) {
    if (plainName(key) === plainName(name)) continue;
    try {
      fixed.set(plainName(key), readNumber(formula, [], { parameters: fixed }));
    } catch (error) {
      // The problem has been checked, so this formula uses the parameter that is missing.
      if (!(error instanceof InputError)) throw error;
      following.push([key, formula]);
    }
  }
  return {
    parameters: Object.fromEntries(fixed),
    define: { ...Object.fromEntries(following), ...problem.define },
  };
}

/** The problem with the parameter as an unknown scalar, and so one condition short. */
export function release({ problem, model }: CheckedProblem, name: string): Problem {
  if (model.kind !== "ode" && model.kind !== "integral") {
    const message =
      "Branches are followed for differential and integral equations in one variable only.";
    fail([], `${message} Sweep this problem without arclength.`, "unsupported");
  }
  const scalars = model.scalars.map((scalar) => [scalar.name, scalar.guess]);
  const released = {
    ...problem,
    ...without(problem, name),
    unknowns: model.unknowns,
    scalars: Object.fromEntries([...scalars, [plainName(name), 1]]),
    guess: undefined,
    exact: undefined,
  };
  try {
    checkProblem(released);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = `Along a branch ${name} is an unknown, and so cannot stand in the ${error.place.path?.[0]}. Rescale the problem to move it into the equations.`;
    throw new InputError("unsupported", message, error.place);
  }
  return released;
}
