export type { IntegrateOptions, IntegrateStop, Trajectory } from "./integrate.js";
export { integrate } from "./integrate.js";
export { radauStepper } from "./radau.js";
export { type StiffEquations, stiffSystem } from "./stiff-system.js";
