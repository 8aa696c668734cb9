import { InputError } from "@dyadic/core";
import { resolve, type Scope } from "./scope.js";
import { type Token, tokenize } from "./tokens.js";

/**
 * The names that a text differentiates and the scope does not know: the unknowns, where none are
 * declared. If nothing is differentiated, the names that it calls. `reserved` names are left out.
 */
export function impliedUnknowns(
  text: string,
  scope: Scope,
  reserved: readonly string[] = [],
): string[] {
  let tokens: Token[];
  try {
    tokens = tokenize(text);
  } catch (error) {
    // Parsing will report the fault, with its place.
    if (error instanceof InputError) return [];
    throw error;
  }
  const isNew = (name: string): boolean =>
    !reserved.includes(name) && resolve(name, scope, []) === undefined;
  const differentiated = new Set<string>();
  const called = new Set<string>();
  tokens.forEach(({ kind, text: name }, i) => {
    if (kind !== "name" || !isNew(name)) return;
    const stem = name.slice(0, Math.max(0, name.lastIndexOf("_")));
    const isPartial =
      stem !== "" && resolve(name, { ...scope, unknowns: [stem] }, []) !== undefined;
    if (isPartial) differentiated.add(stem);
    else if (tokens[i + 1].text === "'") differentiated.add(name);
    else if (tokens[i + 1].text === "(") called.add(name);
  });
  return [...(differentiated.size > 0 ? differentiated : called)];
}
