import { InputError } from "@dyadic/core";
import { type Expr, freeVariables, parse, type Scope } from "@dyadic/expression";
import type { CheckedProblem } from "../problem/check.js";
import type { Model } from "../problem/model.js";
import { fail } from "../problem/values.js";
import { type Bindings, evaluator, meshEdges } from "../solution/evaluator.js";
import type { Eigenvalue, Solution } from "../solution/solution.js";
import { maximum } from "./extremum.js";

/** One number from a solution: an expression's value, or its extreme value over the domain. */
interface Quantity {
  readonly expr: Expr;
  readonly extreme?: "max" | "min";
}

/** The eigenvalues; or else the scalars, and each unknown's least and greatest value. */
export function defaultRecord({ eigen, scalars, unknowns }: Model): string[] {
  if (eigen) return Array.from({ length: eigen.modes }, (_, k) => `${eigen.symbol}_${k + 1}`);
  const extremes = unknowns.flatMap((name) => [`min(${name})`, `max(${name})`]);
  return [...scalars.map(({ name }) => name), ...extremes];
}

/** `lambda_1`, `lambda_1_im` and so on. One that was not found is NaN. */
function eigenvalueNames({ eigen }: Model, found: readonly Eigenvalue[]): Map<string, number> {
  const names = new Map<string, number>();
  for (let k = 0; eigen !== undefined && k < eigen.modes; k++) {
    const value = found[k] ?? { re: Number.NaN, im: Number.NaN };
    const { re, im } = typeof value === "number" ? { re: value, im: 0 } : value;
    if (k === 0) names.set(eigen.symbol, re);
    names.set(`${eigen.symbol}_${k + 1}`, re).set(`${eigen.symbol}_${k + 1}_im`, im);
  }
  return names;
}

/** The argument of a `max(…)` or `min(…)` that is the whole text and has only one. */
function loneArgument(text: string): { extreme: "max" | "min"; body: string } | undefined {
  const [, name, body] = /^\s*(max|min)\s*\((.*)\)\s*$/s.exec(text) ?? [];
  let depth = 0;
  for (const character of body ?? "") {
    if (character === "(") depth++;
    if (character === ")") depth--;
    if (depth < 0 || (depth === 0 && character === ",")) return undefined;
  }
  return name === "max" || name === "min" ? { extreme: name, body } : undefined;
}

function readQuantity(text: string, scope: Scope): Quantity {
  const { extreme, body = text } = loneArgument(text) ?? {};
  let expr: Expr;
  try {
    expr = parse(body, scope);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.code, `Cannot record ${text}. ${error.message}`, error.place);
  }
  const [free] = freeVariables(expr);
  if (extreme !== undefined || free === undefined) return { expr, extreme };
  const advice = `Take it at a point, integrate it, or record max(${text}).`;
  return fail([], `Cannot record ${text}: it depends on ${free}. ${advice}`);
}

/** Parses what is to be recorded, and refuses whatever is not one number. */
export function readRecord(record: readonly string[], checked: CheckedProblem): Quantity[] {
  if (!Array.isArray(record) || record.some((text) => typeof text !== "string")) {
    fail([], `record must be a list of expressions, such as ["u(0.5)"].`);
  }
  const { model, scope } = checked;
  const scalars = new Set([...(scope.scalars ?? []), ...eigenvalueNames(model, []).keys()]);
  return record.map((text) => readQuantity(text, { ...scope, scalars: [...scalars] }));
}

function measure({ expr, extreme }: Quantity, bindings: Bindings): number {
  const { domain, fields } = bindings;
  const names = domain.map(({ name }) => name);
  const run = evaluator(expr, names, bindings);
  if (extreme === undefined)
    return run(
      names.map(() => Number.NaN),
      "right",
    );
  const sign = extreme === "max" ? 1 : -1;
  const box = domain.map(({ interval }) => interval);
  const meshes = names.map((_, axis) => meshEdges(fields.values(), axis));
  const highest = maximum((point) => sign * run(point, "right"), box, meshes);
  return highest === 0 ? 0 : sign * highest;
}

/** The recorded values of a solution, with a remark on any that are missing or incomplete. */
export function recordOf(
  record: readonly string[],
  checked: CheckedProblem,
  solution: Solution,
): { values: Record<string, number>; remarks: string[] } {
  const eigenvalues = eigenvalueNames(checked.model, solution.eigenvalues);
  const bindings = {
    domain: solution.domain,
    fields: new Map(solution.unknowns.map((name) => [name, solution.field(name)])),
    scalars: new Map([...Object.entries(solution.scalars), ...eigenvalues]),
  };
  const values: [string, number][] = [];
  const remarks: string[] = [];
  for (const text of record) {
    try {
      const value = measure(readRecord([text], checked)[0], bindings);
      if (Number.isFinite(value)) values.push([text, value]);
      else remarks.push(`${text} is not finite.`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      remarks.push(`${text}: ${error.message}`);
    }
    if (eigenvalues.get(`${text}_im`) && !record.includes(`${text}_im`)) {
      remarks.push(`${text} is complex: record ${text}_im too.`);
    }
  }
  return { values: Object.fromEntries(values), remarks };
}
