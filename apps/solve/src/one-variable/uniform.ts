import { type BasisFamily, isLocal } from "@dyadic/core";
import {
  type AdaptiveResult,
  type BasisSolveOptions,
  type OdeResult,
  solveAdaptively,
  solveInBasis,
} from "@dyadic/equation-ode";
import type { Context, Outcome } from "../method.js";
import type { Model } from "../problem/model.js";
import { solveOnUniformGrids } from "../uniform/index.js";
import type { Draft } from "./draft.js";
import { hasGeneralIntegrand } from "./integrals/terms.js";
import { conditionNumberOf, failureOf } from "./report.js";
import { toSystem } from "./to-system.js";

/** Refinement to a tolerance ends here: sooner where the matrix is dense. */
const LAST_CELLWISE = 2 ** 18;
const LAST_COMPRESSED = 2 ** 13;
const ROUGH_SIZE = 4000;
const LAST_DENSE = 1100;

/** A named basis at the size asked for, or at doubling sizes until the tolerance is met. */
export function solveUniformly(
  model: Model,
  draft: Draft,
  family: BasisFamily,
  settings: BasisSolveOptions,
  context: Context,
): Outcome {
  const system = toSystem(draft);
  const { interval, orders } = system;
  const derivative = Math.max(...orders);
  const { order, size: asked } = model.method;

  const unknowns = orders.length;
  const dense = !isLocal(family) || hasGeneralIntegrand(draft);
  const hasTerms = Boolean(system.terms?.length);
  const last = dense ? LAST_DENSE : hasTerms ? LAST_COMPRESSED : LAST_CELLWISE;
  let rough: AdaptiveResult | undefined;
  return solveOnUniformGrids(model, context, {
    first: family.roundSize(Math.min(4, asked ?? 4), order),
    last: Math.min(last / unknowns, family.maxSize ?? last),
    // Integrating a cell's polynomials gains an order or two; collocating splines loses as many.
    order: isLocal(family)
      ? family.accuracy(order) + Math.min(derivative, 1)
      : Math.max(2, family.accuracy(order) - derivative),
    finer: (size) => family.roundSize(Math.ceil(1.55 * size), order),
    bytes: (size) =>
      dense ? 40 * (size * unknowns) ** 2 : (hasTerms ? 16_000 : 700) * size * unknowns ** 2,
    solve(size, neighbour) {
      const basis = family.create({ interval, size, order, derivative });
      const from = (guess: BasisSolveOptions["guess"]): OdeResult =>
        solveInBasis(system, basis, { ...settings, guess });
      // A grid too coarse for the guess may lose its branch, and must not lead finer ones astray.
      const prefersGuess = asked === undefined && !system.linear && settings.guess?.some(Boolean);
      let result = from(prefersGuess ? settings.guess : (neighbour?.fields ?? settings.guess));
      if (result.failure !== undefined && result.failure.cause !== "stopped" && !system.linear) {
        // Only the start comes from the default method, whose continuation a fixed basis lacks.
        rough ??= solveAdaptively(system, { ...settings, tolerance: 1e-4, maxSize: ROUGH_SIZE });
        if (rough.status === "converged") result = from(rough.fields);
      }
      const wanted = context.conditionNumber && (asked === undefined || size === asked);
      return {
        // The size of a spline counts its constants of integration too.
        size: result.size + (size - basis.size) * unknowns,
        iterations: result.iterations,
        fields: result.fields,
        scalars: result.scalars.slice(0, model.scalars.length),
        failure: failureOf(model, draft, result, 0.1),
        conditionNumber: wanted ? conditionNumberOf(result, basis) : undefined,
      };
    },
  });
}
