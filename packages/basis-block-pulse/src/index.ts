export { operationalMatrices } from "@dyadic/piecewise";
export { abelIntegrals } from "./abel.js";
export { blockPulse, blockPulsesOn } from "./block-pulse.js";
