export { operationalMatrices } from "@dyadic/piecewise";
export { haarFrequency } from "./haar-frequency.js";
