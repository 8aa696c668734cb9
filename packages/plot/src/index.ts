export { formatNumber } from "./draw/scale.js";
export { type FigureOptions, figure, thumbnail } from "./figure.js";
export type * from "./panel.js";
export {
  type DetailOptions,
  detailPanel,
  type TwoScale,
  waveletDetails,
} from "./subjects/details.js";
export {
  type PlottedSolution,
  type SampledFunction,
  type Samples,
  sampleSolution,
} from "./subjects/sample.js";
export {
  type PlottedSignal,
  type PlottedTransform,
  scalogramPanel,
  signalPanel,
} from "./subjects/signal.js";
export {
  type Moment,
  solutionCaption,
  solutionPanels,
} from "./subjects/solution.js";
export { convergencePanel, sweepPanels } from "./subjects/studies.js";
