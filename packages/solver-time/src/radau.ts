import type { ImplicitSystem, Step, Stepper, StepRequest } from "@dyadic/core";
import { InputError } from "@dyadic/core";
import { Collocation } from "./collocation.js";
import { radauTableau } from "./tableau.js";

/** A step of this part of the time scale moves only what the algebraic equations govern. */
const INSTANT = 1e-20;
const MOST_LINEARISATIONS = 30;
const ROUNDING = 4 * Number.EPSILON;

/**
 * Radau IIA with 3, 5 or 7 stages, of order 5, 9 or 13 (Hairer and Wanner 1999, "Stiff
 * differential equations solved by Radau methods"). Call `restart` first.
 */
export function radauStepper(system: ImplicitSystem, stages = 5): Stepper {
  if (![3, 5, 7].includes(stages)) {
    throw new InputError("bad-value", `Radau IIA has 3, 5 or 7 stages here, not ${stages}.`);
  }
  return new RadauStepper(system, stages);
}

class RadauStepper implements Stepper {
  time = 0;
  jets: readonly Float64Array[] = [];
  private system: ImplicitSystem;
  private readonly stages: number;
  private duration = 1;
  /** The length to try next, and the one to try once the last proposal is accepted. */
  private length = 0;
  private following = 0;
  /** The latest polynomial, from which the stages are predicted. */
  private guide: Step | undefined;
  /** The length that the error of the last accepted step called for, and that of the proposal. */
  private ideal = 0;
  private proposedIdeal = 0;

  constructor(system: ImplicitSystem, stages: number) {
    this.system = system;
    this.stages = stages;
  }

  restart(
    time: number,
    jets: readonly Float64Array[],
    duration: number,
    tolerance: number,
  ): boolean {
    const { system } = this;
    this.time = time;
    this.jets = [jets[0], jets[1] ?? new Float64Array(system.size)];
    this.duration = duration;
    this.length = duration / 64;
    this.guide = undefined;
    this.ideal = 0;
    const euler = new Collocation(system, radauTableau(1), time, INSTANT * duration, this.jets);
    for (let k = 0; k < MOST_LINEARISATIONS && euler.factor(); k++) {
      if (!euler.iterate(tolerance / 100, tolerance, system.approximate ? 60 : 1)) continue;
      const [settled] = euler.step(time).jets;
      // A multiplier has taken the impulse that moved the others.
      const state = settled.map((value, i) => (euler.weights[i] === 0 ? jets[0][i] : value));
      this.jets = [state, this.jets[1]];
      return true;
    }
    return false;
  }

  propose({
    limit,
    tolerance,
    slack = 1,
    precision = 0.02,
    shortest,
  }: StepRequest): Step | undefined {
    const { system, time, stages } = this;
    const most = system.approximate ? 100 : 10;
    let growth = 4;
    while (true) {
      const room = limit - time;
      const end = this.length >= 0.95 * room ? limit : time + this.length;
      const length = end - time;
      if (end < limit && !(length > Math.max(shortest, 8 * ROUNDING * Math.abs(time)))) return;

      const equations = new Collocation(system, radauTableau(stages), time, length, this.jets);
      if (this.guide !== undefined) equations.predict(this.guide);
      if (
        !equations.factor() ||
        !equations.iterate(this.goal(precision * tolerance, length), tolerance, most)
      ) {
        // A failure at the end of a long extrapolation may be the prediction's fault.
        if (growth === 1) this.guide = undefined;
        this.length = length / 2;
        growth = 1;
        continue;
      }
      const error = equations.error() / (tolerance * slack);
      const factor = 0.85 * error ** (-1 / (stages + 1));
      this.guide = equations.step(end);
      if (!(error <= 1)) {
        this.length = length * Math.max(factor || 0, 0.1);
        growth = 1;
        continue;
      }
      if (equations.iterations > 0.6 * most) growth = 1;
      // Steps that have been shrinking or growing will go on doing so (Gustafsson 1994).
      this.proposedIdeal = factor < 2 ? length * factor : 0;
      const trend = this.proposedIdeal > 0 && this.ideal > 0 ? this.proposedIdeal / this.ideal : 1;
      const next = length * Math.min(growth, factor * Math.min(Math.max(trend, 0.7), 1.2));
      this.following = factor > growth ? Math.max(next, this.length) : next;
      return this.guide;
    }
  }

  accept(step: Step): void {
    this.time = step.end;
    this.jets = step.jets;
    this.length = this.following;
    this.ideal = this.proposedIdeal;
  }

  move(system: ImplicitSystem, transfer: (vector: Float64Array) => Float64Array): void {
    const { guide } = this;
    this.system = system;
    this.jets = this.jets.map(transfer);
    this.guide = guide && { ...guide, series: guide.series.map(transfer), jets: [] };
  }

  /** Errors of iteration add up from step to step, and at second order they alter the velocity. */
  private goal(allowed: number, length: number): number {
    const share = this.system.order === 2 ? Math.max(1e-3, Math.min(1, length / this.duration)) : 1;
    return Math.max(ROUNDING, allowed * share);
  }
}
