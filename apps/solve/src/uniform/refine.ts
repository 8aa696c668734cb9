import { InputError, type Status } from "@dyadic/core";
import type { Context, Outcome } from "../method.js";
import type { Model } from "../problem/model.js";
import { coarserSize, finerSize, type GridSolution, type Ladder } from "./ladder.js";
import { mayRefineTo, mayServeAsReference, requireMemory } from "./memory.js";
import { Sequence } from "./sequence.js";

/** Coarse grids may fail where finer ones succeed, but not this many in a row. */
const MOST_FAILURES = 4;
/** Coarser and finer sizes that are solved to estimate the error at a fixed size. */
const SIZES_BELOW = 3;
const SIZES_ABOVE = 4;
const STOPPED = "The solve was stopped before it reached the tolerance.";

/**
 * The loop of every method on uniform grids. With `method.size` it solves at that size and
 * estimates the error from others; without, it halves the cells until the tolerance is met.
 */
export function solveOnUniformGrids(
  model: Model,
  context: Pick<Context, "monitor">,
  ladder: Ladder,
): Outcome {
  const { size } = model.method;
  if (size !== undefined) ladder.check?.(size);
  requireMemory(ladder, size ?? ladder.first);
  return size === undefined
    ? refine(model, context, ladder)
    : solveAtSize(model, context, ladder, size);
}

function refine(model: Model, { monitor }: Pick<Context, "monitor">, ladder: Ladder): Outcome {
  const sequence = new Sequence(model, ladder);
  let best: { solution: GridSolution; estimates: number[] } | undefined;
  let neighbour: GridSolution | undefined;
  let failures = 0;
  for (let size = ladder.first; ; size = finerSize(ladder, size)) {
    const solution = ladder.solve(size, neighbour);
    const { failure } = solution;
    sequence.add(size, solution);
    const estimates = sequence.estimates();
    const errorEstimate = Math.max(...estimates);
    if (errorEstimate <= model.tolerance) return outcome("converged", solution, estimates);

    failures = failure === undefined ? 0 : failures + 1;
    neighbour = failure === undefined ? solution : neighbour;
    // An earlier estimate stands only against rounding: any other growth has proved it wrong.
    const roundedOff = errorEstimate < 1e-6 && errorEstimate > Math.max(...(best?.estimates ?? []));
    const isWorse = failure === undefined ? roundedOff : neighbour !== undefined;
    if (best === undefined || !isWorse) best = { solution, estimates };

    let message: string | undefined;
    if (monitor({ stage: "refining", size: solution.size, errorEstimate }) === "stop") {
      message = STOPPED;
    } else if ((solution.algebraicError ?? 0) > model.tolerance && sequence.isDominatedByNoise()) {
      message =
        solution.algebraicCause ??
        "The discrete equations cannot be solved to the tolerance. Ask for a looser one.";
    } else if (sequence.hasLevelledOff()) {
      message = `Rounding errors outweigh the gain from finer grids by size ${size}. Ask for a looser tolerance, or leave out \`method\`.`;
    } else if (failures >= MOST_FAILURES || !mayRefineTo(ladder, finerSize(ladder, size))) {
      message = failure ?? atTheLimit(size, errorEstimate, sequence);
    }
    if (message !== undefined)
      return outcome("not-converged", best.solution, best.estimates, message);
  }
}

function atTheLimit(size: number, errorEstimate: number, sequence: Sequence): string {
  const cause = Number.isFinite(errorEstimate)
    ? `The error is still about ${errorEstimate.toExponential(1)} at size ${size}, the largest to which this method refines.`
    : (sequence.unseenFeature(size) ?? `The solutions do not settle as the size grows to ${size}.`);
  return `${cause} Ask for a looser tolerance, or leave out \`method\` to use the adaptive default.`;
}

function solveAtSize(
  model: Model,
  { monitor }: Pick<Context, "monitor">,
  ladder: Ladder,
  size: number,
): Outcome {
  // The size asked for comes first, from the problem's own start, so that no other size alters it.
  const solution = ladder.solve(size);
  let estimates = [Number.POSITIVE_INFINITY];
  if (solution.failure !== undefined)
    return outcome("not-converged", solution, estimates, solution.failure);

  const sequence = new Sequence(model, ladder);
  const stopped = (): boolean =>
    monitor({ stage: "estimating the error", size: solution.size }) === "stop";
  const cutShort = "The solve was stopped before the error estimate was complete.";
  for (const coarse of sizesBelow(ladder, size)) {
    if (stopped()) return outcome("fixed-size", solution, estimates, cutShort);
    sequence.add(coarse, solveBeside(ladder, coarse, solution));
  }
  sequence.add(size, solution);
  estimates = sequence.estimates();

  // The distance to a finer solution, plus that one's error, needs less faith in the rate.
  let [fine, reference] = [size, solution];
  for (let count = 0; count < SIZES_ABOVE; count++) {
    if (reference.wasHard || !mayServeAsReference(ladder, finerSize(ladder, fine))) break;
    if (sequence.hasLevelledOff() || sequence.isDominatedByNoise()) break;
    if (stopped()) return outcome("fixed-size", solution, estimates, cutShort);
    fine = finerSize(ladder, fine);
    reference = solveBeside(ladder, fine, reference);
    if (reference.failure !== undefined) break;
    sequence.add(fine, reference);
    const rest = sequence.estimates();
    const gaps = sequence.compare(fine, reference, solution);
    estimates = gaps.map((gap, i) => gap + (rest[i] ?? Number.POSITIVE_INFINITY));
    if (Math.max(...rest) <= Math.max(...gaps, 1e-11)) break;
  }
  if (estimates.every(Number.isFinite)) return outcome("fixed-size", solution, estimates);
  const cause =
    sequence.unseenFeature(size) ?? "The solutions at neighbouring sizes do not settle.";
  return outcome("fixed-size", solution, estimates, `${cause} The error cannot be estimated.`);
}

/** A size that only serves the estimate may fail, but must not refuse the one asked for. */
function solveBeside(ladder: Ladder, size: number, neighbour: GridSolution): GridSolution {
  try {
    return ladder.solve(size, neighbour);
  } catch (error) {
    if (!(error instanceof InputError) || error.code === "ill-posed") throw error;
    return { ...neighbour, failure: error.message };
  }
}

function sizesBelow(ladder: Ladder, size: number): number[] {
  const sizes: number[] = [];
  for (let n = coarserSize(ladder, size); n >= ladder.first; n = coarserSize(ladder, n)) {
    if (sizes.unshift(n) === SIZES_BELOW) break;
  }
  return sizes;
}

function outcome(
  status: Status,
  solution: GridSolution,
  estimates: readonly number[],
  message?: string,
): Outcome {
  const { size, iterations, fields, scalars, conditionNumber, solver, details } = solution;
  const modes = solution.modes?.map((mode, i) => ({
    ...mode,
    errorEstimate: estimates[i] ?? Number.POSITIVE_INFINITY,
  }));
  const errorEstimate = Math.max(...estimates);
  return {
    status,
    message,
    size,
    iterations,
    errorEstimate,
    fields,
    scalars,
    modes,
    conditionNumber,
    solver,
    details,
  };
}
