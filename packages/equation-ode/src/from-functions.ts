import type { Feature, Interval, NonlocalTerm } from "@dyadic/core";
import { differencedMap } from "@dyadic/linalg";
import { type OdeSystem, type Reading, sum } from "./system.js";

/** `values` holds the jet (each unknown's derivatives from 0 up), the scalars and the terms. */
export type PointFunction<Result> = (x: number, values: readonly number[]) => Result;

/** What a condition may ask of the solution. It must ask the same questions in every call. */
export interface Probe {
  at(x: number, derivative?: number, unknown?: number): number;
  /** A term with fixed limits, such as `defineIntegral` of `@dyadic/equation-integral` makes. */
  integral(term: NonlocalTerm): number;
  scalar(index: number): number;
}

export interface OdeProblem {
  readonly interval: Interval;
  /** The highest derivative of the one unknown, or of each. */
  readonly order: number | readonly number[];
  readonly residual: PointFunction<number | readonly number[]>;
  readonly conditions?: (solution: Probe) => readonly number[];
  /** A first guess for each unknown constant. */
  readonly scalars?: readonly number[];
  readonly terms?: readonly NonlocalTerm[];
  readonly breakpoints?: readonly number[];
  /** Plain functions can only be sampled: list whatever is narrower than 1% of the interval. */
  readonly features?: readonly Feature[];
}

/** Cells of the first mesh, which must sample functions about which nothing else is known. */
const FIRST_CELLS = 16;

/** A system from plain functions, whose derivatives are taken by central differences. */
export function defineOde(problem: OdeProblem): OdeSystem {
  const {
    interval,
    scalars = [],
    terms = [],
    breakpoints,
    conditions = (): number[] => [],
  } = problem;
  const orders = typeof problem.order === "number" ? [problem.order] : problem.order;
  const local = 1 + sum(orders) + orders.length + scalars.length;

  const readings: Reading[] = [];
  const count = conditions({
    at: (at, derivative = 0, unknown = 0) =>
      readings.push({ kind: "point", at, derivative, unknown }),
    integral: (term) => readings.push({ kind: "integral", term }),
    scalar: (index) => scalars[index],
  }).length;
  const replay = (values: readonly number[]): readonly number[] => {
    let next = 0;
    const read = (): number => values[next++];
    return conditions({
      at: read,
      integral: read,
      scalar: (index) => values[readings.length + index],
    });
  };

  const width = (interval[1] - interval[0]) / FIRST_CELLS;
  const everywhere = Array.from({ length: FIRST_CELLS }, (_, i) => ({
    at: interval[0] + (i + 0.5) * width,
    width: width / 3,
  }));
  return {
    interval,
    orders,
    scalars,
    terms,
    breakpoints,
    features: [...everywhere, ...(problem.features ?? [])],
    equations: differencedMap(local + terms.length, orders.length, 1, ([x, ...values]) =>
      [problem.residual(x, values)].flat(),
    ),
    readings,
    conditions: differencedMap(readings.length + scalars.length, count, 0, replay),
  };
}
