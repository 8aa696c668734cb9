import { ratesInCell } from "../adaptive/rates.js";
import { mergeCells } from "../adaptive/refinement.js";
import { type Goal, type Resolution, resolve } from "../adaptive/resolve.js";
import { type Run, type Seed, type Stage, stateOf, type Task } from "../adaptive/run.js";
import type { Coefficient } from "../discrete/assembly.js";
import { Discretization } from "../discrete/discretization.js";
import { TrialSpace } from "../discrete/trial-space.js";
import type { OdeSystem } from "../system.js";
import { type Inertia, valueInputs, weakened, withInertia } from "./deformations.js";

/** A rough solution to start from, or how far towards the problem the search came. */
export type Arrival =
  { readonly seed: Seed } | { readonly seed?: undefined; readonly reached?: number };

const MAX_STEPS = 400;
/** Unknowns in all the Jacobians that one search may invert. */
const MAX_WORK = 6e6;

/** The points on a path need only be good starts for the next. */
export function roughGoal({ cell, maxCells }: Goal): Goal {
  return {
    cell,
    threshold: 1e-5,
    slopeThreshold: 1e-3,
    maxCells: Math.min(maxCells, 1500),
    maxIterations: 10,
  };
}

/** Carries the solution of one step to the next, with the cells that it has outgrown merged. */
class Trail {
  stage: Stage;
  seed: Seed;
  private lean: number;
  private readonly threshold: number;

  constructor(stage: Stage, { threshold }: Goal) {
    this.stage = stage;
    this.seed = stage;
    this.lean = stage.mesh.cells.length;
    this.threshold = threshold;
  }

  advance(stage: Stage): void {
    this.stage = stage;
    this.seed = stage;
    if (stage.mesh.cells.length < 1.3 * this.lean + 12) return;
    this.seed = { mesh: mergeCells(stage, this.threshold / 10), iterate: stage.iterate };
    this.lean = this.seed.mesh.cells.length;
  }
}

/** Follows the solutions of `taskAt` from 0 to 1, and gives the last parameter reached. */
function follow(
  run: Run,
  first: Stage,
  taskAt: (s: number) => Task,
  firstStep: number,
  goal: Goal,
): { seed: Seed; reached: number } {
  const trail = new Trail(first, goal);
  const limit = run.work + MAX_WORK;
  let [reached, step] = [0, firstStep];
  for (let count = 0; count < MAX_STEPS && reached < 1 && step > firstStep / 2000; count++) {
    run.fraction = reached;
    const target = reached + 1.3 * step >= 1 ? 1 : reached + step;
    const before = run.iterations;
    const cells = trail.seed.mesh.cells.length;
    const maxCells = Math.min(goal.maxCells, 4 * cells + 40);
    const result = resolve(run, taskAt(target), trail.seed, { ...goal, maxCells });
    if (result.resolved) {
      reached = target;
      trail.advance(result.stage);
      if (run.iterations - before <= 8) step = Math.min(2 * step, 2 * firstStep);
    } else {
      step = (target - reached) / 2.5;
    }
    if (run.stopped || run.work > limit) break;
  }
  run.fraction = undefined;
  return { seed: trail.seed, reached };
}

/** Starts with the lower-order terms too weak to make a layer, and brings them up to strength. */
export function strengthen(run: Run, system: OdeSystem, seed: Seed, final: Goal): Arrival {
  const goal = roughGoal(final);
  let weakest = Math.min(0.1, 1 / stiffness(system, linearizeAt(system, seed, goal)));
  let first: Resolution | undefined;
  for (let tries = 0; tries < 3 && !first?.resolved && !run.stopped; tries++) {
    if (tries > 0) weakest /= 1000;
    first = resolve(run, { system: weakened(system, weakest) }, seed, {
      ...goal,
      maxCells: seed.mesh.cells.length + 200,
      maxIterations: 25,
    });
  }
  if (!first?.resolved) return {};
  const taskAt = (s: number): Task => ({ system: weakened(system, weakest ** (1 - s)) });
  const end = follow(
    run,
    first.stage,
    taskAt,
    Math.min(0.5, Math.log(4) / -Math.log(weakest)),
    goal,
  );
  return end.reached === 1 ? { seed: end.seed } : { reached: weakest ** (1 - end.reached) };
}

