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
  derivativeOrder: 24,
  /** Points at which the data of one problem switch. */
  breakpoints: 10_000,
} as const;

export function tooLarge(): InputError {
  const { nodes, depth } = EXPRESSION_LIMITS;
  return new InputError(
    "limit",
    "With its named functions and derivatives written out, the expression passes the limit of " +
      `${nodes} operations, nested ${depth} deep. Give a part of it an unknown of its own.`,
  );
}
