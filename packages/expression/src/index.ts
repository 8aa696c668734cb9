export {
  add,
  binary,
  call,
  choice,
  constant,
  derivative,
  divide,
  integral,
  isZero,
  multiply,
  negate,
  ONE,
  power,
  restriction,
  scalar,
  subtract,
  sum,
  unknown,
  variable,
  ZERO,
} from "./build.js";
export {
  differentiate,
  expandDerivatives,
  expandRestrictions,
  partial,
  substitute,
  substituteAll,
} from "./calculus.js";
export { type CompileOptions, compile, compileScalar } from "./compile/compile.js";
export { findBreakpoints } from "./data/breakpoints.js";
export { findFeatures, type Range } from "./data/features.js";
export { collect, equal, finder } from "./identity.js";
export { EXPRESSION_LIMITS } from "./limits.js";
export { impliedUnknowns } from "./parse/implied.js";
export { parse, parseEquations } from "./parse/parse.js";
export type { Definition, Scope } from "./parse/scope.js";
export { isName, plainName } from "./parse/tokens.js";
export { print } from "./print.js";
export { dependsOn, freeVariables, isAffine, isData } from "./queries.js";
export { jumpArgument } from "./rules.js";
export { didYouMean } from "./suggest.js";
export {
  children,
  contains,
  mapChildren,
  memoize,
  type Rewrite,
  transform,
  visit,
} from "./traverse.js";
export type * from "./tree.js";
