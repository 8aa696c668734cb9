export { gaussLegendre } from "./gauss.js";
export type { Rule } from "./rule.js";
