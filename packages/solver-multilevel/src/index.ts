export type { AdaptiveOptions, AdaptiveRound } from "./adaptive.js";
export { solveAdaptively } from "./adaptive.js";
export type { ScaledLevel } from "./bpx.js";
export { bpx } from "./bpx.js";
export type { Cycle, CycleOptions, Hierarchy, Level, Smoother } from "./cycle.js";
export { multigridCycle } from "./cycle.js";
export { directInverse } from "./direct.js";
export type {
  NonlinearHierarchy,
  NonlinearLevel,
  NonlinearOperator,
} from "./full-approximation.js";
export { fullApproximationCycle } from "./full-approximation.js";
export type { BasisLevel, HierarchicalBasisOptions } from "./hierarchical-basis.js";
export { hierarchicalBasis } from "./hierarchical-basis.js";
export type { IterationOptions, IterationResult, IterationStop } from "./iterate.js";
export { solveByCycles } from "./iterate.js";
export { nestedIteration } from "./nested.js";
export { approximateInverse, jacobiSmoother } from "./smoothers.js";
export type { SparseLevel } from "./sparse.js";
export { gaussSeidelSmoother, sparseHierarchy, sparseTransfer } from "./sparse.js";
export type { Transfer } from "./transfer.js";
export type { Synthesis, WaveletScaling } from "./wavelet-scaling.js";
export { waveletScaling } from "./wavelet-scaling.js";
