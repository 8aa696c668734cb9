import {
  type AdaptedAlgorithm,
  type FourierWavelet,
  type PeriodicGrid,
  SemiImplicitStepper,
  sampleOnGrid,
} from "@dyadic/equation-periodic";
import { largestMagnitude } from "@dyadic/linalg";
import type { Context } from "../method.js";
import type { Model } from "../problem/model.js";
import { sampleData } from "./grid.js";
import type { EvolutionProblem } from "./read-evolution.js";

/** The frames of one march in equal steps, over the whole time unless it ended early. */
export interface March {
  readonly steps: number;
  readonly step: number;
  readonly times: readonly number[];
  /** For each unknown, its values at each time. */
  readonly frames: readonly (readonly Float64Array[])[];
  readonly endedEarly?: { readonly cause: "blow-up" | "stopped"; readonly time: number };
}

/** Takes the number of steps, and keeps a frame after every `stride` of them and at the end. */
export type Marcher = (steps: number, stride: number) => March;

const BLOWN_UP = 1e100;

export function marcher(
  model: Model,
  context: Context,
  problem: EvolutionProblem,
  wavelet: FourierWavelet,
  grid: PeriodicGrid,
): Marcher {
  const { timeAxis, explicit } = problem;
  const [start, end] = model.variables[timeAxis].interval;
  const dimension = model.variables.length;
  const count = grid.size ** (dimension - 1);

  const isValue = ({ derivative }: (typeof explicit.jets)[number]): boolean =>
    derivative.every((order) => order === 0);
  const slopes = model.unknowns.map((_, unknown) =>
    explicit.jets.filter((jet) => jet.unknown === unknown && !isValue(jet)),
  );
  const components = model.unknowns.map((name, unknown) => ({
    terms: problem.implicit[unknown],
    derivatives: slopes[unknown].map(({ derivative }) => derivative.toSpliced(timeAxis, 1)),
    initial: sampleData(
      grid,
      (...point) => problem.initial[unknown].at(...point.toSpliced(timeAxis, 0, start)),
      `The initial value of ${name}`,
    ),
  }));

  const inputs = new Float64Array(explicit.map.inputs * count);
  const outputs = new Float64Array(components.length * count);
  problem.space.forEach((_, axis) => {
    inputs.set(
      sampleOnGrid(grid, (...point) => point[axis]),
      (axis < timeAxis ? axis : axis + 1) * count,
    );
  });
  const writeRates = (
    time: number,
    state: readonly (readonly Float64Array[])[],
    rates: readonly Float64Array[],
  ): void => {
    inputs.fill(time, timeAxis * count, (timeAxis + 1) * count);
    explicit.jets.forEach((jet, j) => {
      inputs.set(state[jet.unknown][1 + slopes[jet.unknown].indexOf(jet)], (dimension + j) * count);
    });
    explicit.map.values(inputs, outputs, count);
    rates.forEach((rate, unknown) => {
      rate.set(outputs.subarray(unknown * count, (unknown + 1) * count));
    });
  };

  return (steps, stride) => {
    const algorithm = context.solver as AdaptedAlgorithm;
    const step = (end - start) / steps;
    const stepper = new SemiImplicitStepper({
      grid,
      wavelet,
      components,
      explicit: writeRates,
      start,
      step,
      algorithm,
    });
    const times = [start];
    const frames = components.map(({ initial }) => [initial]);
    const keep = (time: number): void => {
      times.push(time);
      frames.forEach((own, unknown) => {
        own.push(stepper.state[unknown][0].slice());
      });
    };
    for (let taken = 1; taken <= steps; taken++) {
      stepper.advance();
      const time = taken === steps ? end : start + (end - start) * (taken / steps);
      if (!stepper.state.every(([values]) => largestMagnitude(values) < BLOWN_UP)) {
        return {
          steps,
          step,
          ...untilBlowUp(times, frames, time),
          endedEarly: { cause: "blow-up", time },
        };
      }
      const progress = { stage: "stepping", size: outputs.length, fraction: taken / steps };
      const isStopped = context.monitor(progress) === "stop" && taken < steps;
      if (taken % stride === 0 || taken === steps || isStopped) keep(time);
      if (isStopped) return { steps, step, times, frames, endedEarly: { cause: "stopped", time } };
    }
    return { steps, step, times, frames };
  };
}

/** Leaves out the last frames, whose runaway growth would spoil the interpolation before them. */
function untilBlowUp(
  times: number[],
  frames: Float64Array[][],
  time: number,
): Pick<March, "times" | "frames"> {
  const magnitudes = times.map((_, i) =>
    Math.max(...frames.map((own) => largestMagnitude(own[i]))),
  );
  const count = 1 + magnitudes.findLastIndex((size, i) => i === 0 || size <= 2 * magnitudes[i - 1]);
  // A field needs two frames.
  if (count < 2)
    return {
      times: [times[0], Math.min(time, times[1] ?? time)],
      frames: frames.map(([first]) => [first, first]),
    };
  return { times: times.slice(0, count), frames: frames.map((own) => own.slice(0, count)) };
}
