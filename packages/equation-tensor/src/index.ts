export { type IterativeInverse, TensorCollocation } from "./collocation/collocation.js";
export type { CollocationProblem, LocalEquations } from "./collocation/problem.js";
export type {
  CollocationEigenproblem,
  SideConditions,
  VariableTerm,
} from "./eigen/collocation-pencil.js";
export { collocationPencil } from "./eigen/collocation-pencil.js";
export {
  type EnergyTerm,
  type GalerkinEigenproblem,
  galerkinPencil,
} from "./eigen/galerkin-pencil.js";
export type { TensorPencil } from "./eigen/pencil.js";
export type { TensorGrid } from "./space.js";
