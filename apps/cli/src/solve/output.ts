import { extname } from "node:path";
import { InputError } from "@dyadic/core";
import type { Solution, SolvedFunctions } from "@dyadic/solve";
import { csvLine } from "../io/csv.js";
import { checkWritable, writeAtomically } from "../io/write.js";
import { evenGrid, type Point } from "./points.js";

/** One curve or surface of a solution: an unknown, or a part of one in a mode. */
export interface Column {
  readonly label: string;
  /** NaN at a time that the solve did not reach. */
  values(points: readonly Point[]): number[];
}

function sample(
  solution: Solution,
  functions: SolvedFunctions,
  name: string,
  points: readonly Point[],
): number[] {
  const axis = solution.domain.findIndex((variable) => variable.name === solution.problem.time);
  const reached = solution.domain[axis]?.interval[1];
  const isLate = (point: Point): boolean =>
    solution.status === "not-converged" && point[axis] > reached;
  return points.map((point) => (isLate(point) ? Number.NaN : functions.evaluate(name, point)));
}

export function columns(solution: Solution): Column[] {
  const of = (functions: SolvedFunctions, label: (name: string) => string): Column[] =>
    functions.unknowns.map((name) => ({
      label: label(name),
      values: (points) => sample(solution, functions, name, points),
    }));
  if (solution.modes.length === 0) return of(solution, (name) => name);
  return solution.modes.flatMap((mode, k) => {
    const label = (part: string) => (name: string) => `${part}${name} mode ${k + 1}`;
    if (mode.imaginary === undefined) return of(mode, label(""));
    return [...of(mode, label("Re ")), ...of(mode.imaginary, label("Im "))];
  });
}

/** What `--json` prints. `JSON.stringify` writes a number that is not finite as null. */
export function jsonReport(solution: Solution, asked?: readonly Point[]): object {
  const points = asked ?? evenGrid(solution, [11, 5, 3]);
  const valuesOf = (functions: SolvedFunctions): object =>
    Object.fromEntries(
      functions.unknowns.map((name) => [name, sample(solution, functions, name, points)]),
    );
  const modes = solution.modes.map((mode) => ({
    eigenvalue: mode.eigenvalue,
    errorEstimate: mode.errorEstimate,
    values: valuesOf(mode),
    imaginaryValues: mode.imaginary && valuesOf(mode.imaginary),
  }));
  return {
    status: solution.status,
    message: solution.message,
    method: solution.method,
    size: solution.size,
    iterations: solution.iterations,
    errorEstimate: solution.errorEstimate,
    trueError: solution.trueError(),
    conditionNumber: solution.conditionNumber,
    seconds: solution.seconds,
    points,
    values: valuesOf(solution),
    scalars: solution.scalars,
    eigenvalues: solution.eigenvalues,
    modes: modes.length > 0 ? modes : undefined,
    details: solution.details,
  };
}

export function checkOutput(path: string, inputs: readonly (string | undefined)[]): void {
  if (![".csv", ".json"].includes(extname(path).toLowerCase())) {
    throw new InputError(
      "bad-value",
      `--out takes a name that ends in .csv or .json, not ${path}.`,
    );
  }
  checkWritable(path, inputs);
}

function* csvLines(solution: Solution, points: readonly Point[]): Generator<string> {
  const table = columns(solution);
  const values = table.map((column) => column.values(points));
  yield csvLine([...solution.domain.map(({ name }) => name), ...table.map(({ label }) => label)]);
  for (const [i, point] of points.entries()) {
    yield csvLine([...point, ...values.map((column) => column[i])]);
  }
}

/** A failed solve goes to a file of its own, to spare an earlier result. */
export function outputPath(path: string, { status }: Solution): string {
  if (status !== "not-converged") return path;
  const extension = extname(path);
  return `${path.slice(0, -extension.length)}.not-converged${extension}`;
}

/** Gives the path written. */
export function writeOutput(path: string, solution: Solution, asked?: readonly Point[]): string {
  const extension = extname(path);
  const target = outputPath(path, solution);
  if (extension.toLowerCase() === ".json") writeAtomically(target, `${JSON.stringify(solution)}\n`);
  else writeAtomically(target, csvLines(solution, asked ?? evenGrid(solution, [201, 51, 21])));
  return target;
}
