import type { ImplicitSystem, Step } from "@dyadic/core";
import { InputError, type Interval } from "@dyadic/core";
import { addMultiple } from "@dyadic/linalg";
import { findCell, legendreValues } from "@dyadic/piecewise";
import { radauStepper } from "./radau.js";

export interface IntegrateOptions {
  readonly interval: Interval;
  /** Components that algebraic equations govern need only be guesses. */
  readonly initial: ArrayLike<number>;
  /** The initial time derivative, for a system of second order. */
  readonly velocity?: ArrayLike<number>;
  /** For the relative error within each step; 1e-8 by default. */
  readonly tolerance?: number;
  /** 3, 5 or 7; 5 by default. */
  readonly stages?: number;
  /** Set this below the length of any pulse in the data. A tenth of the interval by default. */
  readonly longestStep?: number;
  /** 100,000 by default. */
  readonly maxSteps?: number;
  /** Given each step as it is taken; "stop" ends the march. */
  readonly onStep?: (step: Step) => "stop" | undefined;
  /** With `false`, only the last step can be evaluated afterwards. */
  readonly keep?: boolean;
}

export type IntegrateStop =
  "finished" | "inconsistent" | "step-too-small" | "step-limit" | "stopped";

export interface Trajectory {
  readonly reason: IntegrateStop;
  /** The time reached, and the state there. */
  readonly time: number;
  readonly state: Float64Array;
  readonly steps: number;
  /** The state at any time up to the one reached. */
  at(time: number): Float64Array;
}

function checkOptions({ size, order }: ImplicitSystem, options: IntegrateOptions): void {
  const { interval, initial, velocity, tolerance = 1e-8, longestStep = 1 } = options;
  const insist = (holds: boolean, message: string): void => {
    if (!holds) throw new InputError("bad-value", message);
  };
  const fits = (values: ArrayLike<number> | undefined): boolean =>
    values?.length === size && Array.from(values).every(Number.isFinite);
  const span = interval[1] - interval[0];
  insist(span > 0 && Number.isFinite(span), "The interval must be finite, and run forwards.");
  insist(fits(initial), `The initial state must be ${size} finite numbers.`);
  insist(order !== 2 || fits(velocity), `The initial velocity must be ${size} finite numbers.`);
  insist(tolerance >= 1e-14 && tolerance < 1, "The tolerance must be from 1e-14 up to 1.");
  insist(longestStep > 0, "The longest step must be positive.");
}

function stateAt(steps: readonly Step[], edges: readonly number[], time: number): Float64Array {
  const [first, last] = [edges[0], edges[edges.length - 1]];
  if (steps.length === 0 || !(time >= first && time <= last)) {
    throw new InputError(
      "bad-value",
      `The solution is known on [${first}, ${last}], not at ${time}.`,
    );
  }
  const { start, end, series } = steps[findCell(edges, time)];
  const values = new Float64Array(series.length);
  legendreValues((time - start) / (end - start), 0, values);
  const state = new Float64Array(series[0].length);
  values.forEach((value, n) => {
    addMultiple(state, value, series[n]);
  });
  return state;
}

/** Marches over an interval by Radau IIA, with the step controlled. */
export function integrate(system: ImplicitSystem, options: IntegrateOptions): Trajectory {
  checkOptions(system, options);
  const [start, end] = options.interval;
  const { tolerance = 1e-8, longestStep = (end - start) / 10, maxSteps = 100_000 } = options;
  const stepper = radauStepper(system, options.stages);
  const given = [options.initial, options.velocity].filter((values) => values !== undefined);
  let kept: Step[] = [];
  let steps = 0;

  const march = (): IntegrateStop => {
    const jets = given.map((values) => Float64Array.from(values));
    if (!stepper.restart(start, jets, end - start, tolerance)) return "inconsistent";
    while (stepper.time < end) {
      if (steps >= maxSteps) return "step-limit";
      const isNear = end - stepper.time <= 1.01 * longestStep;
      const limit = isNear ? end : stepper.time + longestStep;
      const step = stepper.propose({ limit, tolerance, shortest: 1e-30 * (end - start) });
      if (step === undefined) return "step-too-small";
      stepper.accept(step);
      steps++;
      if (options.keep === false) kept = [];
      kept.push(step);
      if (options.onStep?.(step) === "stop") return "stopped";
    }
    return "finished";
  };

  const reason = march();
  const edges = [...kept.map((step) => step.start), stepper.time];
  const { time, jets } = stepper;
  return { reason, time, state: jets[0], steps, at: (when) => stateAt(kept, edges, when) };
}
