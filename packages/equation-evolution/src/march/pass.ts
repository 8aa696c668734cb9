import type { Interval } from "@dyadic/core";
import { largestMagnitude } from "@dyadic/linalg";
import type { EvolveOptions, Frame, Halt, Interruption } from "../api.js";
import { valuesOn } from "../grid/basis.js";
import { clearJumps } from "../plane/jumps.js";
import { type EvolutionProblem, highestOrders } from "../problem.js";
import { March } from "./march.js";
import { NOISE, type Resolution } from "./resolution.js";
import { bytesOf, type Slab, seriesAt, slabField } from "./slab.js";

/** Two resolutions, of which one is kept and the other checks it. */
export interface Plan {
  readonly kept: Resolution;
  readonly check: Resolution;
  /** The error of the kept march is at most this many times its distance from the other. */
  readonly share: number;
}

/** The state of the comparison at the end of a slab. */
interface Reading {
  readonly time: number;
  readonly estimate: number;
}

const MOST_BYTES = 300e6;
const MOST_UNALIASED = 256;
const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** Where the two marches differ by more than this, neither is a solution any longer. */
const MEANINGLESS = 0.01;

export function frameOf(
  { timeAxis, space, unknowns }: EvolutionProblem,
  slabs: readonly Slab[],
): Frame {
  const fields = unknowns.map((_, j) => slabField(slabs, j, timeAxis ?? space.length));
  return { start: slabs[0].start, end: slabs[slabs.length - 1].end, fields };
}

/** Two independent marches side by side, so that neither need be stored to be compared. */
export class Pass {
  readonly plan: Plan;
  slabs: Slab[] = [];
  interruption: Interruption | undefined;
  size = 0;
  /** A factor on the estimate, where the kept march may be no better than its check. */
  doubt = 1;
  readonly magnitudes: number[];
  readonly kept: March;
  private readonly check: March;
  private readonly problem: EvolutionProblem;
  private readonly options: EvolveOptions;
  private readonly stage: string;
  private readonly first: Slab;
  private readonly distances: number[];
  private readonly readings: Reading[] = [];
  private unaliased: readonly number[] | undefined;
  private checking: Slab | undefined;
  /** The magnitudes once every unknown has one. */
  private early: number[] | undefined;

  constructor(problem: EvolutionProblem, plan: Plan, options: EvolveOptions, stage: string) {
    this.stage = stage;
    this.plan = plan;
    this.problem = problem;
    this.options = options;
    this.kept = new March(problem, plan.kept, options.integrator, () => this.report());
    this.check = new March(problem, plan.check, options.integrator, () => this.report());
    this.check.watch.partner = this.kept.watch;
    this.kept.watch.partner = this.check.watch;
    this.first = this.kept.instant();
    this.magnitudes = problem.unknowns.map(() => 0);
    this.distances = problem.unknowns.map(() => 0);
  }

  get estimate(): number {
    return this.doubt * (this.readings.at(-1)?.estimate ?? Infinity);
  }

  get reached(): number {
    return this.readings.at(-1)?.time ?? this.first.start;
  }

  get windows(): Interval[] {
    const all = [...this.kept.windows, ...this.check.windows].sort(
      (a, b) => a[0] - b[0] || b[1] - a[1],
    );
    return all.filter(([start], k) => k === 0 || start > all[k - 1][0]);
  }

  /** For each axis, the widest cell that carries the waves which ended the pass. */
  get widest(): readonly number[] | undefined {
    return this.kept.watch.widest ?? this.check.watch.widest ?? this.unaliased;
  }

  /** What has been kept, or else the initial state. */
  result(): Frame {
    return frameOf(this.problem, this.slabs.length > 0 ? this.slabs : [this.first]);
  }

  accurateUntil(tolerance: number): number {
    return (
      this.readings.findLast(({ estimate }) => this.doubt * estimate <= tolerance)?.time ??
      this.first.start
    );
  }

