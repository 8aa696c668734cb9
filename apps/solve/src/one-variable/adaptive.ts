import type { Basis } from "@dyadic/core";
import {
  type AdaptiveOptions,
  type AdaptiveResult,
  solveAdaptively,
  termSizes,
} from "@dyadic/equation-ode";
import { constant, contains, type Expr, equal, scalar, subtract } from "@dyadic/expression";
import type { Outcome } from "../method.js";
import type { Model } from "../problem/model.js";
import type { Draft } from "./draft.js";
import { hasGeneralIntegrand } from "./integrals/terms.js";
import { failureOf } from "./report.js";
import { toSystem } from "./to-system.js";

/** The default method: local refinement of `cell` until the tolerance is confirmed. */
export function solveLocally(
  model: Model,
  draft: Draft,
  cell: Basis,
  settings: AdaptiveOptions,
): Outcome {
  const options = {
    ...settings,
    cell,
    tolerance: model.tolerance,
    maxSize: maxSizeFor(model, draft),
  };
  const first = solveAdaptively(toSystem(draft), options);
  const regular =
    first.failure?.cause === "stopped" ? undefined : regularSolution(draft, first, options);
  const result = regular?.result ?? first;
  const failure = failureOf(model, draft, result, model.tolerance);
  const unsolvable = failure !== undefined && result.status === "converged";
  return {
    status: failure === undefined ? "converged" : "not-converged",
    message: failure ?? regular?.remark,
    size: result.size,
    iterations: result === first ? first.iterations : first.iterations + result.iterations,
    errorEstimate: unsolvable ? Number.POSITIVE_INFINITY : result.errorEstimate,
    details: result.failure && { cause: result.failure.cause },
    fields: result.fields.slice(0, model.unknowns.length),
    scalars: result.scalars.slice(0, model.scalars.length),
  };
}

/** An integral costs more for each unknown than a derivative does. */
function maxSizeFor({ kind }: Model, draft: Draft): number | undefined {
  if (kind !== "integral") return undefined;
  return (hasGeneralIntegrand(draft) ? 4000 : 40_000) * draft.unknowns.length ** 2;
}

/** How closely the regular solution must meet the condition that it was found without. */
const ROUNDING = 64 * Number.EPSILON;

/**
 * Towards a singular end, an unbounded mode can amplify rounding without limit. Staying bounded
 * then does the work of one condition. So solve with that in its place, which is well conditioned,
 * and see whether the condition holds by itself.
 */
function regularSolution(
  draft: Draft,
  failed: AdaptiveResult,
  options: AdaptiveOptions,
): { result: AdaptiveResult; remark: string } | undefined {
  if (draft.unknowns.length > 1) return undefined;
  const { name, interval } = draft.domain;
  for (const end of failed.singularEnds ?? []) {
    // With a condition at that end, a singular system means that the solution is not unique.
    const isAtEnd = (node: Expr): boolean =>
      node.kind === "unknown" && equal(node.at[0], constant(interval[end === "start" ? 0 : 1]));
    const isConstrained =
      draft.regularity.length > 0 ||
      contains(
        draft.conditions.map(({ residual }) => residual),
        isAtEnd,
      );
    if (failed.failure?.cause === "singular" && isConstrained) continue;
    const index = draft.regularity.filter((reading) => reading.end === end).length;
    for (const [i, { residual, source }] of draft.conditions.entries()) {
      if (source === undefined) continue;
      const relaxed: Draft = {
        ...draft,
        conditions: draft.conditions.with(i, { residual: subtract(residual, scalar("#slack")) }),
        regularity: [...draft.regularity, { kind: "roughness", unknown: 0, end, index }],
        scalars: [...draft.scalars, { name: "#slack", guess: 0 }],
      };
      const result = solveAdaptively(toSystem(relaxed), { ...options, maxSize: 20_000 });
      if (result.status !== "converged" || result.discrete === undefined) continue;
      const slack = result.scalars[draft.scalars.length];
      if (Math.abs(slack) > ROUNDING * termSizes(result.discrete).conditions[i]) continue;
      const remark =
        `The equation is singular at ${name} = ${interval[end === "start" ? 0 : 1]}. This is the solution that ` +
        `stays smooth there; it meets ${source.text} to rounding, and any other value would lose that.`;
      return { result, remark };
    }
  }
  return undefined;
}
