export type { AdaptedAlgorithm, AdaptedInverse, AdaptedInverseOptions } from "./adapted/inverse.js";
export { adaptedInverse } from "./adapted/inverse.js";
export type { FourierWavelet } from "./adapted/multiplier.js";
export { type Component, SemiImplicitStepper, type StepperOptions } from "./adapted/stepper.js";
export { type Frames, type GridField, periodicField, spaceTimeField } from "./field.js";
export { connectionCoefficients, type Scheme, type Taps } from "./galerkin/connection.js";
export type { GridHierarchy } from "./galerkin/hierarchy.js";
export {
  type PeriodicSystem,
  type PeriodicSystemOptions,
  periodicSystem,
} from "./galerkin/system.js";
export type { WaveletBasis } from "./galerkin/wavelet-basis.js";
export { type PeriodicGrid, sampleOnGrid } from "./grid.js";
export { type OperatorSymbol, symbolOf, type Term } from "./symbol.js";
