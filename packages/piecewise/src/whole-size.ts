import { InputError } from "@dyadic/core";

/** Refuses a size that is not a whole number of at least `least`. */
export function requireWholeSize(basis: string, size: number, least = 1): void {
  if (Number.isInteger(size) && size >= least) return;
  const message = `The size of a ${basis} basis is a whole number from ${least} up, not ${size}.`;
  throw new InputError("bad-value", message, { path: ["method", "size"] });
}
