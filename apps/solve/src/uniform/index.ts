export type { GridSolution, Ladder } from "./ladder.js";
export { solveOnUniformGrids } from "./refine.js";
