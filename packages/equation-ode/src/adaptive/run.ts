import type { Basis, LinearOperator, Monitor, NonlinearSolver, NonlinearStop } from "@dyadic/core";
import type { DyadicMesh } from "@dyadic/piecewise";
import { Discretization, type DiscretizationOptions } from "../discrete/discretization.js";
import type { Jacobian } from "../discrete/jacobian.js";
import { type Iterate, toIterate, toState } from "../discrete/patches.js";
import { TrialSpace } from "../discrete/trial-space.js";
import type { OdeSystem } from "../system.js";

export interface RunOptions extends DiscretizationOptions {
  readonly solver: NonlinearSolver;
  readonly monitor?: Monitor;
}

/** Where a solve begins. With no iterate, the unknowns are zero. */
export interface Seed {
  readonly mesh: DyadicMesh;
  readonly iterate?: Iterate;
}

/** A system, less `weight` times its residual at `origin` where that is given. */
export interface Task {
  readonly system: OdeSystem;
  readonly relief?: { readonly origin: Iterate | undefined; readonly weight: number };
}

/** The solution of a discrete system. */
export interface DiscreteSolution {
  readonly discretization: Discretization;
  readonly start: Float64Array;
  readonly state: Float64Array;
  readonly iterate: Iterate;
  readonly jacobian: Jacobian;
  readonly inverse: LinearOperator;
  /** What errors are relative to, for each unknown and scalar. */
  readonly units: readonly number[];
  /** The last step of the iteration, which bounds its error. */
  readonly stepNorm: number;
}

export interface Stage extends DiscreteSolution {
  readonly mesh: DyadicMesh;
}

/** A discrete system that could not be solved. */
export interface Breakdown {
  readonly reason: NonlinearStop;
  readonly discretization: Discretization;
  readonly state: Float64Array;
}

export function isBreakdown(result: DiscreteSolution | Breakdown): result is Breakdown {
  return "reason" in result;
}

/** What all the discrete solves of one problem share: the settings, the counts and the monitor. */
export class Run {
  readonly options: RunOptions;
  /** Jacobians inverted, and the sum of their sizes. */
  iterations = 0;
  work = 0;
  stopped = false;
  activity = "refining";
  errorEstimate?: number;
  fraction?: number;

  constructor(options: RunOptions) {
    this.options = options;
  }

  shouldStop(size: number): boolean {
    const { activity: stage, errorEstimate, fraction } = this;
    this.stopped ||= this.options.monitor?.({ stage, size, errorEstimate, fraction }) === "stop";
    return this.stopped;
  }

  solveOnMesh(
    task: Task,
    cell: Basis,
    { mesh, iterate }: Seed,
    tolerance: number,
    maxIterations?: number,
  ): Stage | Breakdown {
    const space = new TrialSpace(mesh.edges, cell, task.system);
    const result = this.solve(
      task,
      space,
      stateOf(task.system, space, iterate),
      tolerance,
      maxIterations,
    );
    return isBreakdown(result) ? result : { ...result, mesh };
  }

  solve(
    { system, relief }: Task,
    space: TrialSpace,
    start: Float64Array,
    tolerance: number,
    maxIterations = 40,
  ): DiscreteSolution | Breakdown {
    const discretization = new Discretization(system, space, this.options);
    if (relief !== undefined) {
      const offset = new Float64Array(space.size);
      discretization.residual(stateOf(system, space, relief.origin), offset);
      discretization.offset = offset.map((value) => value * relief.weight);
    }
    const shouldStop = (): boolean => this.shouldStop(space.coefficients);
    const result = this.options.solver.solve(discretization, start, {
      tolerance,
      maxIterations,
      shouldStop,
    });
    this.iterations += result.iterations;
    this.work += result.iterations * space.size;

    let { state, reason, stepNorm } = result;
    let magnitudes = space.magnitudes(state);
    if (hasVanished(discretization, start, magnitudes)) {
      [state, reason, stepNorm] = [new Float64Array(space.size), "converged", 0];
      magnitudes = magnitudes.fill(0);
    }
    const { latest } = discretization;
    if ((reason !== "converged" && reason !== "stagnated") || latest?.inverse === undefined) {
      return { reason: reason === "converged" ? "singular" : reason, discretization, state };
    }
    const { jacobian, inverse } = latest;
    const units = discretization.units(magnitudes);
    discretization.clearVanishing(state);
    return {
      discretization,
      start,
      state,
      iterate: toIterate(space, state),
      jacobian,
      inverse,
      units,
      stepNorm,
    };
  }
}

export function stateOf(
  { scalars }: OdeSystem,
  space: TrialSpace,
  iterate?: Iterate,
): Float64Array {
  return toState(space, iterate ?? { patches: [], scalars });
}

/** An iteration that tends to zero never gets relatively close, so try zero itself. */
function hasVanished(
  discretization: Discretization,
  start: Float64Array,
  magnitudes: readonly number[],
): boolean {
  const reached = Math.max(...magnitudes);
  if (
    !(reached < 1e-9) ||
    !(reached < 1e-9 * Math.max(...discretization.space.magnitudes(start)))
  ) {
    return false;
  }
  const residual = new Float64Array(discretization.size);
  discretization.residual(new Float64Array(discretization.size), residual);
  return residual.every((value) => value === 0);
}
