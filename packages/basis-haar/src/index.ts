export { operationalMatrices } from "@dyadic/piecewise";
export { haar } from "./haar.js";
