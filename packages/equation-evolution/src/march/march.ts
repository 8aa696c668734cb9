import type { ImplicitSystem, Integrator, Interval, Step, Stepper } from "@dyadic/core";
import { largestMagnitude } from "@dyadic/linalg";
import { hidesFeature } from "@dyadic/piecewise";
import type { Halt } from "../api.js";
import { firstGrid } from "../grid/first-grid.js";
import type { Grid } from "../grid/grid.js";
import type { EvolutionProblem } from "../problem.js";
import { justInside, type Series, type Space } from "../space.js";
import { StabilityWatch } from "../stability/watch.js";
import { Budget } from "./budget.js";
import { NOISE, type Resolution } from "./resolution.js";
import type { Slab } from "./slab.js";

/** A step is taken again on a finer grid when a detail is this far above the tolerance. */
const REJECTION = 4;
/** Cells are merged when the detail of the result is this far below it. */
const MERGING = 1 / 30;
/** Rounding leaves details of this size in fitted data, however fine the grid. */
const FIT_ROUNDING = 5e-13;
const PROBING_STEPS = 3;

/** One pass through time, on a grid that follows the solution. */
export class March {
  grid: Grid;
  space: Space;
  halt: Halt | undefined;
  steps = 0;
  /** The largest magnitude of each unknown so far. */
  readonly peaks: number[];
  /** The magnitudes of the initial data. */
  readonly given: readonly number[];
  /** Stretches of time that follow a jump in the data. */
  readonly windows: Interval[] = [];
  /** The largest relative change made to data that disagree, outside those windows. */
  defect = 0;
  readonly watch: StabilityWatch;
  private readonly problem: EvolutionProblem;
  private readonly resolution: Resolution;
  private readonly stepper: Stepper;
  readonly budget: Budget;
  private readonly duration: number;
  /** The times between which the data are smooth, and the position of the present stretch. */
  private readonly breaks: readonly number[];
  private stretch = 0;
  /** Until the stretch's first step is taken: the state and velocity from which it starts. */
  private anchor: readonly Series[] | undefined;

  constructor(
    problem: EvolutionProblem,
    resolution: Resolution,
    integrator: Integrator,
    shouldStop?: () => boolean,
  ) {
    const { interval, breakpoints = [] } = problem.time;
    this.problem = problem;
    this.resolution = resolution;
    this.breaks = [interval[0], ...breakpoints, interval[1]];
    this.duration = interval[1] - interval[0];
    this.watch = new StabilityWatch(problem, integrator, resolution.tolerance);
    this.budget = new Budget(interval, shouldStop);
    this.peaks = problem.unknowns.map(() => 0);
    this.grid = firstGrid(problem, resolution);
    const isResolved = this.fitData();
    this.given = [...this.peaks];
    this.space = this.grid.discretize();
    this.stepper = integrator(this.system(), resolution.stages);
    if (this.settle() && !isResolved && problem.space.length > 1 && resolution.cap === undefined) {
      this.halt = { reason: "data" };
    }
    if (this.halt === undefined) this.begin(!isResolved);
  }

  get time(): number {
    return this.stepper.time;
  }

  /** The present state, held constant for an instant. */
  instant(): Slab {
    const { time } = this;
    const end = time + Math.max(1e-12 * this.duration, 64 * Number.EPSILON * Math.abs(time));
    const series = this.space.toSeries(this.stepper.jets[0]).map((own) => [own]);
    return { start: time, end, bases: this.grid.bases, series };
  }

  /** The magnitudes to which errors are relative. An unknown that is zero takes the others'. */
  scales(series: Series = []): number[] {
    const { floors, vanishing, reckless } = this.resolution;
    const own = this.peaks.map((peak, j) =>
      Math.max(peak, floors[j], j < series.length ? this.grid.magnitude(series[j]) : 0),
    );
    const most = Math.max(...own) || 1;
    const isZero = (scale: number, j: number): boolean =>
      scale < (vanishing[j] ? NOISE * most : 1e-200);
    return own.map((scale, j) =>
      isZero(scale, j) ? most : Math.max(scale, reckless ? 1e-10 * most : 0),
    );
  }

  /** Takes one step; `undefined` at the end, or once there is a `halt`. */
  advance(): Slab | undefined {
    if (this.time === this.breaks.at(-1) || this.halt !== undefined) return undefined;
    if (this.time === this.breaks[this.stretch + 1]) {
      this.stretch++;
      this.anchor = this.stepper.jets.map((vector) => this.space.toSeries(vector));
      if (this.settle()) this.begin(false);
    }
    const step = this.halt === undefined ? this.resolvedStep() : undefined;
    if (step === undefined) return undefined;

    const { space, resolution } = this;
    const allowed = this.scales(space.toSeries(step.jets[0])).map(
      (scale) => scale * Math.max(1e-2, resolution.harmless),
    );
    const fault = resolution.reckless ? undefined : space.endFault?.(step.jets[0], allowed);
    if (fault !== undefined)
      return this.stop({ reason: `${fault.kind}-condition`, end: fault.end });
    this.stepper.accept(step);
    this.steps++;
    this.anchor = undefined;
    const watched = this.watched(step);
    this.note(watched);
    const slab = this.slabOf(step);
    if (this.slack() === 1) this.adapt(watched, resolution.tolerance * MERGING);
    return slab;
  }

