export type {
  RegularizationMethod,
  Regularized,
  RegularizeOptions,
  RegularizeResult,
} from "./api.js";
export { regularize } from "./regularize.js";
