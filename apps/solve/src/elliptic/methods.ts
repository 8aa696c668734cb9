import type { Method } from "../method.js";

export const ellipticMethods: readonly Method[] = [];
