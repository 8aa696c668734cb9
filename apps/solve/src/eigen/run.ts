import { type Basis, type BasisFamily, isLocal } from "@dyadic/core";
import {
  type EigenSettings,
  type ModesResult,
  modesAdaptively,
  modesInBasis,
  type Scheme,
} from "@dyadic/equation-ode";
import { nearestEigenvalues } from "@dyadic/solver-eigen";
import type { Context, ModeOutcome, Outcome } from "../method.js";
import type { Draft } from "../one-variable/draft.js";
import { formulate } from "../one-variable/formulate.js";
import { failureOf } from "../one-variable/report.js";
import type { Model } from "../problem/model.js";
import { solveOnUniformGrids } from "../uniform/index.js";
import { requireEigenproblem, toEigenSystem } from "./powers.js";

/** Refinement to a tolerance ends here: sooner where the matrix is dense. */
const LAST_CELLWISE = 2 ** 16;
const LAST_DENSE = 1100;

/** An eigenproblem in one variable, read and checked. */
export interface EigenTask {
  readonly model: Model;
  readonly context: Context;
  readonly draft: Draft;
  readonly symbol: string;
  readonly settings: EigenSettings;
}

export function readEigenproblem(model: Model, context: Context, scheme: Scheme): EigenTask {
  const { symbol = "", modes = 1, shift } = model.eigen ?? {};
  requireEigenproblem(model, symbol);
  const { monitor } = context;
  const settings = { eigensolver: nearestEigenvalues, modes, shift, scheme, monitor };
  return { model, context, draft: formulate(model), symbol, settings };
}

/** The modes in the problem's own unknowns, with the worst of their estimates. */
function report({ model, draft }: EigenTask, result: ModesResult): Omit<Outcome, "status"> {
  const { size, iterations, failure } = result;
  if (failure?.cause === "not-finite") {
    const { cause, message, at } = failure;
    // This names the part of the data that is at fault, and throws.
    failureOf(
      model,
      draft,
      { ...result, fields: [], scalars: [], failure: { cause, message, at } },
      1,
    );
  }
  const modes = result.modes.map(
    (mode): ModeOutcome => ({
      eigenvalue: mode.eigenvalue,
      errorEstimate: mode.errorEstimate,
      fields: mode.fields.slice(0, model.unknowns.length),
      imaginaryFields: mode.imaginaryFields?.slice(0, model.unknowns.length),
      scalars: mode.scalars.slice(0, model.scalars.length),
      imaginaryScalars: mode.imaginaryScalars?.slice(0, model.scalars.length),
    }),
  );
  return {
    size,
    iterations,
    modes,
    fields: modes[0]?.fields ?? [],
    scalars: modes[0]?.scalars,
    details: failure?.cause === "accumulation" ? { accumulatesAt: failure.at ?? 0 } : undefined,
    errorEstimate:
      modes.length > 0 ? Math.max(...modes.map((mode) => mode.errorEstimate)) : Infinity,
  };
}

/** The default method: local refinement of `cell` until the eigenvalues are confirmed. */
export function modesLocally(task: EigenTask, cell?: Basis): Outcome {
  const { model, draft, symbol, settings } = task;
  const options = { ...settings, cell, tolerance: model.tolerance };
  const result = modesAdaptively(toEigenSystem(draft, symbol), options);
  const status = result.failure === undefined ? "converged" : "not-converged";
  return { ...report(task, result), status, message: result.failure?.message };
}

/** A named basis at the size asked for, or at doubling sizes until the tolerance is met. */
export function modesUniformly(task: EigenTask, family: BasisFamily, last?: number): Outcome {
  const { model, context, draft, symbol, settings } = task;
  const system = toEigenSystem(draft, symbol);
  const { interval, orders } = system;
  const derivative = Math.max(...orders);
  const { order, size: asked } = model.method;
  const unknowns = model.unknowns.length;
  const dense = !isLocal(family) || Boolean(system.terms?.length);
  const vectors = 3 * settings.modes + 40;
  return solveOnUniformGrids(model, context, {
    first: family.roundSize(Math.min(Math.max(4, settings.modes), asked ?? Infinity), order),
    last: last ?? (dense ? LAST_DENSE : LAST_CELLWISE) / unknowns,
    order: family.accuracy(order) + Math.min(derivative, 1),
    finer: (size) => family.roundSize(Math.ceil(1.55 * size), order),
    bytes: (size) =>
      8 * vectors * system.degree * size * orders.length * (1 + derivative) +
      (dense ? 60 * (size * orders.length) ** 2 : 1000 * size * orders.length ** 2),
    solve(size) {
      const basis = family.create({ interval, size, order, derivative });
      const result = modesInBasis(system, basis, settings);
      const { errorEstimate, ...found } = report(task, result);
      return {
        ...found,
        size: size * unknowns,
        failure: result.failure?.message,
        algebraicError: errorEstimate,
        algebraicCause:
          "Rounding moves the eigenvalues by more than the tolerance. Ask for a looser one.",
      };
    },
  });
}
