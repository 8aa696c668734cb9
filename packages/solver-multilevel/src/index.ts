export type { Cycle, CycleOptions, Hierarchy, Level, Smoother } from "./cycle.js";
export { multigridCycle } from "./cycle.js";
export type {
  NonlinearHierarchy,
  NonlinearLevel,
  NonlinearOperator,
} from "./full-approximation.js";
export { fullApproximationCycle } from "./full-approximation.js";
export type { IterationOptions, IterationResult, IterationStop } from "./iterate.js";
export { solveByCycles } from "./iterate.js";
export { jacobiSmoother } from "./smoothers.js";
export type { Transfer } from "./transfer.js";
