export type { EigenOptions, Eigenpair, EigenResult, EigenStop, ShiftedPencil } from "./api.js";
export { nearestEigenvalues } from "./nearest.js";
