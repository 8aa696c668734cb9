import type { Field, Interval } from "@dyadic/core";
import { InputError } from "@dyadic/core";
import { createMatrix, type Matrix } from "@dyadic/linalg";
import { legendreMatrix, patchField } from "@dyadic/piecewise";
import type { EvolutionProblem, LineForm } from "../problem.js";

/** A problem in one bounded space variable. */
export interface SpaceTimeProblem extends EvolutionProblem {
  readonly form: LineForm;
}

export type IterationStop = "converged" | "diverged" | "iteration-limit";

export interface IterationResult {
  readonly fields: readonly Field[];
  readonly reason: IterationStop;
  readonly updates: number;
  /** The size of the last update, relative to the solution. */
  readonly lastUpdate: number;
}

const TERMS = [4, 32];

export function requireTerms(terms: number): void {
  if (Number.isInteger(terms) && terms >= TERMS[0] && terms <= TERMS[1]) return;
  throw new InputError(
    "bad-value",
    `The series has ${TERMS.join(" to ")} terms in each variable, not ${terms}.`,
  );
}

/** The intervals of space and of time. */
export function intervalsOf({ space, time }: SpaceTimeProblem): [Interval, Interval] {
  return [space[0].interval, time.interval];
}

export function stretched(nodes: Float64Array, [start, end]: Interval): Float64Array {
  return nodes.map((s) => (s === 1 ? end : start + (end - start) * s));
}

/** From Legendre coefficients on an interval to a derivative at nodes, which are given on [0, 1]. */
export function derivativeAt(nodes: Float64Array, [start, end]: Interval, order: number): Matrix {
  const { data } = legendreMatrix(nodes, nodes.length, order);
  return createMatrix(
    nodes.length,
    nodes.length,
    data.map((value) => value / (end - start) ** order),
  );
}

/** `series` has a row for each degree in space, and a column for each degree in time. */
export function seriesField(problem: SpaceTimeProblem, series: Float64Array, terms: number): Field {
  const axes = intervalsOf(problem).map((interval) => ({
    edges: Float64Array.from(interval),
    terms,
  }));
  if (problem.timeAxis !== 0) return patchField([{ axes, coefficients: series }]);
  const coefficients = series.map((_, at) => series[(at % terms) * terms + Math.floor(at / terms)]);
  return patchField([{ axes: axes.toReversed(), coefficients }]);
}

/** The initial value or velocity of an unknown at points. */
export function initialAt(
  { unknowns }: SpaceTimeProblem,
  unknown: number,
  order: number,
  points: Float64Array,
): Float64Array {
  const values = new Float64Array(points.length);
  unknowns[unknown].initial[order]?.(points, values, points.length);
  return values;
}

/** The initial data carried on in time, at a grid of points. */
export function startingValues(
  problem: SpaceTimeProblem,
  unknown: number,
  [x, t]: readonly Float64Array[],
): Float64Array {
  const [values, velocities] = [0, 1].map((order) => initialAt(problem, unknown, order, x));
  return Float64Array.from({ length: x.length * t.length }, (_, at) => {
    const i = Math.floor(at / t.length);
    return values[i] + velocities[i] * (t[at % t.length] - problem.time.interval[0]);
  });
}
