export type { Integral, IntegrateOptions } from "./adaptive.js";
export { integrate } from "./adaptive.js";
export { compositeRule } from "./composite.js";
export {
  gaussChebyshev,
  gaussJacobi,
  gaussLobatto,
  gaussLog,
  gaussRadau,
  newtonCotes,
} from "./families.js";
export { gaussLegendre } from "./gauss.js";
export type { Rule } from "./rule.js";
export { applyRule } from "./rule.js";
