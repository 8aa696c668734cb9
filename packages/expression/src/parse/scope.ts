import { FUNCTIONS } from "../functions.js";
import type { Expr, FunctionName } from "../tree.js";

/** A named function. Its body has the `parameters` as variables. */
export interface Definition {
  readonly parameters: readonly string[];
  readonly body: Expr;
}

/** The names that an expression may use. Each hides a built-in name that is spelt the same. */
export interface Scope {
  /** The variables of the domain, in the order of an unknown's arguments. */
  readonly variables?: readonly string[];
  readonly unknowns?: readonly string[];
  /** Unknown constants, the eigenvalue among them. */
  readonly scalars?: readonly string[];
  readonly parameters?: ReadonlyMap<string, number>;
  readonly functions?: ReadonlyMap<string, Definition>;
  /** Parsing draws on this as it writes out functions and derivatives, so that texts can share a limit. */
  readonly budget?: { operations: number };
}

const FORMS = ["min", "max", "if", "diff", "at", "jump", "int"] as const;
export type Form = (typeof FORMS)[number];

export type Meaning =
  | { readonly kind: "variable" | "scalar"; readonly name: string }
  | { readonly kind: "constant"; readonly value: number }
  | { readonly kind: "unknown"; readonly name: string; readonly orders: readonly number[] }
  | { readonly kind: "defined"; readonly definition: Definition }
  | { readonly kind: "function"; readonly name: FunctionName }
  | { readonly kind: "form"; readonly name: Form };

const SYNONYMS: Readonly<Record<string, FunctionName>> = {
  ln: "log",
  sgn: "sign",
  arcsin: "asin",
  arccos: "acos",
  arctan: "atan",
  arcsinh: "asinh",
  arccosh: "acosh",
  arctanh: "atanh",
};

const BUILT_IN = new Map<string, Meaning>([
  ["pi", { kind: "constant", value: Math.PI }],
  ["e", { kind: "constant", value: Math.E }],
  ...(Object.keys(FUNCTIONS) as FunctionName[]).map((name) => functionEntry(name, name)),
  ...Object.entries(SYNONYMS).map(([synonym, name]) => functionEntry(synonym, name)),
  ...FORMS.map((name): [string, Meaning] => [name, { kind: "form", name }]),
]);

function functionEntry(spelling: string, name: FunctionName): [string, Meaning] {
  return [spelling, { kind: "function", name }];
}

const GREEK = (
  "αalpha βbeta γgamma δdelta εepsilon εeps ζzeta ηeta θtheta κkappa λlambda μmu νnu ξxi πpi " +
  "ρrho σsigma τtau φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΦPhi ΨPsi ΩOmega"
).split(" ");

/** The letter for a spelt-out Greek name, or the spellings of a letter. */
function greekSpellings(name: string): string[] {
  return GREEK.flatMap((entry) => {
    if (entry[0] === name) return [entry.slice(1)];
    return entry.slice(1) === name ? [entry[0]] : [];
  });
}

export function builtInNames(): string[] {
  return [...BUILT_IN.keys()];
}

export function isBuiltInFunction(name: string): boolean {
  return BUILT_IN.get(name)?.kind === "function";
}

function declared(name: string, scope: Scope, locals: readonly string[]): Meaning | undefined {
  const variables = scope.variables ?? [];
  if (locals.includes(name) || variables.includes(name)) return { kind: "variable", name };
  if (scope.unknowns?.includes(name)) {
    return { kind: "unknown", name, orders: variables.map(() => 0) };
  }
  if (scope.scalars?.includes(name)) return { kind: "scalar", name };
  const value = scope.parameters?.get(name);
  if (value !== undefined) return { kind: "constant", value };
  const definition = scope.functions?.get(name);
  return definition && { kind: "defined", definition };
}

/** Reads `text` as a run of the given words, preferring long ones. */
function segment(text: string, isWord: (word: string) => boolean): string[] | undefined {
  if (text.length > 64) return undefined;
  const tails: (string[] | undefined)[] = [];
  tails[text.length] = [];
  for (let start = text.length - 1; start >= 0; start--) {
    for (let end = text.length; end > start && tails[start] === undefined; end--) {
      const [word, tail] = [text.slice(start, end), tails[end]];
      if (tail !== undefined && isWord(word)) tails[start] = [word, ...tail];
    }
  }
  return tails[0];
}

/** Such as `u_xxy`. */
function partialDerivative(name: string, scope: Scope): Meaning | undefined {
  const variables = scope.variables ?? [];
  for (const unknown of scope.unknowns ?? []) {
    if (!name.startsWith(`${unknown}_`)) continue;
    const letters = segment(name.slice(unknown.length + 1), (word) => variables.includes(word));
    if (letters === undefined || letters.length === 0) continue;
    const orders = variables.map((each) => letters.filter((letter) => letter === each).length);
    return { kind: "unknown", name: unknown, orders };
  }
  return undefined;
}

/** What a name means. `locals` are the variables of enclosing integrals and definitions. */
export function resolve(
  name: string,
  scope: Scope,
  locals: readonly string[],
): Meaning | undefined {
  const exact =
    declared(name, scope, locals) ?? BUILT_IN.get(name) ?? partialDerivative(name, scope);
  if (exact !== undefined) return exact;
  for (const spelling of greekSpellings(name)) {
    const meaning = declared(spelling, scope, locals);
    if (meaning !== undefined) return meaning;
  }
  if (name === "π") return BUILT_IN.get("pi");
  if (name === "Γ") return BUILT_IN.get("gamma");
  // A capital E is far more often a forgotten modulus than Euler's number.
  return name.length > 1 ? BUILT_IN.get(name.toLowerCase()) : undefined;
}

/** The known names that an unknown one runs together, as in `xu` or `πx`. */
export function factorsOf(
  name: string,
  scope: Scope,
  locals: readonly string[],
): string[] | undefined {
  return segment(name, (word) => {
    const kind = resolve(word, scope, locals)?.kind;
    return kind !== undefined && kind !== "form";
  });
}
