import { fullCatalogue } from "./catalogue/full.js";
import type { Problem } from "./problem/problem.js";
import { type SolveOptions, solveWith } from "./run.js";
import type { Solution } from "./solution/solution.js";

/**
 * Solves a problem. Throws an `InputError` where the problem is wrong; a solve that merely falls
 * short returns its best result, with the status "not-converged" and a message.
 */
export function solve(problem: Problem, options: SolveOptions = {}): Solution {
  return solveWith(fullCatalogue, problem, options);
}
