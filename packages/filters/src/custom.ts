import { InputError } from "@dyadic/core";
import { fromLowPass, isReversal, type Wavelet } from "./wavelet.js";

/**
 * The filters of a custom bank. `recLo` alone makes an orthogonal bank, the two low-pass filters a
 * biorthogonal one, and all four are taken as they stand.
 */
export interface Filters {
  readonly name?: string;
  readonly recLo: ArrayLike<number>;
  readonly decLo?: ArrayLike<number>;
  readonly decHi?: ArrayLike<number>;
  readonly recHi?: ArrayLike<number>;
}

/** Checks and completes a custom bank. Filters of odd length get a zero at the end. */
export function filterBank(filters: Filters): Wavelet {
  const name = filters?.name ?? "custom";
  const recLo = readTaps(filters, "recLo");
  const highPassGiven = filters.decHi !== undefined || filters.recHi !== undefined;
  if (!highPassGiven) {
    const decLo = filters.decLo === undefined ? [...recLo].reverse() : readTaps(filters, "decLo");
    return fromLowPass(name, decLo, recLo);
  }
  const decLo = readTaps(filters, "decLo");
  const decHi = readTaps(filters, "decHi");
  const recHi = readTaps(filters, "recHi");
  const orthogonal = isReversal(decLo, recLo) && isReversal(decHi, recHi);
  return { name, decLo, decHi, recLo, recHi, orthogonal };
}

function readTaps(filters: Filters, key: Exclude<keyof Filters, "name">): number[] {
  const given = filters?.[key];
  const place = { path: [key] };
  if (typeof given !== "object" || !(given?.length > 0)) {
    throw new InputError("bad-value", `The filter bank needs ${key}, a list of numbers.`, place);
  }
  if (given.length !== filters.recLo.length) {
    const counts = `${key} has ${given.length} taps and recLo has ${filters.recLo.length}`;
    throw new InputError("bad-value", `${counts}. Pad them with zeros to one length.`, place);
  }
  const taps = Array.from(given);
  const bad = taps.findIndex((tap) => !Number.isFinite(tap));
  if (bad >= 0) {
    throw new InputError("not-finite", `${key}[${bad}] is not a finite number.`, place);
  }
  return taps.length % 2 === 0 ? taps : [...taps, 0];
}
