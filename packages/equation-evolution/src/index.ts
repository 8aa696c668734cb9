export type { Evolution, EvolveOptions, Frame, Interruption } from "./api.js";
export { evolve } from "./evolve.js";
export type {
  EvolutionProblem,
  LinearTerm,
  LineForm,
  PlaneForm,
  PlaneSide,
  Terms,
  TorusForm,
  Unknown,
  Variable,
} from "./problem.js";
export { conditionRange } from "./validate.js";
export { type PublishedOptions, publishedIteration } from "./variational/published.js";
export {
  collocateSpaceTime,
  type RepairedOptions,
  repairedIteration,
} from "./variational/repaired.js";
export type { IterationResult, IterationStop, SpaceTimeProblem } from "./variational/series.js";
