export { chebyshev } from "./chebyshev.js";
export { operationalMatrices } from "./weighted.js";
