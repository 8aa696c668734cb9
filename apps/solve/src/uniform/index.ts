export { differentiatedJump, inspectData } from "./features.js";
export type { GridSolution, Ladder } from "./ladder.js";
export { solveOnUniformGrids } from "./refine.js";
export { Refusal, reasonAgainst } from "./refusal.js";
