import type { BasisFamily } from "@dyadic/core";
import type { Method } from "../method.js";

export function eigenMethods(_families: readonly BasisFamily[]): Method[] {
  return [];
}
