import { InputError } from "@dyadic/core";
import { EXPRESSION_LIMITS } from "../limits.js";

export interface Token {
  readonly kind: "number" | "name" | "symbol" | "end";
  /** In its plain form, whatever was typed. */
  readonly text: string;
  readonly offset: number;
  /** Whether white space comes before it. */
  readonly spaced: boolean;
}

/** What typeset text has in the place of the notation's symbols. */
const TYPESET = new Map<string, readonly string[]>([
  ...[..."−–—‐‑"].map((dash): [string, string[]] => [dash, ["-"]]),
  ...[..."×·⋅∙∗•"].map((dot): [string, string[]] => [dot, ["*"]]),
  ...[..."÷∕⁄"].map((slash): [string, string[]] => [slash, ["/"]]),
  ...[..."′’‘´ʹ"].map((prime): [string, string[]] => [prime, ["'"]]),
  ...[...'″”"'].map((primes): [string, string[]] => [primes, ["'", "'"]]),
  ["‴", ["'", "'", "'"]],
  ["⁗", ["'", "'", "'", "'"]],
  ...[..."≤⩽"].map((sign): [string, string[]] => [sign, ["<="]]),
  ...[..."≥⩾"].map((sign): [string, string[]] => [sign, [">="]]),
  ["**", ["^"]],
  ["==", ["="]],
]);

const ADVICE = new Map([
  ["|", "Write abs(x) for |x|."],
  ["\\", "The notation is not LaTeX: write sin(x), a/b and pi."],
  ["∂", "Write u_x or diff(u, x) for a partial derivative."],
  ["∇", "Write the derivatives out, as in u_xx + u_yy."],
  ["∫", "Write int(expression, t, a, b) for an integral."],
  ["∞", "A domain must be finite: cut it off where the solution has settled."],
  ["!", "Write gamma(n + 1) for a factorial."],
  [";", "Give each equation or condition as an item of its own."],
  ["&", "Write if(a < x < b, …), or put one if inside another."],
]);

const SYMBOLS = "+-*/^()[]{},'=<>";
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][-+−]?\d+)?/y;
const ASCII_NAME = /[A-Za-z_]\w*/y;
const ANY_NAME = "[\\p{Lu}\\p{Ll}\\p{Lo}_][\\p{Lu}\\p{Ll}\\p{Lo}\\p{Mn}\\d_₀-₉ₓₜᵧᵣ]*";
const SUPERSCRIPT = /[⁻⁺]?[⁰¹²³⁴-⁹]+/y;
const SPACE = /[\s\u200b\u2061-\u2063]+/y;

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.test(text) ? text.slice(offset, pattern.lastIndex) : undefined;
}

/** Unicode's classes take milliseconds to compile, so they wait for a character that needs them. */
function nameAt(text: string, offset: number): string | undefined {
  const ascii = matchAt(ASCII_NAME, text, offset);
  const isCutShort = text.charCodeAt(offset + (ascii?.length ?? 0)) > 127;
  return isCutShort ? matchAt(new RegExp(ANY_NAME, "uy"), text, offset) : ascii;
}

/** One spelling for letters that look alike, such as the two forms of epsilon or an italic x. */
export function plainName(name: string): string {
  if (/^\w*$/.test(name)) return name;
  return name
    .replace(/_?([ₓₜᵧᵣ]+)/, "_$1")
    .replaceAll("ᵧ", "y")
    .normalize("NFKC");
}

/** Whether the text can be the name of a variable, an unknown, a parameter or a function. */
export function isName(text: string): boolean {
  return nameAt(text, 0) === text;
}

export function tokenize(text: string): Token[] {
  if (text.length > EXPRESSION_LIMITS.characters) {
    const message = `An expression may have at most ${EXPRESSION_LIMITS.characters} characters.`;
    throw new InputError("limit", message);
  }
  const tokens: Token[] = [];
  let offset = 0;
  let spaced = false;
  const push = (kind: Token["kind"], plain: string): void => {
    tokens.push({ kind, text: plain, offset, spaced });
    spaced = false;
  };

  /** Reads what stands at `offset`, and gives its length. */
  const read = (): number => {
    const character = text[offset];
    if (character === " ") {
      spaced = true;
      return 1;
    }
    if (SYMBOLS.includes(character)) {
      const pair = text.slice(offset, offset + 2);
      const isPair = pair === "**" || pair === "==" || pair === "<=" || pair === ">=";
      push("symbol", isPair ? (TYPESET.get(pair)?.[0] ?? pair) : character);
      return isPair ? 2 : 1;
    }
    const number = character <= "9" ? matchAt(NUMBER, text, offset) : undefined;
    if (number !== undefined) {
      push("number", number.replace("−", "-"));
      return number.length;
    }
    const name = nameAt(text, offset);
    if (name === undefined) return readTypeset(character);
    push("name", plainName(name));
    return name.length;
  };

  const readTypeset = (character: string): number => {
    const space = matchAt(SPACE, text, offset);
    if (space !== undefined) {
      spaced = true;
      return space.length;
    }
    const raised = matchAt(SUPERSCRIPT, text, offset);
    if (raised !== undefined) {
      push("symbol", "^");
      push("symbol", "(");
      push("number", raised.normalize("NFKC").replace("−", "-"));
      push("symbol", ")");
      return raised.length;
    }
    const symbols = TYPESET.get(character);
    if (symbols !== undefined) {
      for (const symbol of symbols) push("symbol", symbol);
    } else if (character === "√") {
      push("name", "sqrt");
    } else {
      const whole = JSON.stringify(String.fromCodePoint(text.codePointAt(offset) ?? 0));
      const message = `The character ${whole} is not part of the notation. ${ADVICE.get(character) ?? ""}`;
      throw new InputError("syntax", message.trim(), { text, offset });
    }
    return 1;
  };

  while (offset < text.length) {
    const length = read();
    offset += length;
  }
  push("end", "");
  return tokens;
}