  private stop(halt: Halt): undefined {
    this.halt = halt;
    return undefined;
  }

  private system(): ImplicitSystem {
    const { space, budget } = this;
    const within = (time: number): number => {
      const [start, end] = [this.breaks[this.stretch], this.breaks[this.stretch + 1]];
      return Math.min(Math.max(time, justInside(start, end)), justInside(end, start));
    };
    return {
      size: space.size,
      order: Math.max(...this.problem.unknowns.map(({ order }) => order)),
      approximate: space.approximate,
      residual(time, jets, output) {
        if (budget.spend(space.cost)) space.residual(within(time), jets, output);
        else output.fill(Number.NaN);
      },
      linearize: (time, jets) =>
        budget.spend(4 * space.cost)
          ? space.linearize(within(time), jets, this.scales())
          : () => undefined,
      weigh: (state, weights) => {
        space.spread(
          this.scales(space.toSeries(state)).map((scale) => 1 / scale),
          weights,
        );
      },
      norm: space.norm?.bind(space),
    };
  }

  private note(series: Series): void {
    this.peaks.forEach((peak, j) => {
      this.peaks[j] = Math.max(peak, this.grid.magnitude(series[j]));
    });
  }

  /** Refines the first grid until it holds the initial data. False if a limit prevents that. */
  private fitData(): boolean {
    const tolerance = Math.max(this.resolution.tolerance, FIT_ROUNDING);
    const zero = (_inputs: Float64Array, outputs: Float64Array): void => void outputs.fill(0);
    while (true) {
      const { grid } = this;
      this.anchor = [0, 1].map((k) =>
        this.problem.unknowns.map(({ initial }, j) => grid.fit(j, initial[k] ?? zero)),
      );
      const [values, velocities] = this.anchor;
      const own = this.scales(values);
      const speeds = velocities.map((series, j) =>
        Math.max(grid.magnitude(series), largestMagnitude(values[j]) / this.duration, 1e-200),
      );
      const [all, scales] = [this.anchor.flat(), [...own, ...speeds]];
      this.grid = grid.adapted(all, scales, tolerance, 0);
      if (this.grid !== grid) continue;
      this.note(values);
      return grid.detail(all, scales) <= REJECTION * tolerance;
    }
  }

  /** Starts the present stretch from its anchor, with the algebraic equations met. */
  private settle(): boolean {
    const jets = (this.anchor ?? []).map((series) => this.space.fromSeries(series));
    const start = this.breaks[this.stretch];
    if (this.stepper.restart(start, jets, this.duration, this.resolution.tolerance)) return true;
    this.halt = { reason: this.budget.isStopped ? "stopped" : "inconsistent" };
    return false;
  }

  /** Opens a window if settling has had to change an unknown that was given. */
  private begin(isRough: boolean): void {
    const { form, unknowns } = this.problem;
    const settled = this.space.toSeries(this.stepper.jets[0]);
    const scales = this.scales(settled);
    const changes = settled.map((series, j) => {
      const change = series.map((value, i) => value - (this.anchor?.[0][j][i] ?? 0));
      return unknowns[j].order === 0 ? 0 : largestMagnitude(change) / scales[j];
    });
    const change = Math.max(...changes);
    this.note(settled);
    // Under a term such as u_xxt a jump is not smoothed away, and mending it alters the solution.
    const persists = form.equations.jets.some(
      ({ unknown, derivative }) =>
        derivative.at(-1) === unknowns[unknown].order &&
        unknowns[unknown].order > 0 &&
        derivative.slice(0, -1).some((d) => d > 0),
    );
    if (this.resolution.reckless) return;
    if (!persists && (isRough || change > this.resolution.harmless)) this.openWindow();
    else this.defect = Math.max(this.defect, change);
  }

  /** Grades the grid for the layer that the jump will have become within the window. */
  private openWindow(): void {
    const start = this.time;
    const length = Math.min(
      this.resolution.window * this.duration,
      (this.breaks[this.stretch + 1] - start) / 4,
    );
    this.windows.push([start, start + length]);
    for (let isGraded = false; !isGraded; ) {
      isGraded =
        !this.probe(length / 4) || !this.adapt(this.space.toSeries(this.stepper.jets[0]), 0);
      if (!this.settle()) return;
    }
  }

