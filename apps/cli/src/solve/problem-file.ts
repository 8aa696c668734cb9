import { InputError } from "@dyadic/core";
import type { Problem } from "@dyadic/solve";
import { readProblem } from "@dyadic/solve/text";
import { readText } from "../io/read.js";

/** The flags that override a problem file. */
export interface ProblemFlags {
  readonly tol?: number;
  readonly basis?: string;
  readonly scheme?: string;
  readonly size?: number;
  readonly order?: number;
  readonly solver?: string;
}

const MAX_MEGABYTES = 1;

/** Runs `work` on the problem in a file. An error that it throws is given its line and column. */
export function withProblemFile<T>(
  path: string,
  { tol, basis, scheme, size, order, solver }: ProblemFlags,
  work: (problem: Problem) => T,
): T {
  const source = readProblem(readText(path, MAX_MEGABYTES));
  const overrides = Object.fromEntries(
    Object.entries({ basis, scheme, size, order, solver }).filter(([, v]) => v !== undefined),
  );
  let { problem } = source;
  if (tol !== undefined) problem = { ...problem, tolerance: tol };
  const method = problem.method ?? {};
  if (Object.keys(overrides).length > 0 && typeof method === "object") {
    problem = { ...problem, method: { ...method, ...overrides } };
  }
  try {
    return work(problem);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [key, part] = error.place.path ?? [];
    const isFromFlag = key === "method" ? part in overrides : key === "tolerance" && tol;
    throw isFromFlag ? error : source.locate(error);
  }
}
