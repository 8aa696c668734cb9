import {
  collect,
  contains,
  divide,
  expandRestrictions,
  freeVariables,
  isAffine,
  negate,
  partial,
} from "@dyadic/expression";
import { isUnknown } from "../elliptic/reading.js";
import type { Model } from "../problem/model.js";
import { evaluateConstant } from "../solution/evaluator.js";
import { Refusal } from "../uniform/index.js";
import { withZero } from "./read.js";

/** The one point at which the conditions give the derivatives below `order`, and their values. */
export function readInitialValues(model: Model, order: number): { at: number; values: number[] } {
  const refusal = new Refusal("its conditions must be the initial values, all at one point");
  if (model.conditions.length !== order || model.variables[0].periodic) throw refusal;
  const values: number[] = [];
  const points = new Set<number>();
  for (const condition of model.conditions) {
    const residual = expandRestrictions(condition.residual);
    const [read, another] = collect(residual, isUnknown);
    const isPlain = isAffine(residual) && freeVariables(residual).length === 0;
    if (!isPlain || another || read?.at[0].kind !== "constant") throw refusal;
    if (contains(residual, (node) => "body" in node)) throw refusal;
    const [derivative] = read.derivative;
    const value = evaluateConstant(negate(divide(withZero(residual), partial(residual, read))));
    if (derivative >= order || derivative in values || !Number.isFinite(value)) throw refusal;
    values[derivative] = value;
    points.add(read.at[0].value);
  }
  if (points.size > 1) throw refusal;
  const [at = model.variables[0].interval[0]] = points;
  return { at, values };
}

export function readValuesAtStart(model: Model, order: number): number[] {
  const { at, values } = readInitialValues(model, order);
  if (at === model.variables[0].interval[0]) return values;
  throw new Refusal("its initial values must be at the start of the interval");
}
