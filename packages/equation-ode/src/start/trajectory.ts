import type { Goal } from "../adaptive/resolve.js";
import { type Run, type Seed, stateOf } from "../adaptive/run.js";
import { Discretization, relativeSize } from "../discrete/discretization.js";
import { toIterate } from "../discrete/patches.js";
import { TrialSpace } from "../discrete/trial-space.js";
import type { OdeSystem } from "../system.js";
import type { Arrival } from "./continuation.js";

const MOST_STEPS = 120;
const LEAST_CELLS = 8;
/** The longest step, relative to the unknowns. */
const STRIDE = 0.1;
/** A path that has grown this much is running off to infinity. */
const ESCAPE = 1e3;

/**
 * Follows Newton's direction, or its reverse, in short steps and without turning back. The path
 * passes the singular Jacobians at which the damped iteration halts. Branin (1972), "Widely
 * convergent method for finding multiple solutions of simultaneous nonlinear equations".
 */
export function followTrajectory(
  run: Run,
  system: OdeSystem,
  seed: Seed,
  firstSense: 1 | -1,
  { cell }: Goal,
): Arrival {
  let { mesh } = seed;
  while (mesh.cells.length < LEAST_CELLS) mesh = mesh.bisect();
  const space = new TrialSpace(mesh.edges, cell, system);
  const state = stateOf(system, space, seed.iterate);
  const discretization = new Discretization(system, space, run.options);
  const first = space.magnitudes(state);
  let last: Float64Array | undefined;
  for (let count = 0; count < MOST_STEPS && !run.shouldStop(space.coefficients); count++) {
    const magnitudes = space.magnitudes(state);
    if (magnitudes.some((own, i) => first[i] > 0 && own > ESCAPE * first[i])) return {};
    const step = newtonStep(discretization, state);
    run.iterations++;
    if (step === undefined) return {};
    const units = discretization.units(magnitudes);
    const sizeOf = (change: Float64Array): number => relativeSize(space.magnitudes(change), units);
    const length = sizeOf(step);
    if (!Number.isFinite(length)) return {};
    if (length < STRIDE) return { seed: { mesh, iterate: toIterate(space, state) } };

    const forward = step.map((value) => (value * STRIDE) / length);
    const turn = (sense: number): number =>
      sizeOf(forward.map((value, i) => sense * value - (last?.[i] ?? firstSense * value)));
    last = turn(1) <= turn(-1) ? forward : forward.map((value) => -value);
    for (let i = 0; i < state.length; i++) state[i] += last[i];
  }
  return {};
}

function newtonStep(discretization: Discretization, state: Float64Array): Float64Array | undefined {
  const residual = new Float64Array(state.length);
  discretization.residual(state, residual);
  const inverse = residual.every(Number.isFinite)
    ? discretization.invertJacobian(state)
    : undefined;
  if (inverse === undefined) return undefined;
  const step = new Float64Array(state.length);
  inverse.apply(residual, step);
  return step.map((value) => -value);
}
