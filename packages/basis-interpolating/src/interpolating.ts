import { InputError } from "@dyadic/core";
import { filterBank, type Wavelet } from "@dyadic/filters";

export interface InterpolatingOptions {
  /** The vanishing moments that lifting gives the wavelet: even, and 0 (unlifted) by default. */
  readonly lifting?: number;
}

const HIGHEST_ORDER = 20;

/** A symmetric mask that sums to 2, as its tap at each whole number. */
type Mask = (k: number) => number;

/**
 * The interpolating wavelets of Deslauriers and Dubuc (1989), "Symmetric iterative interpolation
 * processes", which reproduce polynomials of an even `order`. Unlifted, their dual is the Dirac
 * mass; the lifting is that of Sweldens (1996), "The lifting scheme: a custom-design construction
 * of biorthogonal wavelets".
 */
export function interpolating(order: number, { lifting = 0 }: InterpolatingOptions = {}): Wavelet {
  requireEven("order", order, 2, HIGHEST_ORDER);
  requireEven("lifting", lifting, 0, order);
  const primal = interpolatingMask(order);
  const dual = lifting === 0 ? dirac : liftedDual(primal, interpolatingMask(lifting), lifting);
  // A bank has an even length, so one zero follows the taps from -reach to reach.
  const reach = order - 1 + Math.max(0, lifting - 1);
  const taps = (mask: Mask): number[] =>
    Array.from({ length: 2 * reach + 2 }, (_, i) => mask(i - reach) / Math.SQRT2);
  const name = lifting === 0 ? `I${order}` : `I${order}L${lifting}`;
  return filterBank({ name, recLo: taps(primal), decLo: taps(dual).reverse() });
}

const dirac: Mask = (k) => (k === 0 ? 2 : 0);

/** The odd taps are Lagrange's weights for the midpoint of `order` equally spaced nodes. */
function interpolatingMask(order: number): Mask {
  return (k) => {
    if (k === 0) return 1;
    if (k % 2 === 0 || Math.abs(k) >= order) return 0;
    const own = (1 - k) / 2;
    let weight = 1;
    for (let node = 1 - order / 2; node <= order / 2; node++) {
      if (node !== own) weight *= (1 / 2 - node) / (own - node);
    }
    return weight;
  };
}

function liftedDual(primal: Mask, update: Mask, lifting: number): Mask {
  return (k) => {
    if (k % 2 !== 0) return update(k);
    let tap = dirac(k);
    for (let i = 1 - lifting; i < lifting; i += 2) tap -= update(i) * primal(k - i);
    return tap;
  };
}

function requireEven(key: string, value: number, least: number, most: number): void {
  if (value % 2 === 0 && value >= least && value <= most) return;
  const message = `The ${key} of an interpolating basis is an even number from ${least} to ${most}, not ${value}.`;
  throw new InputError("bad-value", message, { path: ["method", key] });
}