  /** Takes a few uncontrolled steps. One alone would damp a jump too little to show its layer. */
  private probe(length: number): boolean {
    const { tolerance } = this.resolution;
    for (let k = 0; k < PROBING_STEPS; k++) {
      const step = this.stepper.propose({
        limit: this.time + length,
        tolerance,
        slack: Infinity,
        shortest: 1e-6 * length,
      });
      if (step === undefined) return false;
      this.stepper.accept(step);
    }
    return true;
  }

  /** How far the tolerance is relaxed now. What goes wrong early in a window has decayed by its end. */
  private slack(): number {
    if (this.resolution.reckless) return Infinity;
    const [start, end] = this.windows.at(-1) ?? [0, -Infinity];
    return this.time >= end ? 1 : ((end - start) / (this.time - start)) ** 4;
  }

  private limit(): number {
    const { time } = this;
    const [opening, closing] = this.windows.at(-1) ?? [-Infinity, -Infinity];
    const end = this.breaks[this.stretch + 1];
    let length = Math.min(this.watch.longest, this.duration / this.resolution.steps);
    if (time < closing) length = Math.max((closing - opening) / 64, 3 * (time - opening));
    const cell = { root: 0, level: 0, index: 0, left: time };
    while (hidesFeature({ ...cell, right: time + 2 * length }, this.problem.time.features ?? []))
      length /= 2;
    const last = time < closing ? closing : end;
    return time + 1.05 * length < last ? time + length : last;
  }

  /** The next step whose end the grid resolves. */
  private resolvedStep(): Step | undefined {
    const { tolerance, cap, window } = this.resolution;
    const start = this.breaks[this.stretch];
    let limit = this.limit();
    while (!this.budget.isExhausted(this.time)) {
      const [slack, { precision }] = [this.slack(), this.space];
      // A start this sharp is a jump in some derivative. A line can afford to resolve it further.
      const sharpest = (this.problem.space.length > 1 ? 0.05 : 1e-8) * window * this.duration;
      const mayOpen = this.anchor !== undefined && slack === 1;
      const shortest = mayOpen
        ? sharpest
        : Math.max(1e-30 * this.duration, 1e-11 * (this.time - start));
      const step = this.stepper.propose({ limit, tolerance, slack, precision, shortest });
      if (this.budget.isStopped) break;
      if (step === undefined) {
        if (!mayOpen) return this.stop({ reason: "step" });
        if (this.settle()) this.openWindow();
        if (this.halt !== undefined) return undefined;
        limit = this.limit();
        continue;
      }
      if (slack > 16) return step;
      const watched = this.watched(step);
      const isResolved = this.grid.detail(watched, this.repeated(watched)) <= REJECTION * tolerance;
      if (isResolved || !this.adapt(watched, 0)) {
        if (!isResolved && cap === undefined) return this.stop({ reason: "resolution" });
        const { watch } = this;
        watch.examine(step, this.grid, this.space, this.system(), this.budget.spent);
        if (watch.widest && cap === undefined) return this.stop({ reason: "instability" });
        if (step.end - step.start <= 1.5 * watch.longest) return step;
        limit = this.time + watch.longest;
        continue;
      }
      if (this.anchor !== undefined) {
        if (!this.settle()) return undefined;
        limit = step.end;
      }
    }
    return this.stop({ reason: this.budget.isStopped ? "stopped" : "work" });
  }

  /** The end of a step and its mean, since a wave may pass through zero at either. */
  private watched({ jets, series }: Step): Series {
    return [jets[0], series[0]].flatMap((vector) => this.space.toSeries(vector));
  }

  private repeated(series: Series): number[] {
    const scales = this.scales(series);
    return series.map((_, k) => scales[k % scales.length]);
  }

  /** Moves to the grid that the details call for. False if that is the present one. */
  private adapt(series: Series, merge: number): boolean {
    const { space: earlier } = this;
    const grid = this.grid.adapted(series, this.repeated(series), this.resolution.tolerance, merge);
    if (grid === this.grid) return false;
    const space = grid.discretize();
    this.grid = grid;
    this.space = space;
    this.anchor = this.anchor?.map((own) => grid.receive(own));
    this.stepper.move(this.system(), (vector) =>
      space.fromSeries(grid.receive(earlier.toSeries(vector))),
    );
    return true;
  }

  /** Keeps of a step only the terms and the digits that the tolerance needs. */
  private slabOf({ start, end, series }: Step): Slab {
    const byDegree = series.map((vector) => this.space.toSeries(vector));
    const kept = this.scales().map((scale, j) => {
      const negligible = (scale * this.resolution.tolerance) / 20;
      const sizes = byDegree.map((own) => this.grid.magnitude(own[j]));
      const terms = Math.max(2, 1 + sizes.findLastIndex((size) => size > negligible));
      return byDegree.slice(0, terms).map((own, n) => {
        const isShort = 1e-6 * sizes[n] < negligible && scale > 1e-20 && scale < 1e30;
        return isShort ? new Float32Array(own[j]) : own[j].slice();
      });
    });
    return { start, end, bases: this.grid.bases, series: kept };
  }
}
