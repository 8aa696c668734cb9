import type { Field, Side, Status } from "@dyadic/core";

/** A number, or an expression of constants such as "pi/64". */
export type Quantity = number | string;

/** What any model may say about how it is solved. Each is as in a problem file. */
export interface Settings {
  readonly title?: string;
  readonly modes?: number;
  readonly tolerance?: Quantity;
  readonly method?: {
    readonly basis?: string;
    readonly scheme?: string;
    readonly solver?: string;
    readonly size?: number;
    readonly order?: number;
  };
}

export const SETTING_KEYS = ["model", "title", "modes", "tolerance", "method", "$schema"];

/** A model's problem, in physical units. As JSON it is a problem file; its unknown is `u`. */
export interface StatedProblem extends Settings {
  readonly domain: Readonly<Record<string, readonly number[]>>;
  readonly parameters: Readonly<Record<string, Quantity>>;
  readonly define?: Readonly<Record<string, string>>;
  readonly eigenvalue?: string;

  readonly breakpoints?: Readonly<Record<string, readonly number[]>>;
  readonly equations: readonly string[];
  readonly conditions: readonly string[];
}

export interface SolvedShape {
  evaluate(expression: string, point?: number | ArrayLike<number>, side?: Side): number;
  field(name: string): Field;
}

export interface SolvedMode extends SolvedShape {
  readonly eigenvalue: number | { readonly re: number; readonly im: number };
  readonly errorEstimate: number;
}

/** What a model reads of a solution. */
export interface SolvedProblem extends SolvedShape {
  readonly status: Status;
  readonly message?: string;
  readonly errorEstimate: number;
  readonly modes: readonly SolvedMode[];
  readonly details: Readonly<Record<string, string | number | boolean>>;
}

/** Such as `solve` of `@dyadic/solve`. */
export type Solver<Solution extends SolvedProblem> = (problem: StatedProblem) => Solution;

/** What every analysis returns. */
export interface Analysis<Solution> {
  readonly status: Status;
  /** Why the solve fell short, or a remark worth reading. */
  readonly message?: string;
  /** Doubts about the model itself. */
  readonly warnings: readonly string[];
  readonly problem: StatedProblem;
  readonly solution: Solution;
}

export function settingsOf({ title, modes, tolerance, method }: Settings): Settings {
  const entries = Object.entries({ title, modes, tolerance, method });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

export function run<Solution extends SolvedProblem>(
  problem: StatedProblem,
  solve: Solver<Solution>,
): Analysis<Solution> {
  const solution = solve(problem);
  return { status: solution.status, message: solution.message, warnings: [], problem, solution };
}
