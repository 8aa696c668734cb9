import { InputError } from "@dyadic/core";
import { type Evolution, type EvolutionProblem, evolve } from "@dyadic/equation-evolution";
import { radauStepper } from "@dyadic/solver-time";
import type { Context, Outcome } from "../method.js";
import type { Model } from "../problem/model.js";
import { requireFixedJumps } from "./fluxes.js";
import { lineForm } from "./line.js";
import { conditionFault, describe } from "./messages.js";
import { fitsPlane, planeForm, torusForm } from "./plane.js";
import { contradictedStart, objections } from "./posedness.js";
import { readStatement, unknownsOf } from "./statement.js";
import { drivingFrequency, surveyData } from "./survey.js";

/** The method of lines, on the discretisation that suits the domain. */
export function solveByLines(model: Model, { monitor, frames }: Context): Outcome {
  const statement = readStatement(model);
  const { timeAxis, spaceAxes } = statement;
  for (const equation of model.equations) requireFixedJumps(model, equation);
  const variables = surveyData(statement);
  const [time, space] = [variables[timeAxis], spaceAxes.map((axis) => variables[axis])];
  const objectTo = objections(statement, space.length > 1);
  const frequency = drivingFrequency(statement);
  const unknowns = unknownsOf(statement);
  let objection: string | undefined;
  const run = (form: EvolutionProblem["form"]): Evolution =>
    evolve(
      { space, time, timeAxis, frequency, unknowns, form },
      {
        integrator: radauStepper,
        tolerance: model.tolerance,
        size: model.method.size,
        order: model.method.order,
        monitor,
        ...frames,
        objects(frame) {
          objection = objectTo(frame);
          return objection !== undefined;
        },
      },
    );

  const isTorus =
    space.length === 2 &&
    space.every(({ periodic, breakpoints }) => periodic && !breakpoints?.length);
  const inPlane = isTorus ? torusForm : planeForm;
  let form = space.length === 1 ? lineForm(statement) : inPlane(statement);
  let result = run(form);
  if (isTorus && result.interruption?.reason === "data" && fitsPlane(statement)) {
    form = planeForm(statement);
    result = run(form);
  }

  const { interruption, fields, windows } = result;
  const fault = interruption?.time === time.interval[0] && conditionFault(statement, interruption);
  if (fault) throw new InputError("ill-posed", fault, { path: ["conditions"] });
  const isComparable =
    result.status === "converged" && frames?.keep !== false && windows.length === 0;
  const contradicted = isComparable && contradictedStart(statement, fields, model.tolerance);
  if (contradicted) {
    const message = `${contradicted} has no time derivative, so the equations fix its initial value, and the one given differs. Leave it out, or make it a guess.`;
    throw new InputError("ill-posed", message, { path: ["conditions"] });
  }
  return {
    status: result.status,
    message: describe(
      statement,
      result,
      interruption?.reason === "objection" ? objection : undefined,
    ),
    size: result.size,
    iterations: result.steps,
    errorEstimate: result.errorEstimate,
    fields,
    details: {
      space: { line: "collocation", plane: "galerkin", torus: "fourier" }[form.kind],
      timeReached: result.reached,
      ...(frames?.keep === false && { keptFrom: result.start }),
      ...(windows[0]?.[0] === time.interval[0] && { estimateHoldsFrom: windows[0][1] }),
    },
  };
}
