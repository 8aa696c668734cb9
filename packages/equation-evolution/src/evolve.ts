import type { Evolution, EvolveOptions, Interruption } from "./api.js";
import { March } from "./march/march.js";
import { frameOf, Pass, type Plan } from "./march/pass.js";
import {
  adaptivePlan,
  cappedPlan,
  fixedPlan,
  foresee,
  type Magnitudes,
  TIGHTEST,
} from "./march/plan.js";
import type { Slab } from "./march/slab.js";
import type { EvolutionProblem } from "./problem.js";
import { validate } from "./validate.js";

const MOST_ATTEMPTS = 4;
/** For data too rough to resolve: a tolerance and, by dimension, the cells that are affordable. */
const COARSE = { tolerance: 1e-3, cells: [256, 16] };

/** Solves an initial value problem by the method of lines, at two resolutions that must agree. */
export function evolve(problem: EvolutionProblem, options: EvolveOptions): Evolution {
  validate(problem, options);
  return new Attempts(problem, options).solve();
}

class Attempts {
  private readonly problem: EvolutionProblem;
  private readonly options: EvolveOptions;
  private readonly tolerance: number;
  /** Frames have been handed over up to this time. */
  private delivered: number;

  constructor(problem: EvolutionProblem, options: EvolveOptions) {
    this.problem = problem;
    this.options = options;
    this.tolerance = options.tolerance ?? 1e-6;
    this.delivered = problem.time.interval[0];
  }

  solve(): Evolution {
    const { problem, options, tolerance } = this;
    const magnitudes = foresee(problem, options);
    if (options.size !== undefined) {
      const plan = fixedPlan(
        adaptivePlan(problem, options, magnitudes, tolerance, 0),
        options.size,
        options.order,
      );
      const pass = this.run(plan, "stepping", Infinity);
      return this.conclude(pass, pass.interruption === undefined ? "fixed-size" : "not-converged");
    }
    const best = this.tighten(magnitudes);
    const { interruption } = best;
    if (interruption === undefined) {
      return this.conclude(best, best.estimate <= tolerance ? "converged" : "not-converged");
    }
    if (this.isDefeatedByData(best, interruption)) {
      const plan = adaptivePlan(problem, options, magnitudes, COARSE.tolerance, 0);
      const coarse = this.run(
        cappedPlan(plan, COARSE.cells[problem.space.length - 1]),
        "stepping coarsely",
        0,
      );
      if (coarse.reached > best.reached)
        return { ...this.conclude(coarse, "not-converged"), interruption, coarsened: true };
    }
    return this.conclude(best, "not-converged");
  }

  /** A jump or a kink that lasts stops a march almost at once, yet a rough answer may exist. */
  private isDefeatedByData({ windows }: Pass, { reason, time, growth }: Interruption): boolean {
    const [start, end] = this.problem.time.interval;
    const since = time - (windows.at(-1)?.[0] ?? start);
    const isStuck =
      ["data", "resolution", "work"].includes(reason) || (reason === "step" && windows.length > 0);
    const isRinging = reason === "work" && this.problem.unknowns.some(({ order }) => order === 2);
    const isEarly = isRinging || since < 0.05 * (end - start);
    return this.problem.form.kind !== "torus" && isStuck && growth < 100 && isEarly;
  }

  /** Local errors may add up or grow, by a factor that only a whole pass reveals. */
  private tighten({ floors, vanishing }: Magnitudes): Pass {
    const { problem, options, tolerance } = this;
    // Where each digit is dearest, the first attempt counts on diffusion to damp local errors.
    const isDear =
      problem.form.kind === "plane" && problem.unknowns.every(({ order }) => order < 2);
    let local = Math.min((isDear ? 3 : 1) * tolerance, 1e-3);
    let least = floors;
    let best: Pass | undefined;
    let doubt = 1;
    let widest = problem.space.map(() => Infinity);
    for (let attempt = 0; ; attempt++) {
      const stage = attempt === 0 ? "stepping" : "stepping again, more finely";
      const run = (): Pass => {
        const known = { floors: least, vanishing, widest };
        return this.run(adaptivePlan(problem, options, known, local, attempt), stage, tolerance);
      };
      let pass = run();
      while (pass.widest?.some((width, axis) => width < widest[axis])) {
        widest = pass.widest.map((width, axis) => Math.min(width, widest[axis]));
        pass = run();
      }
      const wasMisled = least.some(
        (floor, j) => pass.magnitudes[j] > 0 && floor > 10 * pass.magnitudes[j],
      );
      least = least.map((floor, j) => Math.min(floor, pass.magnitudes[j] / 4));
      if (pass.interruption !== undefined) {
        if (attempt === 0 && wasMisled && pass.interruption.reason !== "stopped") continue;
        return best ?? pass;
      }
      // Errors that tightening hardly lowers are amplified rounding, which favours neither march.
      const tightening = pass.plan.kept.tolerance / (best?.plan.kept.tolerance ?? Infinity);
      if (best !== undefined && pass.estimate > Math.sqrt(tightening) * best.estimate) doubt = 5;
      pass.doubt = doubt;
      if (best !== undefined) best.doubt = doubt;
      best = best === undefined || pass.estimate < best.estimate ? pass : best;
      const isStuck = pass.plan.kept.tolerance < 2 * TIGHTEST || pass.kept.defect > tolerance;
      if (pass.estimate <= tolerance || isStuck || attempt + 1 === MOST_ATTEMPTS) return best;
      local *= Math.max(1e-4, Math.min(0.1, (0.2 * tolerance) / pass.estimate));
    }
  }

  /** Frames are handed over for as long as their estimate stays within `bar`. */
  private run(plan: Plan, stage: string, bar: number): Pass {
    return new Pass(this.problem, plan, this.options, stage).run((slab, estimate) => {
      if (estimate <= bar) this.deliver(slab);
    });
  }

  private deliver(slab: Slab): void {
    const { delivered } = this;
    if (slab.start > delivered || slab.end <= delivered) return;
    this.delivered = slab.end;
    this.options.onFrame?.({ ...frameOf(this.problem, [slab]), start: delivered });
  }

  /** Hands over the frames that were held back, marching again if they were not kept. */
  private flush(pass: Pass): void {
    const { problem, options } = this;
    if (options.onFrame === undefined || this.delivered >= pass.reached) return;
    if (options.keep !== false) {
      for (const slab of pass.slabs) this.deliver(slab);
      return;
    }
    if (pass.interruption !== undefined) return;
    const march = new March(problem, pass.plan.kept, options.integrator);
    for (let slab = march.advance(); slab !== undefined; slab = march.advance()) this.deliver(slab);
  }

  private conclude(pass: Pass, status: Evolution["status"]): Evolution {
    this.flush(pass);
    const { fields, start } = pass.result();
    return {
      status,
      fields,
      start,
      reached: pass.reached,
      errorEstimate: pass.estimate,
      windows: pass.windows,
      jumps: pass.plan.kept.jumps,
      disagreement: pass.kept.defect,
      accurateUntil: pass.accurateUntil(this.tolerance),
      interruption: pass.interruption,
      coarsened: false,
      size: pass.size || pass.kept.space.size,
      steps: pass.kept.steps,
    };
  }
}
