import {
  type Feature,
  InputError,
  type Interval,
  type NonlocalTerm,
  type PointwiseMap,
} from "@dyadic/core";
import { largest } from "./discrete/trial-space.js";
import { type OdeSystem, type Reading, sum } from "./system.js";

/** `values` holds the jet (each unknown's derivatives from 0 up), the scalars and the terms. */
export type PointFunction<Result> = (x: number, values: readonly number[]) => Result;

/** What a condition may ask of the solution. It must ask the same questions in every call. */
export interface Probe {
  at(x: number, derivative?: number, unknown?: number): number;
  integral(integrand: PointFunction<number>, from: number, to: number): number;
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
  const pointwise = (
    f: PointFunction<number | readonly number[]>,
    inputs: number,
    outputs: number,
  ): PointwiseMap => differenced(inputs, outputs, 1, ([x, ...values]) => [f(x, values)].flat());

  const readings: Reading[] = [];
  const count = conditions({
    at: (at, derivative = 0, unknown = 0) =>
      readings.push({ kind: "point", at, derivative, unknown }),
    integral: (integrand, from, to) =>
      readings.push({ kind: "integral", from, to, integrand: pointwise(integrand, local, 1) }),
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
    equations: pointwise(problem.residual, local + terms.length, orders.length),
    readings,
    conditions: differenced(readings.length + scalars.length, count, 0, replay),
  };
}

/** `f` as a map, with derivatives by every input from `firstVaried` on. */
function differenced(
  inputs: number,
  outputs: number,
  firstVaried: number,
  f: (point: readonly number[]) => readonly number[],
): PointwiseMap {
  const pattern: { output: number; input: number }[] = [];
  for (let input = firstVaried; input < inputs; input++) {
    for (let output = 0; output < outputs; output++) pattern.push({ output, input });
  }
  const pointOf = (batch: Float64Array, p: number, count: number): number[] =>
    Array.from({ length: inputs }, (_, j) => batch[j * count + p]);
  return {
    inputs,
    outputs,
    pattern,
    values(batch, results, count) {
      for (let p = 0; p < count; p++) {
        const values = f(pointOf(batch, p, count));
        if (values.length !== outputs) {
          throw new InputError(
            "bad-value",
            `A function returned ${values.length} residuals where ${outputs} are needed.`,
          );
        }
        for (let i = 0; i < outputs; i++) results[i * count + p] = values[i];
      }
    },
    partials(batch, results, count) {
      for (let input = firstVaried; input < inputs; input++) {
        const typical = largest(batch, input * count, (input + 1) * count);
        for (let p = 0; p < count; p++) {
          const slopes = centralSlopes(f, pointOf(batch, p, count), input, typical);
          for (let i = 0; i < outputs; i++)
            results[((input - firstVaried) * outputs + i) * count + p] = slopes[i];
        }
      }
    },
  };
}

/** A value that is tiny beside the other terms gives no step that registers, so the step grows. */
function centralSlopes(
  f: (point: readonly number[]) => readonly number[],
  point: number[],
  input: number,
  typical: number,
): number[] {
  const centre = point[input];
  let step = 2 ** Math.floor(Math.log2(1e-5 * (Math.max(Math.abs(centre), 1e-2 * typical) || 1)));
  for (;;) {
    const [below, above] = [-step, step].map((shift) => f(point.with(input, centre + shift)));
    const changes = above.map((value, i) => value - below[i]);
    const registers = changes.some(
      (change, i) => !(Math.abs(change) <= 1e-10 * Math.abs(above[i])),
    );
    if (registers || step > 1e-6) return changes.map((change) => change / (2 * step));
    step = Math.min(2 ** -19, step * 2 ** 16);
  }
}
