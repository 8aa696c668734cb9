import { InputError } from "@dyadic/core";
import type { March, Marcher } from "./march.js";
import { distanceBetween } from "./time-error.js";

export interface TimedMarch {
  readonly march: March;
  /** The error that is due to the step. */
  readonly error: number;
}

/** What one march may take and keep. */
export interface Limits {
  readonly steps: number;
  readonly frames: number;
}

const SAFETY = 1.25;
/** Halving the step is given up when the signs that it is futile add up to this. */
const PATIENCE = 4;

/** The caller's step, checked against half of it. */
export function fixStep(run: Marcher, steps: number, limits: Limits): TimedMarch {
  if (steps > 4 * limits.steps) {
    const message = `This step makes ${steps} steps, and at this size the limit is ${Math.floor(4 * limits.steps)}.`;
    throw new InputError("limit", message, { path: ["method", "step"] });
  }
  const stride = Math.ceil(steps / limits.frames);
  const march = run(steps, stride);
  if (march.endedEarly) return { march, error: Number.POSITIVE_INFINITY };
  const finer = run(2 * steps, 2 * stride);
  // The order in time is not observed here, so only the first is assumed.
  return {
    march,
    error: finer.endedEarly ? Number.POSITIVE_INFINITY : 2 * distanceBetween(march, finer),
  };
}

/** Halves the step until the error in time is within `allowed`. The filters need equal steps. */
export function controlStep(
  run: Marcher,
  first: number,
  limits: Limits,
  allowed: number,
): TimedMarch {
  const runWith = (steps: number): March => run(steps, Math.ceil(steps / limits.frames));
  let march = runWith(Math.min(first, 2 ** Math.floor(Math.log2(Math.max(1, limits.steps / 2)))));
  let [error, gapBefore, futility] = [Number.POSITIVE_INFINITY, Number.NaN, 0];
  while (error > allowed && futility < PATIENCE && 2 * march.steps <= limits.steps) {
    if (march.endedEarly?.cause === "stopped") break;
    const coarse = march;
    march = runWith(2 * coarse.steps);
    const gap =
      coarse.endedEarly || march.endedEarly
        ? Number.POSITIVE_INFINITY
        : distanceBetween(coarse, march);
    const rate = Math.min(0.9, Math.max(1 / 4, gap / gapBefore || 0));
    error = (SAFETY * gap * rate) / (1 - rate);
    // On a grid that is too coarse, aliases add an error of the first order in the step. It is
    // far below that grid's own, and a finer grid removes it sooner than a shorter step.
    if (Number.isFinite(gap)) futility = rate < 0.4 ? 0 : futility + (gap < 1e-2 ? 2 : 1);
    else futility = blowUpTogether(coarse, march) ? futility + 2 : 0;
    gapBefore = gap;
  }
  return { march, error };
}

/** A step that is too long blows up at a time that moves with it. Any other cause stays put. */
function blowUpTogether(coarse: March, fine: March): boolean {
  if (coarse.endedEarly === undefined || fine.endedEarly === undefined) return false;
  const elapsed = fine.endedEarly.time - fine.times[0];
  const isAtOnce = elapsed < 1.5 * fine.step;
  return isAtOnce || Math.abs(coarse.endedEarly.time - fine.endedEarly.time) < elapsed / 100;
}
