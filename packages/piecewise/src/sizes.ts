import { InputError } from "@dyadic/core";

/** The least `unit * 2 ** level` that is at least `size`. */
export function dyadicSize(size: number, unit = 1): number {
  return unit * 2 ** Math.max(0, Math.ceil(Math.log2(size / unit)));
}

/** Refuses a size that is not `unit` times a power of two, and names the nearest that are. */
export function requireDyadicSize(basis: string, size: number, unit = 1): void {
  const above = dyadicSize(size, unit);
  if (above === size && Number.isFinite(size)) return;
  const form = unit === 1 ? "a power of two" : `its order, ${unit}, times a power of two`;
  const nearest = above > unit ? `${above / 2} or ${above}` : `${unit}`;
  const message = `The size of a ${basis} basis is ${form}, not ${size}. Try ${nearest}.`;
  throw new InputError("bad-value", message, { path: ["method", "size"] });
}

/** Refuses an order outside `least` to `most`. */
export function requireOrder(basis: string, order: number, least: number, most: number): void {
  if (Number.isInteger(order) && order >= least && order <= most) return;
  const range = least === most ? `${least}` : `a whole number from ${least} to ${most}`;
  const message = `The order of a ${basis} basis is ${range}, not ${order}.`;
  throw new InputError("bad-value", message, { path: ["method", "order"] });
}

/** Refuses a size that is not a whole number of at least `least`. */
export function requireWholeSize(basis: string, size: number, least = 1): void {
  if (Number.isInteger(size) && size >= least) return;
  const message = `The size of a ${basis} basis is a whole number from ${least} up, not ${size}.`;
  throw new InputError("bad-value", message, { path: ["method", "size"] });
}
