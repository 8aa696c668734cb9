export { defineIntegral, type IntegralOptions } from "./from-functions.js";
export type { Curve, Geometry, Ridge } from "./geometry.js";
export { KernelMatrix } from "./kernel-matrix.js";
export { dataTerm, kernelTerm } from "./kernel-term.js";
export { urysohnTerm } from "./urysohn-term.js";
