export { formatNumber } from "./draw/scale.js";
export { type FigureOptions, figure, thumbnail } from "./figure.js";
export type * from "./panel.js";
export { type DetailOptions, type TwoScale, waveletDetails } from "./subjects/details.js";
export { type PlottedSolution, type Samples, sampleSolution } from "./subjects/sample.js";
export { type PlottedTransform, scalogramPanel } from "./subjects/scalogram.js";
export { formatEigenvalue, type Moment, solutionPanels } from "./subjects/solution.js";
export { convergencePanel, sweepPanels } from "./subjects/studies.js";
