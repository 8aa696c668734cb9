export { operationalMatrices } from "@dyadic/piecewise";
export { type FirstOrderProblem, type StepFunction, walshRecurrence } from "./recurrence.js";
export { walshTransform } from "./transform.js";
export { walsh, walshHybrid } from "./walsh.js";
