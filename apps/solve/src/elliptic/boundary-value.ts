import { type BatchFunction, type Field, InputError } from "@dyadic/core";
import { solveElliptic } from "@dyadic/equation-elliptic";
import { compile, isAffine } from "@dyadic/expression";
import { bicgstab, conjugateGradients, gmres, type KrylovSolver } from "@dyadic/solver-krylov";
import { newton } from "@dyadic/solver-newton";
import type { Context, Outcome } from "../method.js";
import type { Model } from "../problem/model.js";
import { isSemilinear, notElliptic } from "./ellipticity.js";
import { coordinatesOf, requireLocal } from "./reading.js";
import { surveyVariables } from "./survey.js";
import { ordersOf, weakStatement } from "./weak/statement.js";

export const KRYLOV_SOLVERS: Readonly<Record<string, KrylovSolver>> = {
  gmres,
  bicgstab,
  cg: conjugateGradients,
};

const TIME_ADVICE = "If one variable is time, name it with the key time.";

export function solveBoundaryValue(stated: Model, context: Context): Outcome {
  const model = { ...stated, variables: surveyVariables(stated) };
  for (const equation of model.equations) requireLocal(model, equation);
  const orders = ordersOf(model);
  const residuals = model.equations.map(({ residual }) => residual);
  const semilinear = isSemilinear(model, residuals, orders);
  const fault = semilinear ? notElliptic(model, residuals, orders) : undefined;
  if (fault) throw new InputError("ill-posed", `${fault} ${TIME_ADVICE}`, { path: ["equations"] });

  const { form, ...statement } = weakStatement(model, orders);
  const linear = form.pieces().every(({ integrand }) => isAffine(integrand));
  const solution = solveElliptic(
    { ...statement, terms: form.compile(), linear },
    {
      newton,
      krylov: KRYLOV_SOLVERS[context.solver],
      symmetric: context.solver === "cg",
      tolerance: model.tolerance,
      size: model.method.size,
      order: model.method.order,
      monitor: context.monitor,
      guess: model.unknowns.map((name) => guessFor(model, context, name)),
    },
  );
  const { status, message, cause, size, errorEstimate, fields } = solution;
  const { newtonSteps, krylovIterations, preconditioner } = solution;
  const outcome = {
    status,
    message,
    size,
    errorEstimate,
    fields,
    iterations: linear ? krylovIterations : newtonSteps,
    details: {
      preconditioner,
      krylovIterations,
      ...(linear ? {} : { newtonSteps }),
      ...(cause && { cause }),
    },
  };
  const change = semilinear ? undefined : notElliptic(model, residuals, orders, fields);
  if (change === undefined) return outcome;
  return {
    ...outcome,
    status: "not-converged",
    errorEstimate: Number.POSITIVE_INFINITY,
    message: `${change} That is so for the solution found; another guess may avoid it. ${TIME_ADVICE}`,
  };
}

function guessFor(model: Model, context: Context, name: string): BatchFunction | undefined {
  const earlier = context.start?.fields.get(name);
  if (earlier) return sampled(earlier, model.variables.length);
  const guess = model.guess.get(name);
  return guess && compile([guess], coordinatesOf(model)).values;
}

function sampled(field: Field, dimension: number): BatchFunction {
  return (inputs, outputs, count) => {
    for (let p = 0; p < count; p++) {
      outputs[p] = field.evaluate(
        Array.from({ length: dimension }, (_, axis) => inputs[axis * count + p]),
      );
    }
  };
}
