import { slowness } from "../adapt/crossings.js";
import { type Discontinuity, influence } from "../adapt/discontinuities.js";
import { peak } from "../adapt/spectra.js";
import type { MeshSolution } from "./mesh-solver.js";
import { withoutZeros } from "./mesh-system.js";
import { mayResonate, type Sensitivity, sensitivityOf } from "./sensitivity.js";

/** What two resolutions say of the error. */
export interface Comparison {
  /** The magnitude of each unknown. */
  readonly scales: readonly number[];
  readonly discretisationError: number;
  /** The part of the error that no refinement would remove. */
  readonly roundingError: number;
  readonly estimate: number;
  readonly sensitivity?: Sensitivity;
  /** False while the two disagree on how near the problem is to resonance. */
  readonly conditioningKnown: boolean;
  /** A floating unknown's sources do not balance the flux through its sides. */
  readonly incompatible: boolean;
}

/** Past this amplification a problem is singular, as far as double precision can tell. */
export const SINGULAR = 1e11;

/** Where convergence is only algebraic, the finer solution may err by more than the difference. */
const SAFETY = 2;

/** Above this size a scalar problem with no term that allows resonance is taken as well-posed. */
const MOST_PROBED = 100_000;

export function compare(
  coarse: MeshSolution,
  fine: MeshSolution,
  discontinuities: readonly Discontinuity[],
): Comparison {
  const { space, state, system } = fine;
  const difference = space.transfer(coarse.space, coarse.state);
  for (let i = 0; i < difference.length; i++) difference[i] -= state[i];
  const cells = space.cells.filter((cell) => influence(space, cell, discontinuities) === 1);
  const scales = withoutZeros(
    space.axes.map((_, unknown) => {
      const magnitude = peak(space, state, unknown);
      return magnitude <= 1e-12 * system.induced[unknown] ? 0 : magnitude;
    }),
  );
  const factors = slowness(space, system.profiles);
  const changes = scales.map((_, unknown) =>
    cells.reduce(
      (most, cell) =>
        Math.max(most, (factors.get(cell) ?? 1) * peak(space, difference, unknown, [cell])),
      0,
    ),
  );
  const imbalances = system.imbalances.map(Math.abs);
  const relative = (errors: number[]): number =>
    Math.max(...errors.map((error, unknown) => error / scales[unknown]));
  const discretisationError = SAFETY * relative(changes) + relative(imbalances);

  const probed = mayResonate(system) || space.size < MOST_PROBED;
  const reach = scales.map((scale, unknown) => Math.max(scale, system.induced[unknown]));
  const sensitivity = probed ? sensitivityOf(fine, reach) : undefined;
  const amplification = sensitivity?.amplification ?? 1;
  let conditioningKnown = true;
  if (mayResonate(system) || amplification > 1e3) {
    const before = sensitivityOf(coarse, reach).amplification;
    conditioningKnown = Math.max(amplification, before) <= 1.5 * Math.min(amplification, before);
  }
  const roundingError = 4 * Number.EPSILON * (1 + amplification) + fine.algebraicError;

  const incompatible = imbalances.some((imbalance, unknown) => {
    const drift = Math.abs(system.imbalances[unknown] - coarse.system.imbalances[unknown]);
    const significant = imbalance > 1e-13 * scales[unknown];
    return significant && drift + changes[unknown] < 0.02 * imbalance;
  });
  const total = discretisationError + roundingError;
  const estimate = Number.isNaN(total) ? Number.POSITIVE_INFINITY : total;
  return {
    scales,
    discretisationError,
    roundingError,
    estimate,
    sensitivity,
    conditioningKnown,
    incompatible,
  };
}
