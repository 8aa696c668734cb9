export type { GmresOptions, KrylovOptions, KrylovResult, KrylovSolver, KrylovStop } from "./api.js";
export { bicgstab } from "./bicgstab.js";
export { conjugateGradients } from "./cg.js";
export { gmres } from "./gmres.js";
