export type {
  Basis,
  BasisFamily,
  BasisOptions,
  CellwiseBasis,
  Interval,
  LocalFamily,
} from "./basis.js";
export { isCellwise, isLocal } from "./basis.js";
export type { InputErrorCode, Place } from "./errors.js";
export { InputError } from "./errors.js";
export type { Axis, Field, Patch, Side } from "./field.js";
export type { Coupling, DiscreteTerm, NonlocalTerm, TermDerivative } from "./nonlocal.js";
export type {
  LinearOperator,
  NonlinearOptions,
  NonlinearResult,
  NonlinearSolver,
  NonlinearStop,
  NonlinearSystem,
} from "./operator.js";
export type { BatchFunction, Feature, Jet, PointwiseMap } from "./pointwise.js";
export type { Monitor, Progress, Status } from "./progress.js";
export type {
  ImplicitSystem,
  Integrator,
  Pencil,
  ShiftedInverse,
  Step,
  Stepper,
  StepRequest,
} from "./stepper.js";
