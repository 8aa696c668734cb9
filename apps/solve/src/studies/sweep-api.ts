import type { Status } from "@dyadic/core";
import type { SolveOptions } from "../run.js";
import type { Solution } from "../solution/solution.js";
import type { Parameters } from "./grid.js";

export interface SweepOptions extends Pick<SolveOptions, "bases" | "signal"> {
  /** The values of each parameter. Several make a grid, in which the last runs fastest. */
  readonly vary: Readonly<Record<string, ArrayLike<number>>>;
  /**
   * Expressions that are one number each, such as `u'(0)` or `lambda_2`. A whole `max(…)` or
   * `min(…)` with one argument is taken over the domain.
   */
  readonly record?: readonly string[];
  /** Follow one branch round its folds, from the parameter's first value towards its last. */
  readonly arclength?: boolean;
  /** The most steps along a branch; by default ten for each value, and at least 200. */
  readonly maxSteps?: number;
  /** The limit for each solve. */
  readonly maxSeconds?: number;
  /** Only the rows of a grid from the first index up to, but not including, the second. */
  readonly range?: readonly [from: number, to: number];
  /** The solution of a row before `range`, which saves working up to it again. */
  readonly after?: { readonly index: number; readonly solution: Solution };
  /** Called with each row as soon as it is known. */
  readonly onRow?: (row: SweepRow, solution: Solution | undefined) => void;
}

export interface SweepRow {
  /** The place in the grid or along the branch, from 0. */
  readonly index: number;
  readonly parameters: Parameters;
  /** "invalid" where these values of the parameters make the problem so. */
  readonly status: Status | "invalid";
  /** By expression. Empty unless the problem was solved. */
  readonly values: Readonly<Record<string, number>>;
  readonly errorEstimate?: number;
  /** True where a branch turns back. */
  readonly fold?: boolean;
  readonly message?: string;
}

/** Why a sweep ended. Only a grid is "complete", and only a branch ends in the last four ways. */
export type SweepEnding =
  "complete" | "cancelled" | "left-range" | "asymptote" | "max-steps" | "stuck";

export interface Sweep {
  /** The expressions recorded. */
  readonly record: readonly string[];
  readonly rows: readonly SweepRow[];
  readonly ending: SweepEnding;
  /** The ending of a branch, as a sentence. */
  readonly message?: string;
}
