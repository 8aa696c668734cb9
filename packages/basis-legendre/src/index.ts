export { operationalMatrices } from "@dyadic/piecewise";
export { twoScaleMatrix } from "./filters.js";
export { legendre } from "./legendre.js";
export { decompose, reconstruct } from "./transform.js";
