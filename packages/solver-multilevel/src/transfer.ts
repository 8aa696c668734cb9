import { InputError } from "@dyadic/core";

/** The maps between two neighbouring levels. Each overwrites its second argument. */
export interface Transfer {
  readonly coarseSize: number;
  readonly fineSize: number;
  /** Carries a coarse solution to the fine level. */
  prolong(coarse: Float64Array, fine: Float64Array): void;
  /** Carries a fine residual to the coarse level: in a Galerkin method, by the transpose. */
  restrict(fine: Float64Array, coarse: Float64Array): void;
}

export function requireSize(what: string, size: number, expected: number): void {
  if (size === expected) return;
  throw new InputError("bad-value", `${what} has size ${size}, where ${expected} is needed.`);
}

export function requireCount(name: string, count: number): void {
  if (Number.isInteger(count) && count >= 0) return;
  throw new InputError("bad-value", `\`${name}\` must be a whole number from 0, not ${count}.`);
}

/** Checks that each transfer starts where the one below ends, and returns the finest size. */
export function checkLevels(
  coarsestSize: number,
  levels: readonly { readonly transfer: Transfer }[],
): number {
  let size = coarsestSize;
  levels.forEach(({ transfer }, index) => {
    requireSize(`The coarse side of the transfer of levels[${index}]`, transfer.coarseSize, size);
    size = transfer.fineSize;
  });
  return size;
}
