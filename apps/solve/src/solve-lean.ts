import { leanCatalogue } from "./catalogue/lean.js";
import type { Problem } from "./problem/problem.js";
import { type SolveOptions, solveWith } from "./run.js";
import type { Solution } from "./solution/solution.js";

/** The `solve` of `@dyadic/solve` without the methods that run only by name. */
export function solve(problem: Problem, options: SolveOptions = {}): Solution {
  return solveWith(leanCatalogue, problem, options);
}
