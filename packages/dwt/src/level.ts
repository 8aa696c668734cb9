import { InputError } from "@dyadic/core";
import type { Wavelet } from "@dyadic/filters";
import { readCount } from "./input.js";

/** The deepest level at which some coefficient is still free of the ends. */
export function cleanLevel(length: number, wavelet: Wavelet): number {
  return Math.max(0, Math.floor(Math.log2(length / (wavelet.decLo.length - 1))));
}

/** Checks a level, which may go as deep as it takes to halve `length` down to one. */
export function readLevel(level: number | undefined, length: number, wavelet: Wavelet): number {
  if (level === undefined) {
    return cleanLevel(length, wavelet);
  }
  const deepest = Math.max(1, Math.ceil(Math.log2(length)));
  if (readCount(level, 0, "level") > deepest) {
    throw new InputError(
      "bad-value",
      `Level ${level} is too deep for a length of ${length}. The deepest is ${deepest}, ` +
        `and the default for ${wavelet.name} is ${cleanLevel(length, wavelet)}.`,
      { path: ["level"] },
    );
  }
  return level;
}

export function levelWarnings(level: number, length: number, wavelet: Wavelet): string[] {
  const clean = cleanLevel(length, wavelet);
  if (level <= clean) {
    return [];
  }
  return [
    `With ${wavelet.name} and a length of ${length}, every coefficient past level ${clean} ` +
      "depends on how the ends are extended.",
  ];
}
