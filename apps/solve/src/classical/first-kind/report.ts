import type { Context, Outcome } from "../../method.js";
import type { Model } from "../../problem/model.js";
import type { Found } from "./search.js";

const RULES = {
  discrepancy: "the discrepancy principle",
  "cross-validation": "cross-validation",
  given: "the caller",
};

const short = (value: number): string => value.toExponential(1);

function shortfall({ noise, unknowns }: Model, { attempt, errorEstimate, trouble }: Found): string {
  if (trouble === "stopped") return "The solve was stopped before it reached the tolerance.";
  if (trouble === "misfit") {
    const advice = noise
      ? `That is above the stated noise of ${short(noise)}.`
      : "If they have errors of that size, state them as `noise`.";
    return (
      `The data seem to lie outside the range of the integral: no smooth ${unknowns[0]} fits them ` +
      `much better than ${short(attempt.residual)}. ${advice} There may be no solution, or an unbounded one.`
    );
  }
  if (!(errorEstimate < 0.5)) {
    return "The solution does not settle as the cutoff falls and the size grows. It may be rough or unbounded, or the data may lie outside the range of the integral.";
  }
  const cause =
    trouble === "unresolved"
      ? "The largest size resolves the solution"
      : `With ${noise ? "their noise" : "rounding errors"} amplified, the data fix the solution`;
  return `${cause} only to about ${short(errorEstimate)}. Ask for a looser tolerance.`;
}

/** The outcome of a regularised solve, which always says how it was regularised. */
export function report(model: Model, context: Context, found: Found): Outcome {
  const { attempt, errorEstimate, trouble } = found;
  const { size, field, residual, result } = attempt;
  const { kept, parameter, rule, singularValues } = result;
  const how =
    context.solver === "tikhonov"
      ? `Tikhonov's method, with the parameter ${short(parameter)}`
      : `a truncated SVD, keeping ${kept} of ${size} singular values`;
  const remark =
    `This equation of the first kind was regularised by ${how}, chosen by ${RULES[rule]}. ` +
    "No estimate can see a part of the solution that leaves no trace in the data.";
  const isMet = errorEstimate <= model.tolerance && trouble !== "stopped";
  const isFixed = model.method.size !== undefined && trouble !== "misfit";
  return {
    status: isFixed ? "fixed-size" : isMet ? "converged" : "not-converged",
    message: isFixed || isMet ? remark : `${shortfall(model, found)} ${remark}`,
    size,
    iterations: 1,
    errorEstimate,
    fields: [field],
    conditionNumber: context.conditionNumber
      ? singularValues[0] / singularValues[size - 1]
      : undefined,
    details: { regularization: context.solver, rule, parameter, kept, residual },
  };
}
