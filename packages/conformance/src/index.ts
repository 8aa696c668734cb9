export {
  assertConforms,
  type CheckName,
  type CheckResult,
  type ConformanceOptions,
  checkBasis,
} from "./conformance.js";
