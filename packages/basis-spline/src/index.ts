export { operationalMatrices } from "@dyadic/piecewise";
export { bSplines } from "./b-splines.js";
export { spline } from "./spline.js";
export { type TwoScaleRow, twoScaleRows } from "./two-scale.js";
export type { SplineWavelets } from "./wavelets.js";
