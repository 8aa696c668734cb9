import type { Field, Status } from "@dyadic/core";
import type { Outcome } from "../method.js";
import type { Problem } from "../problem/problem.js";

export const FORMAT = "dyadic-solution";
export const VERSION = 1;

export interface MethodUsed {
  readonly basis: string;
  readonly scheme: string;
  readonly solver: string;
}

/** A field's patches, in plain arrays. */
type SavedField = readonly {
  readonly axes: readonly { readonly edges: readonly number[]; readonly terms: number }[];
  readonly coefficients: readonly number[];
}[];

/** A solution as JSON. A number that is not finite is written as null. */
export interface SavedSolution {
  readonly format: typeof FORMAT;
  readonly version: number;
  readonly problem: Problem;
  readonly status: Status;
  readonly message?: string;
  readonly method: MethodUsed;
  readonly size: number;
  readonly iterations: number;
  readonly errorEstimate: number | null;
  readonly seconds: number;
  readonly conditionNumber?: number | null;
  readonly details?: Outcome["details"];
  /** In the order of the problem's `scalars`. */
  readonly scalars: readonly number[];
  /** In the order of the problem's `unknowns`. */
  readonly fields: readonly SavedField[];
  readonly modes: readonly {
    readonly eigenvalue: { readonly re: number; readonly im: number };
    readonly errorEstimate: number | null;
    readonly fields: readonly SavedField[];
    readonly imaginaryFields?: readonly SavedField[];
    readonly scalars?: readonly number[];
    readonly imaginaryScalars?: readonly number[];
  }[];
}

/** Whether the fields may cover only a part of the time: the solve failed, or kept one frame. */
export function isPartial({ status, details }: Pick<Outcome, "status" | "details">): boolean {
  return status === "not-converged" || details?.keptFrom !== undefined;
}

function saveField(field: Field): SavedField {
  return field.patches().map(({ axes, coefficients }) => ({
    axes: axes.map(({ edges, terms }) => ({ edges: Array.from(edges), terms })),
    coefficients: Array.from(coefficients),
  }));
}

export function save(
  problem: Problem,
  outcome: Outcome,
  method: MethodUsed,
  seconds: number,
): SavedSolution {
  const { status, message, size, iterations, errorEstimate, conditionNumber } = outcome;
  return {
    format: FORMAT,
    version: VERSION,
    problem,
    status,
    message,
    method,
    size,
    iterations,
    errorEstimate,
    seconds,
    conditionNumber,
    details: outcome.details ?? {},
    scalars: Array.from(outcome.scalars ?? []),
    fields: outcome.fields.map(saveField),
    modes: (outcome.modes ?? []).map((mode) => ({
      eigenvalue: mode.eigenvalue,
      errorEstimate: mode.errorEstimate,
      fields: mode.fields.map(saveField),
      imaginaryFields: mode.imaginaryFields?.map(saveField),
      scalars: mode.scalars,
      imaginaryScalars: mode.imaginaryScalars,
    })),
  };
}
