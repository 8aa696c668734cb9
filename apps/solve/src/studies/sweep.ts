import { InputError } from "@dyadic/core";
import { isAffine } from "@dyadic/expression";
import { chooseMethod } from "../catalogue/choose.js";
import { fullCatalogue } from "../catalogue/full.js";
import { type CheckedProblem, checkProblem } from "../problem/check.js";
import type { Problem } from "../problem/problem.js";
import { fail } from "../problem/values.js";
import type { Solution } from "../solution/solution.js";
import { solve } from "../solve.js";
import { Branch } from "./branch/branch.js";
import { follow } from "./branch/follow.js";
import { release } from "./branch/release.js";
import { Grid, type Parameters, withParameters } from "./grid.js";
import { defaultRecord, readRecord, recordOf } from "./record.js";
import type { Sweep, SweepOptions, SweepRow } from "./sweep-api.js";

type Ending = Pick<Sweep, "ending" | "message">;
type Report = (index: number, at: Parameters, found: Solution | InputError, fold?: boolean) => void;

function rowOf(
  found: Solution | InputError,
  record: readonly string[],
): Omit<SweepRow, "index" | "parameters"> {
  if (found instanceof InputError) return { status: "invalid", values: {}, message: found.message };
  const { status, errorEstimate, message } = found;
  if (status === "not-converged") return { status, values: {}, errorEstimate, message };
  const { values, remarks } = recordOf(record, checkProblem(found.problem), found);
  const notes = message === undefined ? remarks : [message, ...remarks];
  return { status, values, errorEstimate, message: notes.join(" ") || undefined };
}

function orError<T>(work: () => T): T | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** False where the solution is the same from any start. */
function dependsOnStart(problem: Problem): boolean {
  const checked = orError(() => checkProblem(problem));
  if (checked instanceof InputError) return true;
  const { eigen, kind, equations, conditions } = checked.model;
  if (eigen !== undefined || kind === "evolution") return false;
  return [...equations, ...conditions].some(({ residual }) => !isAffine(residual));
}

function walkGrid(
  { problem }: CheckedProblem,
  grid: Grid,
  options: SweepOptions,
  report: Report,
): Ending {
  const { bases, signal, maxSeconds, after, range: [from, to] = [0, grid.count] } = options;
  if (![from, to].every(Number.isInteger) || from < 0 || from > to || to > grid.count) {
    fail([], `The range must be two ascending whole numbers from 0 to ${grid.count}.`);
  }
  const posed = (index: number): Problem => withParameters(problem, grid.at(index));
  const continues = (index: number): boolean =>
    index % grid.lineLength > 0 && dependsOnStart(posed(index));

  // Working up to the range keeps each row on the branch that the whole sweep would have it on.
  let first = from;
  while (first < to && first - 1 !== after?.index && continues(first)) first--;
  let guess = first - 1 === after?.index ? after.solution : undefined;
  for (let index = first; index < to; index++) {
    if (guess !== undefined && !continues(index)) guess = undefined;
    const found = orError(() => solve(posed(index), { bases, signal, maxSeconds, guess }));
    if (signal?.aborted) return { ending: "cancelled" };
    if (!(found instanceof InputError) && found.status !== "not-converged") guess = found;
    if (index >= from) report(index, grid.at(index), found);
  }
  return { ending: "complete" };
}

function walkBranch(
  checked: CheckedProblem,
  grid: Grid,
  options: SweepOptions,
  report: Report,
): Ending {
  const [{ name, values }] = grid.axes;
  const { maxSteps = Math.max(200, 10 * values.length) } = options;
  let index = 0;
  const branch = new Branch(checked, name, options);
  const ending = follow(branch, values, maxSteps, ({ parameter, solution }, fold) =>
    report(index++, { [name]: parameter }, solution, fold),
  );
  return options.signal?.aborted ? { ending: "cancelled" } : ending;
}

function checkBranch(checked: CheckedProblem, grid: Grid, options: SweepOptions): void {
  if (grid.axes.length > 1 || options.range !== undefined) {
    fail([], "A branch is followed whole and in one parameter, not over a grid.", "unsupported");
  }
  const [{ name, values }] = grid.axes;
  const gap = values[1] - values[0];
  if (values.length < 2 || values.some((value, i) => (value - values[i - 1]) * gap <= 0)) {
    fail([], "A branch needs two or more values of its parameter, ascending or descending.");
  }
  if (!((options.maxSteps ?? 1) >= 1)) fail([], "maxSteps must be 1 or more.");
  release(checked, name);
}

function prepare(
  problem: Problem,
  options: SweepOptions,
): { checked: CheckedProblem; grid: Grid; record: string[] } {
  const checked = checkProblem(problem);
  const grid = new Grid(options.vary, checked);
  chooseMethod(checked.model, fullCatalogue(options.bases ?? []));
  if (!((options.maxSeconds ?? 1) > 0)) fail([], "maxSeconds must be a positive number.");
  if (options.arclength) checkBranch(checked, grid, options);
  const record = options.record ?? defaultRecord(checked.model);
  readRecord(record, checked);
  return { checked, grid, record: [...new Set(record)] };
}

/** Checks a sweep without solving anything, and gives the expressions that it would record. */
export function checkSweep(problem: Problem, options: SweepOptions): string[] {
  return prepare(problem, options).record;
}

/**
 * Solves a problem for many values of its parameters. Along the last parameter each solve starts
 * from the one before; each such line of a grid starts from the problem's own `guess`.
 */
export function sweep(problem: Problem, options: SweepOptions): Sweep {
  const { checked, grid, record } = prepare(problem, options);
  const rows: SweepRow[] = [];
  const walk = options.arclength ? walkBranch : walkGrid;
  const ending = walk(checked, grid, options, (index, parameters, found, fold) => {
    const row = { index, parameters, ...rowOf(found, record), fold };
    rows.push(row);
    options.onRow?.(row, found instanceof InputError ? undefined : found);
  });
  return { record, rows, ...ending };
}
