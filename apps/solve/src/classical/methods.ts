import type { Method } from "../method.js";

export const classicalMethods: readonly Method[] = [];
