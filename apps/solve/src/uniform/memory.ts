import { InputError } from "@dyadic/core";
import { finerSize, type Ladder } from "./ladder.js";

/** What one solve may allocate. Browsers and Node both grant this much in typed arrays. */
const MEMORY_LIMIT = 2 ** 31;
/** Refinement that the user did not ask for by size stops sooner. */
const REFINEMENT_LIMIT = 2 ** 30;
/** A finer grid that only serves an estimate must be cheap. */
const REFERENCE_LIMIT = 2 ** 27;

/** Refuses a size that would not fit, and names the largest that does. */
export function requireMemory(ladder: Ladder, size: number): void {
  const needed = ladder.bytes(size);
  if (needed <= MEMORY_LIMIT) return;
  let advice = "Even the smallest size of this method is too large for the problem.";
  for (
    let n = ladder.first;
    n < size && ladder.bytes(n) <= MEMORY_LIMIT;
    n = finerSize(ladder, n)
  ) {
    advice = `Size ${n} fits.`;
  }
  const message = `Size ${size} would need ${gigabytes(needed)} of memory, and the limit is ${gigabytes(MEMORY_LIMIT)}. ${advice}`;
  throw new InputError("limit", message, { path: ["method", "size"] });
}

export function mayRefineTo(ladder: Ladder, size: number): boolean {
  return size <= (ladder.last ?? size) && ladder.bytes(size) <= REFINEMENT_LIMIT;
}

export function mayServeAsReference(ladder: Ladder, size: number): boolean {
  return mayRefineTo(ladder, size) && ladder.bytes(size) <= REFERENCE_LIMIT;
}

function gigabytes(bytes: number): string {
  return `${Number((bytes / 2 ** 30).toPrecision(3))} GB`;
}
