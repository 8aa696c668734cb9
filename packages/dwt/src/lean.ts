export * from "./entries/common.js";
export * from "./entries/lean.js";
