import { InputError } from "@dyadic/core";
import {
  type Definition,
  impliedUnknowns,
  isName,
  parse,
  plainName,
  type Scope,
  scalar,
  unknown,
  variable,
} from "@dyadic/expression";
import type { Problem } from "@dyadic/solve";
import { symbol, TexWriter } from "./tex.js";

/** A problem in TeX, one formula an item. */
export interface Typeset {
  readonly equations: readonly string[];
  readonly conditions: readonly string[];
  /** The domain, the parameters and the defined functions. */
  readonly setting: readonly string[];
}

const MOST_FORMULAS = 24;
const LONGEST = 2000;
const NUMERAL = /(?<![\p{L}\d_.])(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/gu;

// The problem is typeset before it is checked, so any value may be of any type.
function entriesOf(value: unknown): [string, unknown][] {
  return typeof value === "object" && value !== null ? Object.entries(value) : [];
}

function textsOf(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}

function keysOf(value: unknown): string[] {
  return entriesOf(value).map(([key]) => plainName(key));
}

/** Splits at the separators that stand outside all brackets. */
function splitOutside(text: string, separators: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const character of text) {
    if ("([{".includes(character)) depth++;
    if (depth === 0 && separators.includes(character)) parts.push("");
    else parts[parts.length - 1] += character;
    if (")]}".includes(character)) depth--;
  }
  return parts;
}

function headOf(head: string): [name: string, parameters: string[]] {
  const [name, ...parameters] = head.split(/[(),]/).map((part) => plainName(part.trim()));
  return [name, parameters.filter(isName)];
}

/** A scope in which parameters and defined functions stay names, where a solve would replace them. */
function symbolicScope(problem: Problem): Scope {
  const variables = keysOf(problem.domain);
  const scalars = [problem.parameters, problem.scalars].flatMap(keysOf);
  scalars.push(...textsOf(problem.eigenvalue).map(plainName));
  const functions = new Map<string, Definition>();
  for (const [name, parameters] of keysOf(problem.define).map(headOf)) {
    const orders = parameters.map(() => 0);
    const body = orders.length ? unknown(name, orders, parameters.map(variable)) : scalar(name);
    functions.set(name, { parameters, body });
  }
  const listed = textsOf(problem.unknowns).flatMap((names) => names.split(","));
  const text = textsOf(problem.equations).join(" ");
  const implied = ["u", ...impliedUnknowns(text, { variables, scalars, functions })];
  const unknowns = (
    listed.length > 0 ? listed.map((name) => plainName(name.trim())) : implied
  ).filter((name) => !scalars.includes(name) && !functions.has(name));
  const constants = ["pi", "π", "e"].filter((name) => !functions.has(name));
  return { variables, unknowns, functions, scalars: [...scalars, ...constants] };
}

/** The parser folds `sqrt(3/4)` to a number, so numerals are first tried under names. */
function expressionTex(text: string, scope: Scope, locals: readonly string[] = []): string {
  if (text.length > LONGEST) return "\\cdots";
  const numbers = new Map<string, number>();
  const masked = text.replace(NUMERAL, (digits, offset: number) => {
    const isLastArgument =
      /,\s*$/.test(text.slice(0, offset)) && /^\s*\)/.test(text.slice(offset + digits.length));
    if (isLastArgument) return digits;
    const name = `_numeral${numbers.size}`;
    numbers.set(name, Number(digits));
    return `(${name})`;
  });
  const writer = new TexWriter(scope, numbers);
  const asWritten = writer.write(parse(text, scope, locals));
  try {
    const scalars = [...(scope.scalars ?? []), ...numbers.keys()];
    return writer.write(parse(masked, { ...scope, scalars }, locals));
  } catch (error) {
    if (error instanceof InputError) return asWritten;
    throw error;
  }
}

/** Sets a problem from its parsed expressions. One that does not parse is left out. */
export function typeset(problem: Problem): Typeset {
  const scope = symbolicScope(problem);
  const tex = (value: unknown, locals?: string[]): string =>
    expressionTex(typeof value === "object" ? "" : `${value}`, scope, locals);
  const each = <Item>(items: Item[], write: (item: Item) => string): string[] =>
    items.slice(0, MOST_FORMULAS + 1).flatMap((item, i) => {
      try {
        return [i < MOST_FORMULAS ? write(item) : "\\cdots"];
      } catch (error) {
        if (error instanceof InputError) return [];
        throw error;
      }
    });
  const statements = (value: unknown): string[] => {
    const texts = textsOf(value).flatMap((text) =>
      splitOutside(text, text.split(/=+/).length > 2 ? ",;\n" : ""),
    );
    return each(texts, (text) =>
      splitOutside(text.replaceAll("==", "="), "=")
        .map((side) => tex(side))
        .join(" = "),
    );
  };

  const periodic = textsOf(problem.periodic).flatMap((names) => names.split(/\s*,\s*/));
  const domain = each(entriesOf(problem.domain), ([name, ends]) => {
    const [start, end] = [ends].flat();
    const remark = periodic.includes(name) ? "\\text{, periodic}" : "";
    return `${tex(start)} \\le ${symbol(name)} \\le ${tex(end)}${remark}`;
  });
  const parameters = each(
    entriesOf(problem.parameters),
    ([name, value]) => `${symbol(name)} = ${tex(value)}`,
  );
  const definitions = each(entriesOf(problem.define), ([head, body]) => {
    const [name, locals] = headOf(head);
    const list = locals.length > 0 ? `(${locals.map(symbol).join(", ")})` : "";
    return `${symbol(name)}${list} = ${tex(body, locals)}`;
  });
  return {
    equations: statements(problem.equations),
    conditions: statements(problem.conditions),
    setting: [...domain, ...parameters, ...definitions],
  };
}
