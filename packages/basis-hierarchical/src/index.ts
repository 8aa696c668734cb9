export type { LinearElements } from "./mesh.js";
export { linearElements } from "./mesh.js";
export type { MeshRefinement } from "./refinement.js";
export { meshRefinement } from "./refinement.js";
