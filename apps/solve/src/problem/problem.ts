import type { MethodChoice } from "./model.js";

/** A number, or an expression in the notation. */
export type Formula = number | string;

/** A problem as a user states it, in a file or in a program. */
export interface Problem {
  readonly title?: string;
  /** One to three variables, each with its two ends. */
  readonly domain: Readonly<Record<string, readonly Formula[]>>;
  /** By default `u`, or the names that the equations differentiate. */
  readonly unknowns?: string | readonly string[];
  /** Constants, which may use earlier ones. */
  readonly parameters?: Readonly<Record<string, Formula>>;
  /** Named functions, such as `{ "k(x, t)": "exp(x*t)" }`, which may use earlier ones. */
  readonly define?: Readonly<Record<string, Formula>>;
  /** One for each unknown. */
  readonly equations: string | readonly string[];
  readonly conditions?: string | readonly string[];
  /** Where a nonlinear solve starts. A lone formula serves a lone unknown. */
  readonly guess?: Formula | Readonly<Record<string, Formula>>;
  /** Used only to report the true error. */
  readonly exact?: Formula | Readonly<Record<string, Formula>>;
  /** Relative; by default 1e-10 in one variable and 1e-6 in more. */
  readonly tolerance?: Formula;
  readonly method?: MethodChoice;
  readonly periodic?: string | readonly string[];
  /** The variable whose conditions are initial values. */
  readonly time?: string;
  /** The eigenvalue's symbol. */
  readonly eigenvalue?: string;
  /** How many eigenvalues to find; 6 by default. */
  readonly modes?: number;
  /** Find the eigenvalues nearest this value; 0 by default. */
  readonly shift?: Formula;
  /** Unknown constants with their first guesses. Each takes one more condition. */
  readonly scalars?: Readonly<Record<string, Formula>>;
  /** Known jumps or kinks in the data, by variable. */
  readonly breakpoints?: Readonly<Record<string, Formula | readonly Formula[]>>;
  /** The size of the error in the data of a first-kind equation. */
  readonly noise?: Formula;
  /** For editors; ignored. */
  readonly $schema?: string;
}

export const PROBLEM_KEYS = [
  "title",
  "domain",
  "unknowns",
  "parameters",
  "define",
  "equations",
  "conditions",
  "guess",
  "exact",
  "tolerance",
  "method",
  "periodic",
  "time",
  "eigenvalue",
  "modes",
  "shift",
  "scalars",
  "breakpoints",
  "noise",
  "$schema",
] as const satisfies readonly (keyof Problem)[];

export const METHOD_KEYS = ["basis", "scheme", "solver", "size", "order", "step"] as const;

export const PROBLEM_LIMITS = {
  variables: 3,
  unknowns: 200,
  /** Items in any one list or mapping. */
  entries: 10_000,
  modes: 1000,
  size: 2 ** 24,
  order: 1024,
} as const;
