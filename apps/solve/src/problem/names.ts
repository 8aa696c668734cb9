import type { Interval } from "@dyadic/core";
import {
  type Definition,
  EXPRESSION_LIMITS,
  impliedUnknowns,
  type Scope,
} from "@dyadic/expression";
import { PROBLEM_LIMITS } from "./problem.js";
import {
  expected,
  fail,
  isAbsent,
  type Path,
  readEntries,
  readExpression,
  readItems,
  readName,
  readNumber,
} from "./values.js";

type Raw = Readonly<Record<string, unknown>>;

const DEFINE_EXAMPLE = '{ "k(x)": 1 + x }';

/** Everything that a problem names. */
export interface Declarations {
  readonly scope: Required<Scope>;
  readonly intervals: readonly Interval[];
  readonly scalars: readonly { readonly name: string; readonly guess: number }[];
  readonly eigenvalue?: string;
}

/** Reads a name, and refuses one that is already taken. */
type Declare = (value: unknown, role: string, path: Path) => string;

function register(): Declare {
  const roles = new Map<string, string>();
  return (value, role, path) => {
    const name = readName(value, path);
    const earlier = roles.get(name);
    if (earlier !== undefined) fail(path, `${name} cannot be ${role}: it is already ${earlier}.`);
    roles.set(name, role);
    return name;
  };
}

function readInterval(value: unknown, path: Path, scope: Scope): Interval {
  if (!Array.isArray(value) || value.length !== 2) expected(path, "two ends, as in [0, 1]", value);
  const start = readNumber(value[0], [...path, 0], scope);
  const end = readNumber(value[1], [...path, 1], scope);
  const shown = `The interval of ${path[1]}, [${start}, ${end}],`;
  if (!(start < end)) fail(path, `${shown} must run from the smaller end to the larger.`);
  if (!Number.isFinite(end - start) || end - start < 1e-12 * Math.abs(end)) {
    fail(path, `${shown} is beyond double precision. Shift or rescale the variable.`, "limit");
  }
  return [start, end];
}

function readDomain(raw: Raw, declare: Declare, scope: Scope): Map<string, Interval> {
  const entries = readEntries(raw.domain, ["domain"], "{ x: [0, 1] }");
  if (entries.length === 0) fail(["domain"], "A problem needs a domain, such as { x: [0, 1] }.");
  if (entries.length > PROBLEM_LIMITS.variables) {
    fail(["domain"], `A domain has at most ${PROBLEM_LIMITS.variables} variables.`, "limit");
  }
  return new Map(
    entries.map(([key, ends]) => [
      declare(key, "a variable", ["domain", key]),
      readInterval(ends, ["domain", key], scope),
    ]),
  );
}

/** A list of names, which may also be written as one text with commas. */
export function readNameList(value: unknown, path: Path): [unknown, Path][] {
  if (typeof value !== "string") return readItems(value, path);
  return value.split(",").map((name) => [name, path]);
}

/** `u`, unless the equations plainly have other unknowns. */
function defaultUnknowns(raw: Raw, scope: Scope): string[] {
  const texts = readItems(raw.equations, ["equations"]).map(([text]) => text);
  const text = texts.filter((each) => typeof each === "string").join(" ");
  if (texts.length === 1 && /(?<![A-Za-z_])u(?![A-Za-z\d])/.test(text)) return ["u"];
  const heads = readEntries(raw.define, ["define"], DEFINE_EXAMPLE).map(([head]) => head);
  const defined = heads.map((head) => head.split("(")[0].trim());
  const implied = impliedUnknowns(text, scope, defined);
  return implied.length > 0 && implied.length === texts.length ? implied : ["u"];
}

function readUnknowns(raw: Raw, declare: Declare, scope: Scope): string[] {
  let items = readNameList(raw.unknowns, ["unknowns"]);
  if (items.length === 0) items = readNameList(defaultUnknowns(raw, scope), ["unknowns"]);
  if (items.length > PROBLEM_LIMITS.unknowns) {
    fail(["unknowns"], `A problem has at most ${PROBLEM_LIMITS.unknowns} unknowns.`, "limit");
  }
  return items.map(([name, path]) => declare(name, "an unknown", path));
}

function readDefinition(
  head: string,
  body: unknown,
  declare: Declare,
  scope: Scope,
): [string, Definition] {
  const path = ["define", head];
  const [, name = head, list] = /^([^(]*)\((.*)\)\s*$/.exec(head) ?? [];
  const parameters = list?.trim() ? list.split(",").map((each) => readName(each, path)) : [];
  if (new Set(parameters).size < parameters.length) fail(path, `${head} repeats an argument.`);
  const definition = { parameters, body: readExpression(body, path, scope, parameters) };
  return [declare(name, "a function", path), definition];
}

export function readDeclarations(raw: Raw): Declarations {
  const declare = register();
  const parameters = new Map<string, number>();
  for (const [key, value] of readEntries(raw.parameters, ["parameters"], "{ a: 1 }")) {
    const path = ["parameters", key];
    parameters.set(declare(key, "a parameter", path), readNumber(value, path, { parameters }));
  }
  const domain = readDomain(raw, declare, { parameters });
  const scalars = readEntries(raw.scalars, ["scalars"], "{ c: 1 }").map(([key, guess]) => ({
    name: declare(key, "a scalar", ["scalars", key]),
    guess: readNumber(guess, ["scalars", key], { parameters }),
  }));
  const eigenvalue = isAbsent(raw.eigenvalue)
    ? undefined
    : declare(raw.eigenvalue, "the eigenvalue", ["eigenvalue"]);

  const variables = [...domain.keys()];
  const symbols = scalars.map(({ name }) => name).concat(eigenvalue ?? []);
  const unknowns = readUnknowns(raw, declare, { variables, scalars: symbols, parameters });
  const functions = new Map<string, Definition>();
  const budget = { operations: EXPRESSION_LIMITS.work };
  const scope = { variables, unknowns, scalars: symbols, parameters, functions, budget };
  for (const [head, body] of readEntries(raw.define, ["define"], DEFINE_EXAMPLE)) {
    functions.set(...readDefinition(head, body, declare, scope));
  }
  return { scope, intervals: [...domain.values()], scalars, eigenvalue };
}
