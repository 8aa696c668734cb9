import type { BasisFamily, Field, Monitor, Status } from "@dyadic/core";
import type { Model, ProblemKind } from "./problem/model.js";

/** What a method may use besides the problem. */
export interface Context {
  readonly monitor: Monitor;
  /** The caller's own basis families. */
  readonly bases: readonly BasisFamily[];
  /** The strategy to run, one of the method's `solvers`. */
  readonly solver: string;
  /** An earlier solution to start from, in place of the problem's `guess`. */
  readonly start?: {
    readonly fields: ReadonlyMap<string, Field>;
    readonly scalars: ReadonlyMap<string, number>;
  };
  /** Also estimate the condition number of the discrete system. */
  readonly conditionNumber: boolean;
  /** For a method that marches in time: where its frames go, and whether it also keeps them. */
  readonly frames?: {
    readonly onFrame?: (frame: FrameOutcome) => void;
    readonly keep?: boolean;
  };
}

/** The unknowns, in the model's order, over a stretch of time. */
export interface FrameOutcome {
  readonly start: number;
  readonly end: number;
  readonly fields: readonly Field[];
}

export interface ModeOutcome {
  readonly eigenvalue: { readonly re: number; readonly im: number };
  readonly errorEstimate: number;
  /** The real part of each unknown, in the model's order. */
  readonly fields: readonly Field[];
  readonly imaginaryFields?: readonly Field[];
  /** The problem's unknown constants in this mode, where it has any. */
  readonly scalars?: readonly number[];
  readonly imaginaryScalars?: readonly number[];
}

/** What a method found. */
export interface Outcome {
  readonly status: Status;
  /** Why the solve fell short and what to try, or a remark that the user should read. */
  readonly message?: string;
  readonly size: number;
  readonly iterations: number;
  /** Relative; `Infinity` where nothing can be said. */
  readonly errorEstimate: number;
  /** One for each unknown, in the model's order; for an eigenproblem, those of the first mode. */
  readonly fields: readonly Field[];
  readonly scalars?: readonly number[];
  readonly modes?: readonly ModeOutcome[];
  readonly conditionNumber?: number;
  /** The strategy that ran, where the user named none and the method chose another. */
  readonly solver?: string;
  /** Further facts for the report, such as the preconditioner or the time reached. */
  readonly details?: Readonly<Record<string, string | number | boolean>>;
}

/** One basis with one scheme, for some kinds of problem. */
export interface Method {
  readonly kinds: readonly ProblemKind[];
  readonly basis: string;
  readonly scheme: string;
  /** The first is the default. */
  readonly solvers: readonly string[];
  /** One line for listings. */
  readonly summary: string;
  /** Why the method cannot take this problem, if so. The next that fits the choice is tried. */
  refuses?(model: Model): string | undefined;
  run(model: Model, context: Context): Outcome;
}
