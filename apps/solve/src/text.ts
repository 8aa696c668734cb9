import { InputError } from "@dyadic/core";
import {
  type Document,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  type Node,
  parseDocument,
  visit,
} from "yaml";
import type { Problem } from "./problem/problem.js";

// This module is an entry point of its own, so that `solve` alone does not load the YAML parser.

/** A problem read from text. */
export interface ProblemSource {
  /** As written, and not yet checked: `solve` does that. */
  readonly problem: Problem;
  /** The same error, with the line and column in the text of the place that it names. */
  locate(error: InputError): InputError;
}

const MAX_CHARACTERS = 1 << 20;
const MAX_NESTING = 200;
const MAX_ALIASES = 100;
/** Stands for a comma that YAML must not take for the end of an item. */
const HELD_COMMA = "\ue000";

/** Undoes what editors and pasting do to a text. Every line and column stays where it was. */
function tidy(written: string): string {
  return written
    .replace(/^\ufeff/, "")
    .replace(/\r\n?/g, "\n")
    .replace(/[\u00a0\u2002-\u200a\u202f]/g, " ")
    .replace(/^(```\w* *| *\/\/.*)$/gm, "");
}

/** Protects the commas of `[u(0, y) = 0]` and `{ k(x, t): 1 }`. No character changes its position. */
function holdCommas(text: string): string {
  const characters = text.split("");
  let open: number[][] = [];
  let nesting = 0;
  characters.forEach((character, i) => {
    if (character === "(") open.push([]);
    else if (character === ",") open.at(-1)?.push(i);
    else if (character === ")") for (const at of open.pop() ?? []) characters[at] = HELD_COMMA;
    else if (character === "\n" || character === '"') open = [];
    else if (character === "[" || character === "{") nesting++;
    else if (character === "]" || character === "}") nesting--;
    if (nesting > MAX_NESTING) {
      throw new InputError("limit", `Brackets may be nested at most ${MAX_NESTING} deep.`);
    }
  });
  return characters.join("");
}

/** The deepest node on a path, with the key that leads to it. */
function follow(document: Document, path: readonly (string | number)[]): [Node?, Node?] {
  let node: unknown = document.contents;
  let found: [Node?, Node?] = [];
  for (const step of path) {
    const pair = isMap(node)
      ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step)
      : undefined;
    node = isSeq(node) && typeof step === "number" ? node.items[step] : pair?.value;
    if (pair === undefined && node === undefined) break;
    found = [isNode(node) ? node : undefined, isNode(pair?.key) ? pair.key : undefined];
  }
  return found;
}

/** Where character `offset` of a scalar stands in the text, past quotes, escapes and folded lines. */
function positionIn(text: string, node: Node, value: string, offset: number): number {
  const [start, end] = node.range ?? [0, 0];
  let position = /["'|>]/.test(text[start]) ? start + 1 : start;
  for (let i = 0; i <= offset && i < value.length; i++) {
    if (/\s/.test(value[i])) continue;
    const next = text.indexOf(value[i], position);
    if (next < 0 || next >= end) continue;
    position = i === offset ? next : next + 1;
  }
  return position;
}

const ADVICE = new Map([
  ["TAB_AS_INDENT", "Indent with spaces."],
  ["BLOCK_AS_IMPLICIT_KEY", "Check the indentation, and put quotes round a text that has a colon."],
  ["MULTILINE_IMPLICIT_KEY", "Check that each key has a colon and a space, and each item a dash."],
  ["UNEXPECTED_TOKEN", "Put quotes round a text that starts with a bracket, a sign or a quote."],
]);

/** Reads a problem from YAML or JSON. Throws an `InputError` with a line and a column. */
export function readProblem(written: string): ProblemSource {
  if (written.length > MAX_CHARACTERS) {
    throw new InputError("limit", `A problem may have at most ${MAX_CHARACTERS} characters.`);
  }
  const text = tidy(written);
  const lineCounter = new LineCounter();
  const at = (position: number, { code, message, place }: InputError): InputError => {
    const { line, col: column } = lineCounter.linePos(position);
    const lineText = text.split("\n", line)[line - 1];
    const located = { path: place.path, text: lineText, offset: column - 1, line, column };
    return new InputError(code, message, located);
  };

  let document: Document;
  let problem: unknown;
  try {
    const options = { lineCounter, prettyErrors: false, uniqueKeys: false, stringKeys: true };
    document = parseDocument(holdCommas(text), { ...options, logLevel: "error" });
    const [fault] = [...document.errors, ...document.warnings];
    if (fault !== undefined) {
      const cause = fault.code === "MULTIPLE_DOCS" ? "A file holds one problem" : fault.message;
      const message = `This is not valid YAML or JSON. ${cause}. ${ADVICE.get(fault.code) ?? ""}`;
      throw at(fault.pos[0], new InputError("syntax", message.trim()));
    }
    visit(document, {
      Scalar(_, node) {
        if (typeof node.value === "string") node.value = node.value.replaceAll(HELD_COMMA, ",");
      },
      // The parser's own check of keys takes quadratic time.
      Map(_, { items }) {
        const seen = new Set<unknown>();
        for (const { key } of items) {
          if (!isScalar(key)) continue;
          const repeat = () => new InputError("syntax", `The key "${key.value}" is given twice.`);
          if (seen.has(key.value)) throw at(key.range?.[0] ?? 0, repeat());
          seen.add(key.value);
        }
      },
      Alias: aliasCounter(),
    });
    problem = document.toJS({ maxAliasCount: MAX_ALIASES });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError("syntax", `This cannot be read as YAML: ${(error as Error).message}.`);
  }
  if (!isMap(document.contents)) {
    const message = 'A problem is a mapping, with lines such as "domain: { x: [0, 1] }".';
    throw at(document.contents?.range?.[0] ?? 0, new InputError("syntax", message));
  }

  return {
    problem: problem as Problem,
    locate(error) {
      const { path = [], text: expression, offset = 0 } = error.place;
      const [node, key] = follow(document, path);
      if (isScalar(node) && expression !== undefined && node.value === expression) {
        return at(positionIn(text, node, expression, offset), error);
      }
      const position = (key ?? node)?.range?.[0];
      return position === undefined ? error : at(position, error);
    },
  };
}

function aliasCounter(): () => void {
  let aliases = 0;
  return () => {
    if (++aliases <= MAX_ALIASES) return;
    throw new InputError("limit", `A problem may have at most ${MAX_ALIASES} YAML aliases.`);
  };
}
