import type { BattleLemarie } from "@dyadic/basis-battle-lemarie";
import { spaceTimeField } from "@dyadic/equation-periodic";
import type { Context, Outcome } from "../method.js";
import type { Model } from "../problem/model.js";
import { type GridSolution, inspectData, solveOnUniformGrids } from "../uniform/index.js";
import { gridOver } from "./grid.js";
import { type March, marcher } from "./march.js";
import type { EvolutionProblem } from "./read-evolution.js";
import { requireGridSize } from "./steady.js";
import { controlStep, fixStep, type Limits } from "./step-control.js";
import { interpolationError, thinned } from "./time-error.js";

/** Steps times coefficients in one march: about a minute's work. */
const MOST_WORK = 2 ** 29;
const MOST_STEPS = 2 ** 22;
/** Numbers that the frames of one march may hold. */
const FRAME_BUDGET = 2 ** 24;
/** The largest size that refinement reaches in one and two space variables. */
const LAST = [2 ** 13, 512];

export function solveEvolution(
  model: Model,
  context: Context,
  problem: EvolutionProblem,
  wavelet: BattleLemarie,
): Outcome {
  const { space, timeAxis } = problem;
  const { step } = model.method;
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
  let worthTrying = fewestSteps;

  const solve = (size: number): GridSolution => {
    const grid = gridOver(space, size);
    const limits = limitsAt(size);
    const run = marcher(model, context, problem, wavelet, grid);
    const first = stepsAt.has(size / 2) ? worthTrying : fewestSteps;
    const timed =
      fixedSteps === undefined
        ? controlStep(run, first, limits, model.tolerance / 3)
        : fixStep(run, fixedSteps, limits);
    const { steps, endedEarly } = timed.march;
    if (endedEarly === undefined) stepsAt.set(size, steps);
    // A finer grid may need fewer steps, since it has less aliasing.
    worthTrying = Math.max(fewestSteps, steps / 8);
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
      failure: endedEarly && describeEnd(model, endedEarly, size),
      algebraicError: timed.error + between,
      algebraicCause:
        between > timed.error && steps > limits.frames
          ? "The solution changes too fast for the frames that this method keeps. Try a shorter time, or a looser tolerance."
          : `With ${steps} steps the error in time is about ${(timed.error + between).toExponential(1)}. Try a ${step ? "shorter step" : "looser tolerance"}.`,
      details: { steps, step: march.step, frames: march.times.length },
    };
  };

  return solveOnUniformGrids(model, context, {
    first: 16,
    // No grid in space makes up for a step that is too long to see the data.
    last: (step ?? 0) > shortest && shortest < end - start ? 64 : LAST[space.length - 1],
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
): string {
  const when = `${model.time} = ${Number(time.toPrecision(4))}`;
  if (cause === "stopped")
    return `The solution holds only up to ${when}, where the solve was stopped.`;
  const culprits =
    model.method.step === undefined
      ? "the grid is too coarse"
      : "the step is too long, or the grid too coarse";
  return `At size ${size} the computed solution blows up near ${when}, and holds only before that. Either the true one does too, or ${culprits}.`;
}
