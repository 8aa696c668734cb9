export type { DiscreteSolution } from "./adaptive/run.js";
export { matrixInBasis, termSizes } from "./diagnostics.js";
export type { IterativeSolve } from "./discrete/nonlocal.js";
export type { Scheme } from "./discrete/reference-cell.js";
export type {
  EigenCause,
  EigenFailure,
  EigenSettings,
  EigenSystem,
  Eigensolver,
  ModesResult,
  OdeMode,
} from "./eigen/api.js";
export { type AdaptiveModesOptions, modesAdaptively } from "./eigen/modes-adaptively.js";
export { modesInBasis } from "./eigen/modes-in-basis.js";
export type { Cause, Explanation } from "./explain.js";
export { defineOde, type OdeProblem, type PointFunction, type Probe } from "./from-functions.js";
export {
  type AdaptiveOptions,
  type AdaptiveResult,
  type OdeResult,
  solveAdaptively,
} from "./solve-adaptively.js";
export { type BasisSolveOptions, solveInBasis } from "./solve-in-basis.js";
export type { Guess } from "./start/guess.js";
export type {
  IntegralReading,
  Interface,
  OdeSystem,
  PointReading,
  Reading,
  RoughnessReading,
} from "./system.js";
