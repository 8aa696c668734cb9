import { InputError, type Jet } from "@dyadic/core";
import type { Resolution } from "./options.js";
import type { EllipticProblem } from "./problem.js";

type Statement = Pick<EllipticProblem, "variables" | "orders" | "constraints" | "terms">;

export function validate(problem: Statement, { tolerance = 1e-6 }: Resolution): void {
  const { variables, orders, constraints, terms } = problem;
  const dimension = variables.length;
  demand(dimension === 2 || dimension === 3, `There must be 2 or 3 variables, not ${dimension}.`);
  demand(
    tolerance > 0 && tolerance < 1,
    `The tolerance lies between 0 and 1, not at ${tolerance}.`,
  );
  variables.forEach(({ interval: [start, end], breakpoints = [] }, axis) => {
    demand(start < end && Number.isFinite(end - start), `Variable ${axis} has no finite range.`);
    const inside = breakpoints.every((x) => x >= start && x <= end);
    demand(inside, `A breakpoint of variable ${axis} lies outside its range.`);
  });
  const known = orders.length > 0 && orders.every((order) => order === 2 || order === 4);
  demand(known, `Each unknown has order 2 or 4, not [${orders.join(", ")}].`);

  const isJet = ({ unknown, derivative }: Jet): boolean =>
    unknown in orders && derivative.length === dimension;
  terms.forEach(({ region, trial, test, integrand }, k) => {
    const shaped = region.length === dimension && [...trial, ...test].every(isJet);
    demand(shaped, `Term ${k} needs known unknowns, and one extent and order for each variable.`);
    const inputs = dimension + trial.length + (region.includes("faces") ? 1 : 0);
    demand(
      integrand.inputs === inputs && integrand.outputs === test.length,
      `The integrand of term ${k} needs ${inputs} inputs and ${test.length} outputs.`,
    );
  });
  constraints.forEach((constraint, k) => {
    const { unknown, region, derivative } = constraint;
    const possible = region.every((extent, axis) =>
      extent === "interior"
        ? derivative[axis] === 0
        : !variables[axis]?.periodic && derivative[axis] < orders[unknown] / 2,
    );
    demand(
      isJet(constraint) && region.length === dimension && possible,
      `Constraint ${k} must give a value, or a slope at fourth order, where the domain has a side.`,
    );
  });
}

function demand(holds: boolean, message: string): void {
  if (!holds) throw new InputError("bad-value", message);
}
