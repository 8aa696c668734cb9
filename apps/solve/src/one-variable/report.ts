import { type Basis, InputError } from "@dyadic/core";
import { type Guess, matrixInBasis, type OdeResult, termSizes } from "@dyadic/equation-ode";
import {
  compileScalar,
  contains,
  type Expr,
  freeVariables,
  isData,
  print,
  visit,
} from "@dyadic/expression";
import { lu, singularValues } from "@dyadic/linalg";
import type { Context } from "../method.js";
import type { Model } from "../problem/model.js";
import type { Draft } from "./draft.js";
import { freeConstants } from "./structure.js";

/** Why a result is no solution of the user's problem, in the user's terms, if it is not. */
export function failureOf(
  model: Model,
  draft: Draft,
  result: OdeResult,
  accuracy: number,
): string | undefined {
  const { failure } = result;
  if (failure?.cause === "not-finite") refuseBadData(model, failure.at);
  if (failure?.cause === "singular") return failure.message + freeConstantHint(model);
  return failure?.message ?? incompatibility(model, draft, result, accuracy);
}

/** Names the innermost part of the data that has no value at `x`. */
function refuseBadData(
  { equations, conditions, variables: [{ name }] }: Model,
  x: number | undefined,
): void {
  for (const { residual, text, place } of x === undefined ? conditions : equations) {
    let culprit: { node: Expr; value: number } | undefined;
    visit(residual, (node) => {
      const isPlain = isData(node) && !contains(node, (part) => "body" in part);
      if (!isPlain || freeVariables(node).some((own) => own !== name)) return true;
      const value = compileScalar(node, [name])(x ?? 0);
      if (!Number.isFinite(value)) culprit = { node, value };
      return !Number.isFinite(value);
    });
    if (culprit === undefined) continue;
    const what = Number.isNaN(culprit.value) ? "is not a number (NaN)" : "is infinite";
    const where = x === undefined ? "" : ` at ${name} = ${Number(x.toPrecision(4))}`;
    const message = `In ${text}, ${print(culprit.node, [name], 60)} ${what}${where}. The data must be finite inside the interval.`;
    throw new InputError("not-finite", message, place);
  }
}

function freeConstantHint({ unknowns, equations, conditions }: Model): string {
  const exprs = [...equations, ...conditions].map(({ residual }) => residual);
  const [free] = freeConstants(unknowns, exprs);
  return free === undefined
    ? ""
    : ` Here only derivatives of ${unknowns[free]} appear, so any constant can be added to it.`;
}

/** A periodic equation with a free constant has a solution only if its data balance. */
function incompatibility(
  model: Model,
  draft: Draft,
  { discrete, scalars }: OdeResult,
  accuracy: number,
): string | undefined {
  if (discrete === undefined || draft.means.length === 0) return undefined;
  const sizes = termSizes(discrete).equations;
  for (const { scalar, equation } of draft.means) {
    const mean = scalars[draft.scalars.findIndex(({ name }) => name === scalar)];
    if (Math.abs(mean) <= Math.max(accuracy, 1e-13) * (sizes[equation] - Math.abs(mean))) continue;
    return (
      `The problem has no periodic solution: the data of ${model.equations[equation].text} do not ` +
      `balance over a period. Adding ${Number(mean.toPrecision(4))} to its left side would mend that.`
    );
  }
  return undefined;
}

/** The caller's earlier solution, or else the problem's `guess`. */
export function guessesOf(model: Model, { start }: Context): Guess[] {
  return model.unknowns.map((name) => {
    const expr = model.guess.get(name);
    return start?.fields.get(name) ?? (expr && compileScalar(expr, [model.variables[0].name]));
  });
}

/** The model with the scalars of the caller's earlier solution as its guesses. */
export function withStart(model: Model, { start }: Context): Model {
  const scalars = model.scalars.map(({ name, guess }) => ({
    name,
    guess: start?.scalars.get(name) ?? guess,
  }));
  return { ...model, scalars };
}

const LARGEST_SVD = 300;
const LARGEST_LU = 2100;

/** In the 2-norm; for a large matrix, an estimate in the maximum norm. */
export function conditionNumberOf({ discrete, size }: OdeResult, basis: Basis): number | undefined {
  if (discrete === undefined || size > LARGEST_LU) return undefined;
  const matrix = matrixInBasis(discrete, basis);
  if (size > LARGEST_SVD) return lu(matrix).condition();
  const values = singularValues(matrix);
  return values[0] / values[values.length - 1];
}
