import type { Samples, TreePanel } from "@dyadic/plot";
import type { ComparisonRow, Progress, Reference, Status } from "@dyadic/solve";
import type { Typeset } from "../typeset/problem.js";

/** Each job carries the whole text of its problem. */
export type ProblemJob = { readonly text: string } & (
  | { readonly kind: "solve" }
  | { readonly kind: "evaluate"; readonly expression: string }
  | { readonly kind: "compare"; readonly bases: readonly string[] }
);

export interface Parameter {
  /** The keys that lead to it in the text. */
  readonly path: readonly (string | number)[];
  readonly value: number;
}

export interface ResultTable {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** Whether each row stands for a mode, which it then selects. */
  readonly ofModes?: boolean;
}

/** All that the page shows of a solution. */
export interface Result {
  readonly title: string;
  readonly status: Status;
  readonly errorEstimate: number;
  readonly trueError?: number;
  readonly size: number;
  readonly seconds: number;
  readonly remarks: readonly string[];
  readonly tables: readonly ResultTable[];
  readonly samples: Samples;
  /** The maps of wavelet details: for each mode, for each frame in time, or else just once. */
  readonly details: readonly (readonly TreePanel[])[];
  /** An expression worth evaluating, unless this is an eigenproblem or no digit is known. */
  readonly probe?: string;
  /** The bases for this kind of problem, and whether each is compared by default. */
  readonly bases: readonly (readonly [name: string, chosen: boolean])[];
}

export type ProblemReply =
  | { readonly kind: "read"; readonly title: string; readonly parameters: readonly Parameter[] }
  | { readonly kind: "typeset"; readonly typeset: Typeset }
  | { readonly kind: "progress"; readonly progress: Progress }
  | { readonly kind: "solved"; readonly result: Result }
  | { readonly kind: "value"; readonly value: string }
  | { readonly kind: "row"; readonly row: ComparisonRow }
  | { readonly kind: "compared"; readonly reference: Reference };
