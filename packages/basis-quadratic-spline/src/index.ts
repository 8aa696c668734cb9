export type { QuadraticSplines } from "./splines.js";
export { quadraticSplines } from "./splines.js";
export type { TwoScaleStep } from "./two-scale.js";
export { splineRefinement } from "./two-scale.js";
export type { SplineWavelets, Weight } from "./wavelets.js";
export { splineWavelets } from "./wavelets.js";
