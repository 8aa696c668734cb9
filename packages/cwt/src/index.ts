export type { Boundary } from "./boundary.js";
export type { WaveletDefinition } from "./custom.js";
export { defineWavelet } from "./custom.js";
export type { Cwt, CwtOptions } from "./cwt.js";
export { cwt, magnitudes } from "./cwt.js";
export { continuousWavelet } from "./families.js";
export type { IcwtOptions } from "./icwt.js";
export { icwt } from "./icwt.js";
export type { Complex, ContinuousWavelet } from "./wavelet.js";
