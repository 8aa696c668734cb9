export { type InterpolatingOptions, interpolating } from "./interpolating.js";
