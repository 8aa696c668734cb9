export type { Coefficient } from "./coefficient.js";
export { energyWeights } from "./energy.js";
export type { DiffusionEquation } from "./equation.js";
export type { GridField } from "./field.js";
export type { Element, GridSpace } from "./space.js";
export type { GalerkinSystem } from "./system.js";
export { galerkinSystem, massMatrix } from "./system.js";
