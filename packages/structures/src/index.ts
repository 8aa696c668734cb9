export {
  analyseBeam,
  type BeamBuckling,
  type BeamDeflection,
  type BeamMode,
  type BeamResult,
  type BeamShape,
  type BeamVibration,
} from "./beam/analyse.js";
export type { Beam, BeamEnd, Springs } from "./beam/model.js";
export { beamProblem } from "./beam/problem.js";
export type { BucklingMode } from "./buckling.js";
export {
  analyseNanobeam,
  type Nanobeam,
  type NanobeamBuckling,
  type NanobeamEnd,
  nanobeamProblem,
} from "./nanobeam.js";
export {
  analysePlate,
  type Plate,
  type PlateEdge,
  type PlateMode,
  type PlateVibration,
  plateProblem,
} from "./plate.js";
export type { Profile } from "./profile.js";
export type { Section } from "./section.js";
export type { Analysis, SolvedProblem, Solver, StatedProblem } from "./solver.js";
export type { Frequency } from "./vibration.js";
