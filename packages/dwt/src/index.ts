export { filterBank, wavelet, wavelist } from "@dyadic/filters";
export * from "./entries/common.js";
export * from "./entries/full.js";
