import { InputError, type InputErrorCode } from "@dyadic/core";
import { didYouMean, type Expr, isName, parse, plainName, type Scope } from "@dyadic/expression";
import { evaluateConstant } from "../solution/evaluator.js";
import { PROBLEM_LIMITS } from "./problem.js";

// Readers of the single values of a problem. Each names its place in the error that it throws.

export type Path = readonly (string | number)[];

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function fail(path: Path, message: string, code: InputErrorCode = "bad-value"): never {
  throw new InputError(code, message, { path });
}

/** Runs `work`, and gives `path` to an error that has none. */
export function within<T>(path: Path, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || error.place.path !== undefined) throw error;
    throw new InputError(error.code, error.message, { ...error.place, path });
  }
}

export function isAbsent(value: unknown): value is null | undefined {
  return value === undefined || value === null;
}

export function isMapping(value: unknown): value is Readonly<Record<string, unknown>> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function describe(value: unknown): string {
  if (isAbsent(value)) return "empty";
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "string") return JSON.stringify(value.slice(0, 60));
  return typeof value === "object" ? "a mapping" : String(value).slice(0, 60);
}

export function expected(path: Path, wanted: string, value: unknown): never {
  const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
  const name = steps.join("").slice(1) || "A problem";
  return fail(path, `${name} must be ${wanted}, but it is ${describe(value)}.`);
}

function checkCount(count: number, path: Path): void {
  if (count <= PROBLEM_LIMITS.entries) return;
  fail(path, `${path.join(".")} may have at most ${PROBLEM_LIMITS.entries} entries.`, "limit");
}

/** The entries of a mapping, which may be absent. */
export function readEntries(value: unknown, path: Path, example: string): [string, unknown][] {
  if (isAbsent(value)) return [];
  if (!isMapping(value)) expected(path, `a mapping such as ${example}`, value);
  const entries = Object.entries(value);
  checkCount(entries.length, path);
  for (const [key, entry] of entries) {
    if (entry !== null || !/[=:]/.test(key)) continue;
    fail([...path, key], `Write a colon and a space after the name, as in ${example}.`, "syntax");
  }
  return entries;
}

/** The items of a list with their paths. A lone item stands for a list of one. */
export function readItems(value: unknown, path: Path): [unknown, Path][] {
  if (isAbsent(value)) return [];
  if (!Array.isArray(value)) return [[value, path]];
  checkCount(value.length, path);
  return Array.from(value, (item, i) => [item, [...path, i]]);
}

/** Refuses a word that is not among the known ones. */
export function requireKnown(
  word: string,
  known: readonly string[],
  what: string,
  path: Path,
): void {
  if (known.includes(word)) return;
  const advice = didYouMean(word, known) || ` The choices are ${known.join(", ")}.`;
  fail(path, `Unknown ${what} ${describe(word)}.${advice}`, "unknown-name");
}

export function readName(value: unknown, path: Path): string {
  if (typeof value !== "string") expected(path, "a name", value);
  if (isName(value.trim())) return plainName(value.trim());
  const rule = "a letter, and then letters, digits and underscores";
  return fail(path, `${describe(value)} cannot be a name. A name is ${rule}.`);
}

export function readExpression(
  value: unknown,
  path: Path,
  scope: Scope,
  locals?: readonly string[],
): Expr {
  if (typeof value === "string") return within(path, () => parse(value, scope, locals));
  if (typeof value === "number" && Number.isFinite(value)) return { kind: "constant", value };
  return expected(path, "a finite number or an expression", value);
}

/** A number, or an expression of the parameters alone. */
export function readNumber(value: unknown, path: Path, { parameters }: Scope = {}): number {
  const expr = readExpression(value, path, { parameters });
  const number = expr.kind === "constant" ? expr.value : within(path, () => evaluateConstant(expr));
  return Number.isFinite(number) ? number : expected(path, "finite", number);
}

export function readCount(value: unknown, path: Path, most: number, scope: Scope): number {
  const count = readNumber(value, path, scope);
  if (!Number.isInteger(count) || count < 1) expected(path, "a whole number, 1 or more", value);
  if (count > most) fail(path, `${path.join(".")} may be at most ${most}, not ${count}.`, "limit");
  return count;
}
