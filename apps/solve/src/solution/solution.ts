import type { Field, Status } from "@dyadic/core";
import type { ModeOutcome, Outcome } from "../method.js";
import type { CheckedProblem } from "../problem/check.js";
import type { Model, ProblemKind } from "../problem/model.js";
import type { Problem } from "../problem/problem.js";
import { type Bindings, meshEdges } from "./evaluator.js";
import { SolvedFunctions } from "./functions.js";
import { isPartial, type MethodUsed, type SavedSolution, save } from "./saved.js";
import { measureError } from "./true-error.js";

export type Eigenvalue = number | { readonly re: number; readonly im: number };

function bind(
  model: Model,
  outcome: Outcome,
  fields: readonly Field[],
  mode?: ModeOutcome,
): Bindings {
  const values = mode?.scalars ?? outcome.scalars;
  const scalars = new Map(values?.map((value, i) => [model.scalars[i].name, value]));
  if (model.eigen && mode) scalars.set(model.eigen.symbol, mode.eigenvalue.re);
  const domain = model.variables.map(({ name, interval }, axis) => {
    if (name !== model.time || !isPartial(outcome)) return { name, interval };
    const times = meshEdges(fields, axis);
    const [first = interval[0], reached = interval[1]] = [times[0], times.at(-1)];
    return { name, interval: [first, Math.min(reached, interval[1])] as const };
  });
  return { domain, scalars, fields: new Map(fields.map((field, i) => [model.unknowns[i], field])) };
}

/** An eigenvalue with its eigenfunction; for a complex one, the real part of that. */
export class Mode extends SolvedFunctions {
  readonly eigenvalue: Eigenvalue;
  readonly errorEstimate: number;
  /** The imaginary part of a complex eigenfunction. */
  readonly imaginary?: SolvedFunctions;

  constructor({ model, scope }: CheckedProblem, outcome: Outcome, mode: ModeOutcome) {
    super(scope, bind(model, outcome, mode.fields, mode));
    const { re, im } = mode.eigenvalue;
    this.eigenvalue = im === 0 ? re : { re, im };
    this.errorEstimate = mode.errorEstimate;
    this.imaginary =
      mode.imaginaryFields &&
      new SolvedFunctions(
        scope,
        bind(model, outcome, mode.imaginaryFields, { ...mode, scalars: mode.imaginaryScalars }),
      );
  }
}

/** What `solve` found. For an eigenproblem, its own functions are those of the first mode. */
export class Solution extends SolvedFunctions {
  readonly status: Status;
  /** Why the solve fell short and what to try, or a remark worth reading. */
  readonly message?: string;
  readonly problem: Problem;
  readonly kind: ProblemKind;
  readonly method: MethodUsed;
  /** Unknown coefficients in the final discretisation. */
  readonly size: number;
  readonly iterations: number;
  /** Relative; `Infinity` where nothing can be said. */
  readonly errorEstimate: number;
  readonly seconds: number;
  readonly scalars: Readonly<Record<string, number>>;
  /** By real part, and then by imaginary part. */
  readonly eigenvalues: readonly Eigenvalue[];
  readonly modes: readonly Mode[];
  /** Present where it was asked for and the method can estimate it. */
  readonly conditionNumber?: number;
  /** Further facts that the method reports. */
  readonly details: Readonly<Record<string, string | number | boolean>>;
  readonly #checked: CheckedProblem;
  readonly #outcome: Outcome;
  readonly #bindings: Bindings;

  constructor(checked: CheckedProblem, outcome: Outcome, method: MethodUsed, seconds: number) {
    const { model, scope } = checked;
    const bindings = bind(model, outcome, outcome.fields, outcome.modes?.[0]);
    super(scope, bindings);
    this.status = outcome.status;
    this.message = outcome.message;
    this.problem = checked.problem;
    this.kind = model.kind;
    this.method = method;
    this.size = outcome.size;
    this.iterations = outcome.iterations;
    this.errorEstimate = outcome.errorEstimate;
    this.seconds = seconds;
    this.scalars = Object.fromEntries(
      [...bindings.scalars].filter(([name]) => name !== model.eigen?.symbol),
    );
    this.modes = (outcome.modes ?? []).map((mode) => new Mode(checked, outcome, mode));
    this.eigenvalues = this.modes.map((mode) => mode.eigenvalue);
    this.conditionNumber = outcome.conditionNumber;
    this.details = outcome.details ?? {};
    this.#checked = checked;
    this.#outcome = outcome;
    this.#bindings = bindings;
  }

  /** The error against the problem's `exact`, on the scale of `errorEstimate`, if it has one. */
  trueError(): number | undefined {
    return measureError(this.#checked.exact, this.#bindings, this.modes.length > 0);
  }

  /** The versioned form that `JSON.stringify` writes and `loadSolution` reads. */
  toJSON(): SavedSolution {
    return save(this.problem, this.#outcome, this.method, this.seconds);
  }
}
