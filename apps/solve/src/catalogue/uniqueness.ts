import { InputError } from "@dyadic/core";
import type { Context, Method, Outcome } from "../method.js";
import type { Model } from "../problem/model.js";

/**
 * A low-order method moves a resonance by its own error, so its solutions can settle on one of
 * infinitely many. Before it says `converged`, the high-order default is asked whether the problem
 * is singular. The answer itself stays the named method's.
 */
export function withUniquenessCheck(method: Method, defaults: readonly Method[]): Method {
  return {
    ...method,
    run(model, context) {
      const outcome = method.run(model, context);
      if (outcome.status !== "converged") return outcome;
      const judge = defaults.find(
        ({ kinds, refuses }) => kinds.includes(model.kind) && !refuses?.({ ...model, method: {} }),
      );
      if (judge === undefined || judge === method) return outcome;
      const { details, message } = secondOpinion(judge, model, context, outcome) ?? {};
      if (details?.cause !== "singular") return outcome;
      return {
        ...outcome,
        status: "not-converged",
        errorEstimate: Number.POSITIVE_INFINITY,
        message,
      };
    },
  };
}

function secondOpinion(
  judge: Method,
  model: Model,
  context: Context,
  { fields, scalars = [] }: Outcome,
): Outcome | undefined {
  const start = {
    fields: new Map(model.unknowns.map((name, i) => [name, fields[i]])),
    scalars: new Map(model.scalars.map(({ name }, i) => [name, scalars[i]])),
  };
  const loose = { ...model, method: {}, tolerance: Math.max(model.tolerance, 1e-6) };
  try {
    return judge.run(loose, {
      ...context,
      solver: judge.solvers[0],
      start,
      conditionNumber: false,
    });
  } catch (error) {
    // A problem that only the named method takes leaves no second opinion to be had.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
