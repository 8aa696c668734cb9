import { legendreCell } from "@dyadic/piecewise";
import { type Goal, type Resolution, resolve } from "../adaptive/resolve.js";
import { isBreakdown, type Run, type Seed } from "../adaptive/run.js";
import { initialPoint, type OdeSystem } from "../system.js";
import { type Arrival, relax, strengthen, withdrawResidual } from "./continuation.js";
import { growInterval } from "./grow.js";
import { firstMesh } from "./guess.js";
import { march } from "./march.js";
import { meetConditions, polynomials } from "./polynomial.js";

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

/** The outcome of one way of solving after another, the quickest first. */
export function* search(
  run: Run,
  system: OdeSystem,
  guess: Seed | undefined,
  goal: Goal,
  clues: Clues,
): Generator<Resolution> {
  const task = { system };
  const mesh = guess?.mesh ?? firstMesh(system);
  const finish = (seed: Seed, maxCells = goal.maxCells): Resolution => {
    run.activity = "refining";
    run.fraction = undefined;
    return resolve(run, task, seed, { ...goal, maxCells: Math.min(maxCells, goal.maxCells) });
  };
  const constant = (...series: number[]): Seed => ({
    mesh,
    iterate: polynomials(
      system,
      system.orders.map(() => series),
    ),
  });
  const fitted = guess === undefined && !system.linear ? meetConditions(system) : undefined;
  const start = guess ?? (fitted ? { mesh, iterate: fitted } : constant(0));

  const origin = initialPoint(system);
  if (origin !== undefined && system.linear) {
    // A march would follow an unbounded mode that rounding excites all the way to a singular end.
    const whole = finish({ mesh }, mesh.cells.length + 3);
    if (whole.resolved) yield whole;
  }
  if (origin !== undefined) {
    run.activity = "marching";
    const { seed, stuckAt } = march(run, system, origin, start.iterate, goal);
    if (seed !== undefined && stuckAt === undefined) {
      const whole = finish(seed);
      if (!whole.resolved && whole.breakdown) clues.partial = seed;
      yield whole;
      return;
    }
    // Once under way, the solution is unique: no other search could get past its end.
    const length = system.interval[1] - system.interval[0];
    const isUnderWay = stuckAt !== undefined && Math.abs(stuckAt - origin) > 1e-9 * length;
    if (seed !== undefined && isUnderWay && !system.linear) {
      Object.assign(clues, { stuckAt, partial: seed });
      return;
    }
  }

  if (system.linear) {
    yield finish({ mesh });
    return;
  }

  const few = mesh.cells.length + DIRECT_CELLS;
  const first = finish(start, few);
  yield first;
  // Zero is often outside an equation's domain, or a point at which it degenerates.
  const others = guess ? [] : [...(fitted ? [constant(0)] : []), constant(1), constant(1.5, 0.5)];
  const isUnusable = (result: Resolution): boolean =>
    !result.resolved &&
    result.stage === undefined &&
    (result.breakdown?.reason === "not-finite" || result.breakdown?.reason === "singular");
  let usable = isUnusable(first) ? undefined : start;
  for (const other of others) {
    if (usable !== undefined) break;
    const result = finish(other, few);
    yield result;
    if (!isUnusable(result)) usable = other;
  }
  const seed = usable ?? start;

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
  const ways = [
    ...(system.causal ? [(): Arrival => growInterval(run, system, seed, goal, clues)] : []),
    ...(guess ? [...nearby, fromBelow] : [fromBelow, ...nearby]),
    (): Arrival => relax(run, system, seed, goal),
    ...others.filter((other) => other !== seed).map((other) => (): Arrival => ({ seed: other })),
  ];
  for (const way of ways) {
    run.activity = "continuation";
    const arrival = way();
    if (clues.stuckAt !== undefined) return;
    if (arrival.seed !== undefined)
      yield finish(arrival.seed, 8 * arrival.seed.mesh.cells.length + DIRECT_CELLS);
  }
}

/** Few functions leave no room for the wiggles that take an iterate out of an equation's domain. */
function atLowOrder(run: Run, system: OdeSystem, seed: Seed): Arrival {
  let { iterate } = seed;
  for (const order of [2, 4, 7]) {
    const stage = run.solveOnMesh(
      { system },
      legendreCell(order),
      { mesh: seed.mesh, iterate },
      1e-12,
    );
    if (isBreakdown(stage)) return {};
    iterate = stage.iterate;
  }
  return { seed: { mesh: seed.mesh, iterate } };
}
