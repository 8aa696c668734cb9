import { largestMagnitude } from "@dyadic/linalg";
import type { Candidate } from "./adaptive/confirm.js";
import { tails } from "./adaptive/details.js";
import type { Breakdown, Stage } from "./adaptive/run.js";
import type { Clues } from "./start/search.js";
import type { OdeSystem } from "./system.js";

/** Why a solve fell short, for a program to act on. */
export type Cause =
  | "singular"
  | "rounding"
  | "unresolved"
  | "too-large"
  | "not-finite"
  | "no-solution-found"
  | "stopped";

export interface Explanation {
  readonly cause: Cause;
  readonly message: string;
  /** Where the trouble lies, if at one place. */
  readonly at?: number;
}

export const STOPPED: Explanation = {
  cause: "stopped",
  message: "The solve was stopped before it reached the tolerance.",
};

export function singular({ linear }: OdeSystem): Explanation {
  const message = linear
    ? "The problem has no solution, or infinitely many. With its data set to zero it still has a " +
      "solution that is not zero, at least to within rounding: it is at resonance, or the " +
      "conditions leave something free. Check the conditions, or move a parameter off resonance."
    : "The solution is not isolated: the equations linearised about it have no unique solution. " +
      "The conditions may leave something free, or the problem may be at a fold or a branch point.";
  return { cause: "singular", message };
}

function place({ variable = "x", interval: [start, end] }: OdeSystem, x: number): string {
  const digit = 10 ** Math.floor(Math.log10(end - start) - 6);
  return `${variable} = ${Number((Math.round(x / digit) * digit).toPrecision(12))}`;
}

export function explainCandidate({ stage, estimate, ending }: Candidate): Explanation {
  const { system, space } = stage.discretization;
  const figure = estimate.toExponential(0);
  const looser = estimate < 1e-2 ? ` A tolerance above ${figure} can be met.` : "";
  if (ending === "stopped") return STOPPED;
  if (ending === "singular") return singular(system);
  if (ending === "rounding") {
    const message =
      `The problem is ill-conditioned: rounding errors alone change the solution by about ${figure} ` +
      `of its size. It may be close to resonance, or very sensitive to its data.${looser}`;
    return { cause: "rounding", message };
  }
  if (ending === "too-large") {
    const message =
      `The solution is not resolved by ${space.coefficients} coefficients, and more would pass the ` +
      `limit. It may oscillate too fast, or be singular near ${place(system, roughestPoint(stage))}.${looser}`;
    return { cause: "too-large", message };
  }
  const at = roughestPoint(stage);
  if (ending === "unbounded") {
    const message =
      `The solution is unbounded near ${place(system, at)}, so no error can be given relative to its ` +
      "largest value. Take the singular factor out of the unknown, and solve for the rest.";
    return { cause: "unresolved", message, at };
  }
  const isOffZero = Math.abs(at) > 1e-9 * (system.interval[1] - system.interval[0]);
  if (ending === "crowded" && isOffZero && estimate < 1e-2) {
    const message =
      `The solution is singular near ${place(system, at)}, where floating-point numbers lie too far ` +
      `apart for narrower cells. They are denser near 0: shift the variable to put that point there.${looser}`;
    return { cause: "unresolved", message, at };
  }
  const message =
    `Refinement no longer helps near ${place(system, at)}. The solution may be unbounded or too ` +
    `singular there, or the data may lose digits in their evaluation.${looser}`;
  return { cause: "unresolved", message, at };
}

function roughestPoint(stage: Stage): number {
  const sizes = tails(stage);
  const { left, right } = stage.mesh.cells[Math.max(0, sizes.indexOf(largestMagnitude(sizes)))];
  return (left + right) / 2;
}

export function explainBreakdown(
  system: OdeSystem,
  breakdown: Breakdown | undefined,
  clues: Clues = {},
): Explanation {
  if (breakdown?.reason === "stopped") return STOPPED;
  if (clues.stuckAt !== undefined) {
    const message =
      `The solution cannot be continued past ${place(system, clues.stuckAt)}: it blows up there, ` +
      "leaves the domain of the equations, or needs more cells than the limit. End the interval sooner.";
    return { cause: "unresolved", message, at: clues.stuckAt };
  }
  if (clues.partial !== undefined) {
    const message =
      "The solution is too sensitive to its initial values to be confirmed over this interval, as " +
      "a chaotic one is. Each step is accurate, but the errors grow. End the interval sooner.";
    return { cause: "rounding", message };
  }
  const at = breakdown && clues.strength === undefined ? notFinitePoint(breakdown) : undefined;
  if (at !== undefined) {
    const advice = system.linear ? "" : " Give a guess at which the equations are defined.";
    const where = Number.isNaN(at)
      ? "A condition is not finite"
      : `An equation is not finite at ${place(system, at)}`;
    return {
      cause: "not-finite",
      message: `${where}.${advice}`,
      at: Number.isNaN(at) ? undefined : at,
    };
  }
  if (system.linear) return singular(system);
  const fold =
    clues.strength === undefined
      ? ""
      : ` Solutions were found with the lower-order terms at up to ${Number((100 * clues.strength).toPrecision(3))}% of ` +
        "their strength, where the branch seems to end, as at a fold.";
  const free =
    breakdown?.reason === "singular" && fold === ""
      ? " The conditions may also leave something free."
      : "";
  const message =
    `No solution was found, by Newton's method or by continuation.${fold} The problem may have ` +
    `none; if you expect one, give a guess near it.${free}`;
  return { cause: "no-solution-found", message };
}

/** A point where an equation or its linearisation is not finite; NaN where only a condition is not. */
function notFinitePoint({ discretization, state, reason }: Breakdown): number | undefined {
  if (reason !== "not-finite" && reason !== "singular") return undefined;
  const { space, sampling } = discretization;
  const residual = new Float64Array(space.size);
  discretization.residual(state, residual);
  const points = new Float64Array(space.blocks * sampling.table.points.length);
  space.coordinates(sampling.table, points);
  const row = residual.findIndex((value) => !Number.isFinite(value));
  if (row >= space.size - space.links - space.parameters) return Number.NaN;
  if (row >= 0) {
    const cell = Math.floor(row / space.width);
    const s = space.cell.basis.nodes[(row % space.width) % space.cell.size];
    return space.edges[cell] + s * (space.edges[cell + 1] - space.edges[cell]);
  }
  for (const { values } of discretization.jacobian(state).coefficients) {
    const point = values.findIndex((value) => !Number.isFinite(value));
    if (point >= 0) return points[point];
  }
  return undefined;
}
