import type { DyadicMesh } from "@dyadic/piecewise";
import { type Goal, type Resolution, resolve } from "../adaptive/resolve.js";
import type { Run, Seed } from "../adaptive/run.js";
import { initialPoint, type OdeSystem } from "../system.js";
import { type Arrival, relax, strengthen, withdrawResidual } from "./continuation.js";
import { growInterval } from "./grow.js";
import { firstMesh } from "./guess.js";
import { march } from "./march.js";
import { meetConditions, polynomials } from "./polynomial.js";
import { atGuessedScalars, atLowOrder, surplusConditions } from "./shortcuts.js";
import { followTrajectory } from "./trajectory.js";

/** What the searches that failed have learnt. */
export interface Clues {
  /** A march could not pass this point. */
  stuckAt?: number;
  /** What a march found. */
  partial?: Seed;
  /** Solutions were found with the lower-order terms at up to this part of their strength. */
  strength?: number;
}

/** A solution that is still unresolved on this many more cells is likely an artefact of the mesh. */
const DIRECT_CELLS = 300;

/** Tries one way of solving after another, the quickest first. */
export class Search {
  readonly clues: Clues = {};
  private readonly run: Run;
  private readonly system: OdeSystem;
  private readonly goal: Goal;
  private readonly guess?: Seed;
  private readonly mesh: DyadicMesh;

  constructor(run: Run, system: OdeSystem, goal: Goal, guess?: Seed) {
    this.run = run;
    this.system = system;
    this.goal = goal;
    this.guess = guess;
    this.mesh = guess?.mesh ?? firstMesh(system);
  }

  *outcomes(): Generator<Resolution> {
    const { system, guess, mesh } = this;
    const fitted = guess === undefined && !system.linear ? meetConditions(system) : undefined;
    const start = guess ?? (fitted ? { mesh, iterate: fitted } : this.polynomial(0));
    const origin = initialPoint(system);
    if (origin !== undefined && (yield* this.byMarching(origin, start))) return;
    if (system.linear) {
      yield this.finish({ mesh });
      return;
    }
    // Zero is often outside an equation's domain, or a point at which it degenerates.
    const series = guess ? [] : [...(fitted ? [[0]] : []), [1], [1.5, 0.5]];
    const others = series.map((terms) => this.polynomial(...terms));
    const seed = (yield* this.byNewton([start, ...others])) ?? start;
    yield* this.byContinuation(
      seed,
      others.filter((other) => other !== seed),
    );
  }

  /** Returns whether the march has settled the matter. */
  private *byMarching(origin: number, start: Seed): Generator<Resolution, boolean> {
    const { run, system, mesh, clues } = this;
    if (system.linear) {
      // A march would follow an unbounded mode that rounding excites all the way to a singular end.
      const whole = this.finish({ mesh }, mesh.cells.length + 3);
      if (whole.resolved) yield whole;
    }
    run.activity = "marching";
    const { seed, stuckAt } = march(run, system, origin, start.iterate, this.goal);
    if (seed === undefined) return false;
    if (stuckAt === undefined) {
      const whole = this.finish(seed);
      if (!whole.resolved && whole.breakdown) clues.partial = seed;
      yield whole;
      return true;
    }
    // Once under way, the solution is unique: no other search could get past its end.
    const isUnderWay =
      Math.abs(stuckAt - origin) > 1e-9 * (system.interval[1] - system.interval[0]);
    if (!isUnderWay || system.linear) return false;
    clues.stuckAt = stuckAt;
    clues.partial = seed;
    return true;
  }

  /** Stops at the first start at which the equations can be linearised, and returns it. */
  private *byNewton(starts: readonly Seed[]): Generator<Resolution, Seed | undefined> {
    for (const start of starts) {
      const result = this.finish(start, this.mesh.cells.length + DIRECT_CELLS);
      yield result;
      if (result.resolved || result.stage !== undefined) return start;
      const reason = result.breakdown?.reason;
      if (reason !== "not-finite" && reason !== "singular") return start;
    }
    return undefined;
  }

  private *byContinuation(seed: Seed, others: readonly Seed[]): Generator<Resolution> {
    const { run, system, goal, mesh, clues } = this;
    const fromBelow = (): Arrival => {
      const arrival = strengthen(run, system, seed, goal);
      if (arrival.seed === undefined) clues.strength = arrival.reached;
      return arrival;
    };
    // These keep close to the start, and so to the branch that a guess picks.
    const nearby = [
      (): Arrival => ({ seed: { ...seed, mesh: mesh.bisect().bisect().bisect() } }),
      (): Arrival => atLowOrder(run, system, seed),
      (): Arrival => withdrawResidual(run, system, seed, goal),
    ];
    const pinned = surplusConditions(system).map(
      (dropped) => (): Arrival => atGuessedScalars(run, system, seed, dropped, goal),
    );
    const ways = [
      ...(system.causal ? [(): Arrival => growInterval(run, system, seed, goal, clues)] : []),
      ...(this.guess ? [] : pinned),
      ...(this.guess ? [...nearby, ...pinned, fromBelow] : [fromBelow, ...nearby]),
      (): Arrival => relax(run, system, seed, goal),
      ...others.map((other) => (): Arrival => ({ seed: other })),
      (): Arrival => followTrajectory(run, system, seed, 1, goal),
      (): Arrival => followTrajectory(run, system, seed, -1, goal),
    ];
    for (const way of ways) {
      run.activity = "continuation";
      const { seed: arrived } = way();
      if (clues.stuckAt !== undefined) return;
      if (arrived) yield this.finish(arrived, 8 * arrived.mesh.cells.length + DIRECT_CELLS);
    }
  }

  private finish(seed: Seed, most = Number.POSITIVE_INFINITY): Resolution {
    const { run, system, goal } = this;
    run.activity = "refining";
    run.fraction = undefined;
    return resolve(run, { system }, seed, { ...goal, maxCells: Math.min(most, goal.maxCells) });
  }

  /** Every unknown starts as this Legendre series. */
  private polynomial(...series: number[]): Seed {
    const each = this.system.orders.map(() => series);
    return { mesh: this.mesh, iterate: polynomials(this.system, each) };
  }
}
