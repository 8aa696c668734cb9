import type { BattleLemarie } from "@dyadic/basis-battle-lemarie";
import { InputError } from "@dyadic/core";
import { spaceTimeField } from "@dyadic/equation-periodic";
import type { Context, Outcome } from "../method.js";
import type { Model } from "../problem/model.js";
import { type GridSolution, inspectData, solveOnUniformGrids } from "../uniform/index.js";
import { type March, type Marcher, marcher } from "./march.js";
import { gridOver } from "./read.js";
import type { EvolutionProblem } from "./read-evolution.js";
import { requireGridSize } from "./steady.js";
import { distanceBetween, interpolationError, thinned } from "./time-error.js";

/** Steps times coefficients in one march: about a minute's work. */
const MOST_WORK = 2 ** 29;
const MOST_STEPS = 2 ** 22;
/** Numbers that the frames of one march may hold. */
const FRAME_BUDGET = 2 ** 24;
/** The largest size that refinement reaches in one and two space variables. */
const LAST = [2 ** 13, 512];
const SAFETY = 1.25;

interface TimedMarch {
  readonly march: March;
  /** The error that is due to the step. */
  readonly error: number;
}

interface Limits {
  readonly steps: number;
  readonly frames: number;
}

export function solveEvolution(
  model: Model,
  context: Context,
  problem: EvolutionProblem,
  wavelet: BattleLemarie,
  step?: number,
): Outcome {
  const { space, timeAxis } = problem;
  const [start, end] = model.variables[timeAxis].interval;
  const coefficients = (size: number): number => model.unknowns.length * size ** space.length;
  const limitsAt = (size: number): Limits => ({
    steps: Math.min(MOST_STEPS, MOST_WORK / coefficients(size)),
    frames:
      2 ** Math.min(10, Math.max(5, Math.floor(Math.log2(FRAME_BUDGET / coefficients(size))))),
  });
  const fixedSteps =
    step === undefined ? undefined : Math.ceil(((end - start) / step) * (1 - 1e-12));
  const shortest = inspectData(model)[timeAxis].features[0]?.width ?? end - start;
  const fewestSteps = 2 ** Math.max(4, Math.ceil(Math.log2((end - start) / shortest)));
  const stepsAt = new Map<number, number>();

  const solve = (size: number): GridSolution => {
    const grid = gridOver(space, size);
    const limits = limitsAt(size);
    const run = marcher(model, context, problem, wavelet, grid);
    const first = Math.max(fewestSteps, (stepsAt.get(size / 2) ?? 0) / 2);
    const timed =
      fixedSteps === undefined
        ? controlStep(run, first, limits, model.tolerance / 3)
        : fixStep(run, fixedSteps, limits);
    const { steps, endedEarly } = timed.march;
    if (endedEarly === undefined) stepsAt.set(size, steps);
    const march = endedEarly ? timed.march : thinned(timed.march, model.tolerance / 20);
    const fields = march.frames.map((values) =>
      spaceTimeField(grid, { times: march.times, values }, timeAxis),
    );
    const between = interpolationError(march);
    return {
      size: coefficients(size),
      iterations: steps,
      fields,
      sample: (unknown, points) => fields[unknown].sample(points),
      failure: endedEarly && describeEnd(model, endedEarly, size, step),
      algebraicError: timed.error + between,
      algebraicCause:
        between > timed.error
          ? "The solution changes too fast for the frames that this method keeps. Try a shorter time, or a looser tolerance."
          : `With ${steps} steps the error in time is about ${timed.error.toExponential(1)}. Try a ${step ? "shorter step" : "looser tolerance"}.`,
      details: { steps, step: (end - start) / steps, frames: march.times.length },
    };
  };

  return solveOnUniformGrids(model, context, {
    first: 16,
    last: LAST[space.length - 1],
    order: wavelet.order,
    check: (size) => requireGridSize("battle-lemarie", size),
    points: (size) =>
      space.map(() => size).toSpliced(timeAxis, 0, fixedSteps ?? stepsAt.get(size) ?? fewestSteps),
    // Three marches are alive at once: two at this size, and the one kept from the size before.
    bytes: (size) => 8 * coefficients(size) * (3 * limitsAt(size).frames + 40),
    solve,
  });
}

function describeEnd(
  model: Model,
  { cause, time }: NonNullable<March["endedEarly"]>,
  size: number,
  step?: number,
): string {
  const when = `${model.time} = ${Number(time.toPrecision(4))}`;
  if (cause === "stopped")
    return `The solution holds only up to ${when}, where the solve was stopped.`;
  const culprits =
    step === undefined ? "the grid is too coarse" : "the step is too long, or the grid too coarse";
  return `At size ${size} the computed solution blows up near ${when}, and holds only before that. Either the true one does too, or ${culprits}.`;
}

/** The caller's step, checked against half of it. */
function fixStep(run: Marcher, steps: number, limits: Limits): TimedMarch {
  if (steps > 4 * limits.steps) {
    const message = `This step makes ${steps} steps, and at this size the limit is ${Math.floor(4 * limits.steps)}.`;
    throw new InputError("limit", message, { path: ["method", "step"] });
  }
  const stride = Math.ceil(steps / limits.frames);
  const march = run(steps, stride);
  if (march.endedEarly) return { march, error: Number.POSITIVE_INFINITY };
  const finer = run(2 * steps, 2 * stride);
  if (finer.endedEarly) return { march: finer, error: Number.POSITIVE_INFINITY };
  return { march, error: (SAFETY * 4 * distanceBetween(march, finer)) / 3 };
}

/** Halves the step until the error in time is within `allowed`. The filters need equal steps. */
function controlStep(run: Marcher, first: number, limits: Limits, allowed: number): TimedMarch {
  const runWith = (steps: number): March => run(steps, Math.ceil(steps / limits.frames));
  let march = runWith(Math.min(first, 2 ** Math.floor(Math.log2(Math.max(1, limits.steps / 2)))));
  let [error, gapBefore] = [Number.POSITIVE_INFINITY, Number.NaN];
  let repeats = 0;
  while (
    error > allowed &&
    march.endedEarly?.cause !== "stopped" &&
    2 * march.steps <= limits.steps
  ) {
    const coarse = march;
    march = runWith(2 * coarse.steps);
    const gap =
      coarse.endedEarly || march.endedEarly
        ? Number.POSITIVE_INFINITY
        : distanceBetween(coarse, march);
    // The scheme is of the second order at best; rough data make it slower.
    const rate = Math.min(0.9, Math.max(1 / 4, gap / gapBefore || 0));
    error = (SAFETY * gap * rate) / (1 - rate);
    const isStuck = Number.isFinite(gap) ? gap > gapBefore / 1.5 : blowUpTogether(coarse, march);
    repeats = isStuck ? repeats + 1 : 0;
    if (repeats === 3) break;
    gapBefore = gap;
  }
  return { march, error };
}

/** A step that is too long blows up at a time that moves with it. Any other cause stays put. */
function blowUpTogether(coarse: March, fine: March): boolean {
  if (coarse.endedEarly === undefined || fine.endedEarly === undefined) return false;
  return (
    Math.abs(coarse.endedEarly.time - fine.endedEarly.time) <
    0.05 * (fine.endedEarly.time - fine.times[0])
  );
}
