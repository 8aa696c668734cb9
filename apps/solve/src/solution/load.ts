import { type Axis, type Field, InputError, type Patch, type Status } from "@dyadic/core";
import { patchField } from "@dyadic/piecewise";
import type { ModeOutcome, Outcome } from "../method.js";
import { checkProblem } from "../problem/check.js";
import type { Model } from "../problem/model.js";
import { isMapping } from "../problem/values.js";
import { FORMAT, isPartial, VERSION } from "./saved.js";
import { Solution } from "./solution.js";

type Raw = Readonly<Record<string, unknown>>;

const STATUSES: readonly Status[] = ["converged", "fixed-size", "not-converged"];

function damaged(part: string): never {
  throw new InputError(
    "bad-value",
    `The saved solution is damaged: "${part}" is missing or wrong.`,
  );
}

const mapping = (value: unknown, part: string): Raw => (isMapping(value) ? value : damaged(part));
const list = (value: unknown, part: string): unknown[] =>
  Array.isArray(value) ? value : damaged(part);
const text = (value: unknown, part: string): string =>
  typeof value === "string" ? value : damaged(part);

/** JSON writes a number that is not finite as null; `ifNull` is what that may stand for. */
function number(value: unknown, part: string, ifNull?: number): number {
  if (typeof value === "number") return value;
  return value === null && ifNull !== undefined ? ifNull : damaged(part);
}

function loadAxis(value: unknown): Axis {
  const saved = mapping(value, "axes");
  const edges = Float64Array.from(list(saved.edges, "edges"), (x) => number(x, "edges"));
  const ascends = edges.every((x, i) => Number.isFinite(x) && (i === 0 || x > edges[i - 1]));
  if (edges.length < 2 || !ascends) damaged("edges");
  const terms = number(saved.terms, "terms");
  return Number.isInteger(terms) && terms > 0 ? { edges, terms } : damaged("terms");
}

function loadPatch(value: unknown, model: Model, ifNull: number | undefined): Patch {
  const saved = mapping(value, "fields");
  const axes = list(saved.axes, "axes").map(loadAxis);
  if (axes.length !== model.variables.length) damaged("axes");
  const entries = list(saved.coefficients, "coefficients");
  const size = axes.reduce((product, { edges, terms }) => product * (edges.length - 1) * terms, 1);
  if (entries.length !== size) damaged("coefficients");
  return {
    axes,
    coefficients: Float64Array.from(entries, (c) => number(c, "coefficients", ifNull)),
  };
}

/** The part of the domain's volume that a patch takes up. */
function share({ axes }: Patch, { variables }: Model): number {
  return variables.reduce((product, { interval: [start, end] }, axis) => {
    const { edges } = axes[axis];
    const overlap = Math.min(end, edges[edges.length - 1]) - Math.max(start, edges[0]);
    return (product * Math.max(0, overlap)) / (end - start);
  }, 1);
}

/** A failed solve may have no functions, or functions on a part of the domain. */
function loadFields(value: unknown, model: Model, failed: boolean): Field[] {
  const saved = list(value, "fields");
  if (saved.length !== model.unknowns.length && !(failed && saved.length === 0)) damaged("fields");
  return saved.map((entry) => {
    const ifNull = failed ? Number.NaN : undefined;
    const patches = list(entry, "fields").map((patch) => loadPatch(patch, model, ifNull));
    const covered = patches.reduce((sum, patch) => sum + share(patch, model), 0);
    if (patches.length === 0 || (!failed && covered < 1 - 1e-6)) damaged("edges");
    return patchField(patches);
  });
}

function loadMode(value: unknown, model: Model, failed: boolean): ModeOutcome {
  const saved = mapping(value, "modes");
  const { re, im } = mapping(saved.eigenvalue, "eigenvalue");
  const { imaginaryFields: imaginary } = saved;
  const scalars = (given: unknown): number[] | undefined => {
    if (given === undefined) return undefined;
    const values = list(given, "scalars").map((c) => number(c, "scalars", Number.NaN));
    return values.length === model.scalars.length ? values : damaged("scalars");
  };
  return {
    eigenvalue: { re: number(re, "eigenvalue"), im: number(im, "eigenvalue") },
    errorEstimate: number(saved.errorEstimate, "errorEstimate", Infinity),
    fields: loadFields(saved.fields, model, failed),
    imaginaryFields: imaginary === undefined ? undefined : loadFields(imaginary, model, failed),
    scalars: scalars(saved.scalars),
    imaginaryScalars: scalars(saved.imaginaryScalars),
  };
}

function loadDetails(value: unknown): Outcome["details"] {
  const entries = Object.entries(mapping(value ?? {}, "details")).map(([name, fact]) => {
    const isPlain = typeof fact === "string" || typeof fact === "boolean";
    return [name, isPlain ? fact : number(fact, "details", Number.NaN)];
  });
  return Object.fromEntries(entries);
}

function loadOutcome(saved: Raw, model: Model): Outcome {
  const status = STATUSES.find((known) => known === saved.status) ?? damaged("status");
  const failed = status === "not-converged";
  const details = loadDetails(saved.details);
  const scalars = list(saved.scalars, "scalars").map((c) => number(c, "scalars", Number.NaN));
  if (scalars.length !== model.scalars.length && !(failed && scalars.length === 0)) {
    damaged("scalars");
  }
  const { message, conditionNumber: condition } = saved;
  return {
    status,
    message: message === undefined ? undefined : text(message, "message"),
    size: number(saved.size, "size"),
    iterations: number(saved.iterations, "iterations"),
    errorEstimate: number(saved.errorEstimate, "errorEstimate", Infinity),
    conditionNumber:
      condition === undefined ? undefined : number(condition, "conditionNumber", Infinity),
    details,
    scalars,
    fields: loadFields(saved.fields, model, isPartial({ status, details })),
    modes: list(saved.modes, "modes").map((mode) => loadMode(mode, model, failed)),
  };
}

function parseSaved(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new InputError("syntax", `A saved solution is JSON: ${(error as Error).message}`);
  }
}

/** Reads what `JSON.stringify(solution)` wrote, as text or already parsed. Nothing is solved again. */
export function loadSolution(json: unknown): Solution {
  const saved = typeof json === "string" ? parseSaved(json) : json;
  if (!isMapping(saved) || saved.format !== FORMAT) {
    const mend = "Save one with --out NAME.json, or with JSON.stringify(solution).";
    throw new InputError("bad-value", `This is not a saved solution. ${mend}`);
  }
  const version = number(saved.version, "version");
  if (version !== VERSION) {
    const message = `The solution is saved in format ${version}, and this release reads format ${VERSION}. Update Dyadic.`;
    throw new InputError("unsupported", message);
  }
  const checked = checkProblem(saved.problem);
  const { basis, scheme, solver } = mapping(saved.method, "method");
  const method = {
    basis: text(basis, "method"),
    scheme: text(scheme, "method"),
    solver: text(solver, "method"),
  };
  const outcome = loadOutcome(saved, checked.model);
  return new Solution(checked, outcome, method, number(saved.seconds, "seconds"));
}
