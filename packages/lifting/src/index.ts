export type { LiftedImage, LiftedSignal, LiftingOptions } from "./lwt.js";
export { ilwt, ilwt2, lwt, lwt2 } from "./lwt.js";
export type { LiftingWavelet } from "./schemes.js";
export type { Spline } from "./spline/b-splines.js";
export type { SplineWaveletOptions, SplineWavelets } from "./spline/plan.js";
export { splineWavelets } from "./spline/plan.js";
export type { Smoothed, SmoothOptions } from "./spline/smooth.js";
export { smooth, smoother } from "./spline/smooth.js";
export type { Amplification } from "./spline/variance.js";
