import type { Method } from "../method.js";

export const periodicMethods: readonly Method[] = [];
