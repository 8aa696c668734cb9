import type { Method } from "../method.js";

export const multilevelMethods: readonly Method[] = [];