/** Newton's homotopy: the start solves a problem with other data, which are then withdrawn. */
export function withdrawResidual(run: Run, system: OdeSystem, seed: Seed, final: Goal): Arrival {
  const goal = roughGoal(final);
  const taskAt = (s: number): Task => ({ system, relief: { origin: seed.iterate, weight: 1 - s } });
  for (const part of [0.02, 1e-5]) {
    const maxCells = seed.mesh.cells.length + 200;
    const first = resolve(run, taskAt(part), seed, { ...goal, maxCells });
    if (!first.resolved) continue;
    const firstStep = Math.log(2) / -Math.log(part);
    const end = follow(run, first.stage, (s) => taskAt(part ** (1 - s)), firstStep, goal);
    return end.reached === 1 ? { seed: end.seed } : {};
  }
  return {};
}

/** Pseudo-transient continuation, which can cross a fold to a stable solution beyond it. */
export function relax(run: Run, system: OdeSystem, seed: Seed, final: Goal): Arrival {
  const goal = {
    ...roughGoal(final),
    maxCells: Math.min(final.maxCells, seed.mesh.cells.length + 300),
  };
  const linearized = linearizeAt(system, seed, goal);
  const inertias = dissipativeInertias(system, linearized.coefficients);
  if (inertias.length === 0 || seed.iterate === undefined) return {};
  const limit = run.work + MAX_WORK / 4;
  const first = 10 * Math.max(1, stiffness(system, linearized));
  let trail: Trail | undefined;
  let heaviness = first;
  for (
    let count = 0;
    count < MAX_STEPS / 3 && heaviness < 1e8 * first && run.work < limit && !run.stopped;
    count++
  ) {
    const from = trail?.seed ?? seed;
    const scaled = inertias.map((inertia) => ({ ...inertia, weight: inertia.weight * heaviness }));
    const step = withInertia(system, from.iterate ?? seed.iterate, scaled);
    const result = resolve(run, { system: step }, from, goal);
    if (!result.resolved) {
      heaviness *= 5;
      continue;
    }
    trail ??= new Trail(result.stage, goal);
    trail.advance(result.stage);
    heaviness /= 2.5;
    if (count % 4 < 3) continue;
    const steady = resolve(run, { system }, trail.seed, goal);
    if (steady.resolved) return { seed: steady.stage };
  }
  return {};
}

interface Linearized {
  readonly space: TrialSpace;
  readonly coefficients: readonly Coefficient[];
}

function linearizeAt(system: OdeSystem, { mesh, iterate }: Seed, { cell }: Goal): Linearized {
  const space = new TrialSpace(mesh.edges, cell, system);
  const state = stateOf(system, space, iterate);
  return {
    space,
    coefficients: new Discretization(system, space).jacobian(state).coefficients,
  };
}

/** About how much the lower-order terms outweigh the highest derivatives, over the interval. */
function stiffness({ interval, orders }: OdeSystem, { space, coefficients }: Linearized): number {
  const length = interval[1] - interval[0];
  let most = 0;
  for (let cell = 0; cell < space.blocks; cell++) {
    for (const fraction of [0.1, 0.5, 0.9]) {
      const { radius, rightward, leftward, frequency } = ratesInCell(
        space,
        coefficients,
        cell,
        fraction,
      );
      // Modes that come in pairs grow with the square root of the lower-order terms.
      const paired = Math.max(frequency, Math.min(rightward, leftward));
      const power = Math.max(...orders);
      most = Math.max(most, (radius * length) / 2, ((paired * length) / 2) ** power);
    }
  }
  return most;
}

/** Weights as large as the highest derivatives' terms, with the sign that makes time run forward. */
function dissipativeInertias(
  { orders, interval }: OdeSystem,
  coefficients: readonly Coefficient[],
): Inertia[] {
  const inertias: Inertia[] = [];
  valueInputs(orders).forEach((place, unknown) => {
    const order = orders[unknown];
    const leading = coefficients.find(
      ({ input, output }) =>
        input === place + order && inertias.every(({ equation }) => equation !== output),
    );
    if (leading === undefined) return;
    const mean = leading.values.reduce((total, value) => total + value) / leading.values.length;
    const weight = ((-1) ** (order >> 1) * mean) / (interval[1] - interval[0]) ** order;
    if (weight !== 0 && Number.isFinite(weight))
      inertias.push({ equation: leading.output, unknown, weight });
  });
  return inertias;
}
