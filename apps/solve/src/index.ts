export type { BasisFamily, Field, InputErrorCode, Place, Progress, Status } from "@dyadic/core";
export { InputError } from "@dyadic/core";
export { listMethods, type MethodListing } from "./catalogue/full.js";
export {
  isModel,
  type ModelResult,
  type StructuralModel,
  solveModel,
  sweepModel,
} from "./models/solve-model.js";
export type { MethodChoice, ProblemKind } from "./problem/model.js";
export type { Formula, Problem } from "./problem/problem.js";
export type { SolveOptions } from "./run.js";
export type { Frame } from "./solution/frame.js";
export type { Point, SolvedFunctions } from "./solution/functions.js";
export { loadSolution } from "./solution/load.js";
export type { MethodUsed, SavedSolution } from "./solution/saved.js";
export type { Eigenvalue, Mode, Solution } from "./solution/solution.js";
export { solve } from "./solve.js";
export {
  type ComparedMethod,
  type CompareOptions,
  type Comparison,
  type ComparisonRow,
  compare,
} from "./studies/compare.js";
export { checkSweep, sweep } from "./studies/sweep.js";
export type { Sweep, SweepEnding, SweepOptions, SweepRow } from "./studies/sweep-api.js";
export type { Reference } from "./studies/yardstick.js";
