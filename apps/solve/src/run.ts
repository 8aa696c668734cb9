import { type BasisFamily, type Field, InputError, type Progress } from "@dyadic/core";
import { patchField } from "@dyadic/piecewise";
import type { Catalogue } from "./catalogue/catalogue.js";
import { chooseMethod } from "./catalogue/choose.js";
import type { Context, Outcome } from "./method.js";
import { checkProblem } from "./problem/check.js";
import type { Model } from "./problem/model.js";
import type { Problem } from "./problem/problem.js";
import { type Frame, FrameFeed } from "./solution/frame.js";
import { Solution } from "./solution/solution.js";

declare const performance: { now(): number };

export interface SolveOptions {
  /** The caller's own basis families, which `method.basis` may then name. */
  readonly bases?: readonly BasisFamily[];
  /** An earlier solution to start from, in place of the problem's `guess`. */
  readonly guess?: Solution;
  readonly onProgress?: (progress: Progress) => void;
  /** Once it is aborted, the best result so far is returned. An `AbortSignal` will do. */
  readonly signal?: { readonly aborted: boolean };
  /** After this long, the best result so far is returned. */
  readonly maxSeconds?: number;
  /** Also estimate the condition number of the discrete system. */
  readonly conditionNumber?: boolean;
  /** In a time-dependent problem, given each stretch of time once and in order, as it is found. */
  readonly onFrame?: (frame: Frame) => void;
  /** With `false`, the solution of a time-dependent problem need hold only its last frame. */
  readonly keep?: boolean;
}

/** An earlier solution's unknown, stretched over the new domain where that differs. */
function stretched(guess: Solution, name: string, { variables }: Model): Field {
  const field = guess.field(name);
  const moves = variables.map(({ interval }, axis) => [guess.domain[axis].interval, interval]);
  if (moves.every(([from, to]) => from[0] === to[0] && from[1] === to[1])) return field;
  return patchField(
    field.patches().map(({ axes, coefficients }) => ({
      coefficients,
      axes: axes.map(({ edges, terms }, axis) => {
        const [[a, b], [c, d]] = moves[axis];
        return {
          terms,
          edges: edges.map((x) => (x === b ? d : c + ((x - a) / (b - a)) * (d - c))),
        };
      }),
    })),
  );
}

function startFrom(guess: Solution, model: Model): Context["start"] {
  const fits =
    guess.domain?.length === model.variables.length &&
    model.unknowns.every((name) => guess.unknowns.includes(name));
  if (!fits) {
    const wanted = `${model.unknowns.join(", ")} in ${model.variables.length} variable(s)`;
    throw new InputError("bad-value", `The guess must be a solution for ${wanted}.`);
  }
  const earlier = new Map(Object.entries(guess.scalars));
  return {
    fields: new Map(model.unknowns.map((name) => [name, stretched(guess, name, model)])),
    scalars: new Map(model.scalars.map((s) => [s.name, earlier.get(s.name) ?? s.guess])),
  };
}

/** Holds every method to the meaning of its status, and says why a solve was cut short. */
function audited(outcome: Outcome, { tolerance }: Model, stop: string | undefined): Outcome {
  const errorEstimate = outcome.errorEstimate >= 0 ? outcome.errorEstimate : Infinity;
  const fallsShort = outcome.status === "converged" && errorEstimate > tolerance;
  if (outcome.status !== "not-converged" && !fallsShort) return { ...outcome, errorEstimate };
  const cause = outcome.message ?? `The error estimate is above the tolerance, ${tolerance}.`;
  const message = stop === undefined ? cause : `${stop} ${cause}`;
  return { ...outcome, status: "not-converged", errorEstimate, message };
}

export function solveWith(catalogue: Catalogue, problem: Problem, options: SolveOptions): Solution {
  const began = performance.now();
  const elapsed = (): number => (performance.now() - began) / 1000;
  const { bases = [], guess, onProgress, signal, maxSeconds = Infinity } = options;
  if (!(maxSeconds > 0)) throw new InputError("bad-value", "maxSeconds must be a positive number.");
  const checked = checkProblem(problem);
  const { model } = checked;
  const method = chooseMethod(model, catalogue(bases));
  const solver = model.method.solver ?? method.solvers[0];

  const feed = options.onFrame && new FrameFeed(checked, options.onFrame);
  let stop: string | undefined;
  const outcome = method.run(model, {
    monitor(progress) {
      onProgress?.(progress);
      if (signal?.aborted) stop = "The solve was cancelled.";
      else if (elapsed() > maxSeconds) stop = `The time limit of ${maxSeconds} s was reached.`;
      return stop === undefined ? undefined : "stop";
    },
    bases,
    solver,
    start: guess && startFrom(guess, model),
    conditionNumber: options.conditionNumber ?? false,
    frames: { onFrame: feed && ((frame) => feed.pass(frame)), keep: options.keep },
  });
  feed?.finish(outcome);
  const used = { basis: method.basis, scheme: method.scheme, solver: outcome.solver ?? solver };
  return new Solution(checked, audited(outcome, model, stop), used, elapsed());
}
