export type { EigenOptions, Eigenpair, EigenResult, EigenStop, ShiftedPencil } from "./api.js";
export { type DenseEigenOptions, denseEigenvalues } from "./dense.js";
export { nearestEigenvalues } from "./nearest.js";
