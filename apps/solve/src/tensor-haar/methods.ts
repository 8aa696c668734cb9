import type { Method } from "../method.js";

export const tensorHaarMethods: readonly Method[] = [];
