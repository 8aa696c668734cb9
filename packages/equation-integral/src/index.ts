export { defineIntegral, type IntegralOptions } from "./from-functions.js";
export type { Curve, Geometry, Ridge } from "./geometry.js";
export { KernelMatrix } from "./kernel-matrix.js";
export { dataTerm, kernelTerm } from "./kernel-term.js";
export { type BlindSpot, findBlindSpot } from "./schemes/blind-spots.js";
export { type MarchResult, marchBlockPulses, type VolterraProblem } from "./schemes/block-pulse.js";
export { dropSmallEntries, type WaveletGalerkin, waveletGalerkin } from "./schemes/compressed.js";
export type {
  DataFunction,
  Density,
  HammersteinEquation,
  HammersteinIntegral,
} from "./schemes/equation.js";
export {
  type FirstKindEquation,
  type FirstKindSystem,
  projectFirstKind,
  sampledFirstKind,
} from "./schemes/first-kind.js";
export {
  expandedNonlinearity,
  interpolatedGalerkin,
  type NodalScheme,
} from "./schemes/hammerstein.js";
export type { NodalSystem } from "./schemes/nodal-system.js";
export { coarseMatrix, type SplineTransfer, splineTransfer } from "./schemes/spline-transfer.js";
export { type TrapezoidEquation, trapezoidRule } from "./schemes/trapezoid.js";
export { urysohnTerm } from "./urysohn-term.js";
