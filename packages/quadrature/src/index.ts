export type { Integral, IntegrateOptions } from "./adaptive.js";
export { integrate } from "./adaptive.js";
export type { Grading } from "./composite.js";
export { compositeRule, gradedEdges, gradedRule } from "./composite.js";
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