  /** `onSlab` is given each slab with the estimate so far, on the scales that the march expects. */
  run(onSlab: (slab: Slab, estimate: number) => void): this {
    const { problem, kept, options } = this;
    const [start, end] = problem.time.interval;
    const objects = (slab: Slab): boolean => options.objects?.(frameOf(problem, [slab])) ?? false;
    if (objects(this.first)) return this.interrupt({ reason: "objection" });
    this.compare(this.first, undefined, start);
    // Without diffusion nothing is smoothed, so a slow pace will not pick up.
    const isHyperbolic =
      problem.form.kind !== "torus" &&
      highestOrders(problem.form.equations, 0).every(
        (order, j) => order <= problem.unknowns[j].order,
      );
    let bytes = 0;
    while (this.reached < end) {
      const slab = kept.advance();
      if (slab === undefined) return this.interrupt(kept.halt ?? { reason: "step" });
      if (objects(slab)) return this.interrupt({ reason: "objection" });
      const within =
        slab.start + (slab.end - slab.start) * (0.1 + 0.8 * ((kept.steps * GOLDEN) % 1));
      for (const time of [within, slab.end]) {
        while (this.checking === undefined || this.checking.end < time) {
          this.checking = this.check.advance();
          if (this.checking === undefined)
            return this.interrupt(this.check.halt ?? { reason: "step" });
        }
        this.compare(slab, this.checking, time);
      }
      const estimate = this.relativeTo(this.magnitudes);
      const expected = this.relativeTo(
        this.magnitudes.map((size, j) => Math.max(size, this.plan.kept.floors[j])),
      );
      if (this.readings.length === 0 && this.aliases(expected))
        return this.interrupt({ reason: "data" });
      this.readings.push({ time: slab.end, estimate: slab.end < end ? expected : estimate });
      if (isHyperbolic && expected > (options.tolerance ?? 1e-6)) kept.budget.hurry();
      this.early ??= kept.scales();
      this.size = Math.max(this.size, kept.space.size);
      if (options.keep === false) this.slabs = [];
      else bytes += bytesOf(slab);
      this.slabs.push(slab);
      onSlab(slab, expected);
      if (bytes > MOST_BYTES && slab.end < end) return this.interrupt({ reason: "memory" });
      if (this.report() && slab.end < end) return this.interrupt({ reason: "stopped" });
    }
    return this;
  }

  /** Tells the monitor how far the pass has come. True if it is to stop. */
  private report(): boolean {
    const [start, end] = this.problem.time.interval;
    const { time = start, estimate } = this.readings.at(-1) ?? {};
    const progress = {
      stage: this.stage,
      size: this.size,
      errorEstimate: estimate,
      fraction: (time - start) / (end - start),
    };
    return this.options.monitor?.(progress) === "stop";
  }

  /** Fourier grids show no sign of data that alias, except that they differ after the first step. */
  private aliases(estimate: number): boolean {
    const { kept, check } = this.plan;
    const [bases] = this.kept.grid.bases;
    const canRefine = kept.cap === undefined && bases.some(({ size }) => size < MOST_UNALIASED);
    if (this.problem.form.kind !== "torus" || !canRefine || estimate < 10 * check.tolerance)
      return false;
    this.unaliased = bases.map(({ cells: { edges } }) => (edges[1] - edges[0]) / 1.9);
    return true;
  }

  private relativeTo(magnitudes: readonly number[]): number {
    const most = Math.max(...magnitudes);
    const errors = this.distances.map((distance, j) => {
      const isZero =
        magnitudes[j] === 0 || (this.plan.kept.vanishing[j] && magnitudes[j] < NOISE * most);
      return (this.plan.share * distance) / (isZero ? most || 1 : magnitudes[j]);
    });
    const order = Math.max(2, ...highestOrders(this.problem.form.equations, 0));
    const rounding = 4 ** order * Number.EPSILON * Math.sqrt(this.kept.steps);
    return Math.max(...errors, this.kept.defect, rounding) || Infinity;
  }

  private compare(slab: Slab, other: Slab | undefined, time: number): void {
    const isExcused = this.windows.some(([start, end]) => time >= start && time < end);
    const phase = (this.readings.length * GOLDEN + (time === slab.end ? 0.5 : 0.25)) % 1;
    slab.bases.forEach((bases, j) => {
      if (isExcused && this.problem.unknowns[j].order === 0) return;
      const points = bases.map((basis, axis) => {
        const rival = other?.bases[j][axis] ?? basis;
        return (rival.size > basis.size ? rival : basis).probes(phase);
      });
      const values = valuesOn(bases, seriesAt(slab, j, time), points);
      this.magnitudes[j] = Math.max(this.magnitudes[j], largestMagnitude(values));
      if (other === undefined || isExcused) return;
      const others = valuesOn(other.bases[j], seriesAt(other, j, time), points);
      const gaps = others.map((value, p) => value - values[p]);
      const distance = largestMagnitude(
        clearJumps(gaps, points, this.problem, this.plan.kept.jumps),
      );
      this.distances[j] = Math.max(this.distances[j], distance);
    });
  }

  /** Ends the pass, and drops the last slabs if the marches no longer agreed on them. */
  private interrupt(cause: Halt): this {
    const growth = Math.max(
      ...this.kept.scales().map((scale, j) => scale / (this.early?.[j] ?? scale)),
    );
    this.interruption = { ...cause, time: this.reached, growth };
    const bar = Math.max(MEANINGLESS, this.options.tolerance ?? 0);
    const sound = this.readings.findLastIndex(({ estimate }) => estimate <= bar) + 1;
    if (this.options.keep !== false) {
      this.readings.length = sound;
      this.slabs.length = sound;
    }
    return this;
  }
}
