import type { Field } from "@dyadic/core";
import type { ModeOutcome, Outcome } from "../method.js";

/** What a method found at one size. */
export interface GridSolution
  extends Pick<
    Outcome,
    "size" | "iterations" | "scalars" | "conditionNumber" | "solver" | "details"
  > {
  /** One for each unknown, in the model's order. */
  readonly fields: readonly Field[];
  /** For an eigenproblem. The eigenvalues are then compared between sizes, not the fields. */
  readonly modes?: readonly Omit<ModeOutcome, "errorEstimate">[];
  /** Why the discrete equations were not solved, as a sentence. A finer grid may still be tried. */
  readonly failure?: string;
  /** The relative error that no other size reveals, such as that of an iteration cut short. */
  readonly algebraicError?: number;
  /** A sentence on the cause of `algebraicError`, for when that is what misses the tolerance. */
  readonly algebraicCause?: string;
  /** True where the solve was so hard that a finer one is not worth making for an estimate. */
  readonly wasHard?: boolean;
  /**
   * Where an unknown is fixed only up to a constant: the mean that had to be taken out of its
   * equation, and the size of that equation's terms. If it settles away from zero as the size
   * grows, the problem has no solution.
   */
  readonly imbalances?: readonly { readonly value: number; readonly scale: number }[];
  /**
   * One unknown on a tensor grid, the last variable running fastest. Worth giving where it is much
   * faster than evaluating point by point: the sizes are then compared on more points.
   */
  sample?(unknown: number, grid: readonly Float64Array[]): Float64Array;
}

/** A method on uniform grids, as a sequence of sizes. A size counts functions per variable. */
export interface Ladder {
  /** The smallest size worth solving. */
  readonly first: number;
  /** The largest size that refinement may reach, where time sets a limit before memory does. */
  readonly last?: number;
  /** The error falls like `size ** -order` at best. No faster observed rate is believed. */
  readonly order: number;
  /** True where quadrature splits at the jumps of the data, so that no grid misplaces one. */
  readonly integratesAcrossJumps?: boolean;
  /** The size with cells half as wide; twice the size by default. */
  finer?(size: number): number;
  /** The inverse of `finer`. */
  coarser?(size: number): number;
  /** How many points see the data along each variable, time included; `size` by default. */
  points?(size: number): readonly number[];
  /** Throws an `InputError` for a size that the basis does not have. */
  check?(size: number): void;
  /** The peak memory of `solve`, worked out without allocating. */
  bytes(size: number): number;
  /** `neighbour` is the solution at a size nearby: a start that keeps to the same branch. */
  solve(size: number, neighbour?: GridSolution): GridSolution;
}

export function finerSize(ladder: Ladder, size: number): number {
  return ladder.finer?.(size) ?? 2 * size;
}

export function coarserSize(ladder: Ladder, size: number): number {
  return ladder.coarser?.(size) ?? Math.floor(size / 2);
}
