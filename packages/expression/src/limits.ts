import { InputError } from "@dyadic/core";

/** How large an expression may be. Past these, an `InputError` with the code "limit" is thrown. */
export const EXPRESSION_LIMITS = {
  characters: 200_000,
  /** Brackets within brackets, as written. */
  nesting: 100,
  /** Operations within operations, once named functions and derivatives are written out. */
  depth: 600,
  /** Distinct operations, likewise. */
  nodes: 100_000,
  /** Operations written out in all, where a function is used many times. */
  work: 500_000,
  derivativeOrder: 24,
  /** Points at which the data of one problem switch. */
  breakpoints: 10_000,
} as const;

export function tooLarge(): InputError {
  const { nodes, depth, work } = EXPRESSION_LIMITS;
  return new InputError(
    "limit",
    "With its named functions and derivatives written out, this is too large. The limits are " +
      `${nodes} operations nested ${depth} deep in one expression, and ${work} in all.`,
  );
}
