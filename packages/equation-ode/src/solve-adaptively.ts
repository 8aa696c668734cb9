import { type Basis, type Field, InputError } from "@dyadic/core";
import { legendreCell, patchField } from "@dyadic/piecewise";
import { type Candidate, confirm } from "./adaptive/confirm.js";
import type { Goal } from "./adaptive/resolve.js";
import { type Breakdown, type DiscreteSolution, Run, type RunOptions } from "./adaptive/run.js";
import { singularEnds } from "./adaptive/singular-ends.js";
import { checkSystem } from "./check.js";
import type { Iterate } from "./discrete/patches.js";
import { bytesFor, MEMORY_LIMIT } from "./discrete/trial-space.js";
import { type Explanation, explainBreakdown, explainCandidate, STOPPED } from "./explain.js";
import { type Guess, seedFrom } from "./start/guess.js";
import { polynomials } from "./start/polynomial.js";
import { Search } from "./start/search.js";
import { type OdeSystem, sum } from "./system.js";

export interface AdaptiveOptions extends RunOptions {
  /** Relative to each unknown's largest magnitude; 1e-10 by default. */
  readonly tolerance?: number;
  /** The polynomials of one cell, at least 4 of them; 12 Legendre polynomials by default. */
  readonly cell?: Basis;
  readonly guess?: readonly Guess[];
  /** The most coefficients that refinement may reach. */
  readonly maxSize?: number;
}

export interface OdeResult {
  /** One for each unknown. */
  readonly fields: readonly Field[];
  readonly scalars: readonly number[];
  /** Expansion coefficients in the final discretisation. */
  readonly size: number;
  readonly iterations: number;
  /** Present unless the solve succeeded. */
  readonly failure?: Explanation;
  /** The discrete equations and their solution, where they were solved. */
  readonly discrete?: DiscreteSolution;
}

export interface AdaptiveResult extends OdeResult {
  readonly status: "converged" | "not-converged";
  readonly errorEstimate: number;
  /** After a failure, the ends at which the equations are singular. */
  readonly singularEnds?: readonly ("start" | "end")[];
}

const DEFAULT_ORDER = 12;
const DEFAULT_MAX_SIZE = 1_200_000;
/** Solutions that fail the check before the search for another ends. */
const MAX_CANDIDATES = 2;

/** Solves on a mesh that is refined until an independent, finer solution confirms the tolerance. */
export function solveAdaptively(system: OdeSystem, options: AdaptiveOptions): AdaptiveResult {
  const {
    tolerance = 1e-10,
    cell = legendreCell(DEFAULT_ORDER),
    maxSize = DEFAULT_MAX_SIZE,
  } = options;
  checkSystem(system);
  if (!(tolerance > 0))
    throw new InputError("bad-value", `The tolerance must be positive, not ${tolerance}.`);
  if (cell.size < 4 || cell.edges.length !== 2) {
    throw new InputError(
      "unsupported",
      "Local refinement needs at least 4 smooth functions on a cell.",
    );
  }
  const unknowns = system.orders.length;
  const goal: Goal = {
    cell,
    // The last terms of a series overstate what is left out.
    threshold: Math.min(1e-5, Math.max(16 * tolerance, 1e-14)),
    // A cell's memory grows with the square of the unknowns, and the check halves every cell.
    maxCells: Math.min(
      Math.ceil(maxSize / (2 * cell.size * unknowns ** 2)),
      cellsThatFit(system, cell),
    ),
  };
  const run = new Run(options);
  const guess =
    options.guess?.some(Boolean) && !system.linear
      ? seedFrom(system, options.guess, cell.size)
      : undefined;
  const search = new Search(run, system, goal, guess);
  const { clues } = search;
  let best: Candidate | undefined;
  let unfinished: Candidate | undefined;
  let breakdown: Breakdown | undefined;
  let candidates = 0;
  for (const result of search.outcomes()) {
    if (result.resolved) {
      const candidate = confirm(run, result.stage, goal, tolerance);
      if (best === undefined || candidate.estimate < best.estimate) best = candidate;
      if (candidate.estimate < 1e-3 || ++candidates === MAX_CANDIDATES) break;
    } else {
      breakdown ??= result.breakdown;
      if (result.stage !== undefined && (system.linear || run.stopped || !result.breakdown)) {
        const short = result.isUnbounded ? "unbounded" : "too-large";
        const ending = result.breakdown?.reason === "singular" ? "singular" : short;
        unfinished = { stage: result.stage, estimate: Number.POSITIVE_INFINITY, ending };
      }
    }
    if (run.stopped) break;
  }

  const { iterations } = run;
  best ??=
    breakdown?.reason === "not-finite" || clues.strength !== undefined ? undefined : unfinished;
  if (best === undefined) {
    const zero = polynomials(
      system,
      system.orders.map(() => [0]),
    );
    const failure = run.stopped ? STOPPED : explainBreakdown(system, breakdown, clues);
    const found = fieldsOf(clues.partial?.iterate ?? guess?.iterate ?? zero);
    const size = (clues.partial?.mesh.cells.length ?? 0) * cell.size * unknowns;
    return {
      status: "not-converged",
      errorEstimate: Number.POSITIVE_INFINITY,
      ...found,
      size,
      iterations,
      failure,
    };
  }
  const { stage, estimate: errorEstimate } = best;
  const size = stage.discretization.space.coefficients;
  const found = { ...fieldsOf(stage.iterate), size, iterations, errorEstimate, discrete: stage };
  if (best.ending === "converged") return { status: "converged", ...found };
  const failure = run.stopped ? STOPPED : explainCandidate(best);
  return { status: "not-converged", ...found, failure, singularEnds: singularEnds(stage) };
}

/** Half of the memory limit, for a mesh that the check will halve. */
function cellsThatFit({ orders, scalars }: OdeSystem, cell: Basis): number {
  const links = sum(orders);
  const shape = {
    blocks: 4,
    width: orders.length * cell.size + links,
    links,
    parameters: scalars.length,
  };
  return Math.ceil(MEMORY_LIMIT / bytesFor(shape));
}

export function fieldsOf({ patches, scalars }: Iterate): Pick<OdeResult, "fields" | "scalars"> {
  return { fields: patches.map((patch) => patchField([patch])), scalars };
}
