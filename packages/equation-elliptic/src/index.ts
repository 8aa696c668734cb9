export type {
  Eigensolver,
  EllipticEigenOptions,
  EllipticEigenproblem,
  EllipticMode,
  EllipticModes,
} from "./eigen/api.js";
export { ellipticModes } from "./eigen/modes.js";
export type { EllipticOptions, KrylovSolver } from "./options.js";
export type {
  Anchor,
  Constraint,
  EllipticProblem,
  Extent,
  Variable,
  WeakTerm,
} from "./problem.js";
export {
  type Coefficient,
  type SecondOrderEquation,
  type SideCondition,
  secondOrderProblem,
} from "./second-order.js";
export { type EllipticSolution, solveElliptic } from "./solve/solve.js";
