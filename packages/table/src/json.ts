import { InputError } from "@dyadic/core";
import { faultOn, type Row, type Source } from "./source.js";

type Entries = Record<string, unknown>;

function isObject(value: unknown): value is Entries {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The text, if it opens as JSON data does, without a code fence or comment lines. */
export function asJson(text: string): string | undefined {
  const aside = /^(?:```|\/\/).*/gm;
  // A title in square brackets is not JSON.
  const opening = /^\s*(?:\{\s*["}]|\[\s*(?:[-\d"[\]{]|null|NaN|Infinity))/;
  return opening.test(text.slice(0, 4096).replace(aside, "")) ? text.replace(aside, "") : undefined;
}

function parse(text: string): unknown {
  // Python writes NaN and Infinity bare. As strings they are reported like any other gap.
  const strict = /NaN|Infinity/.test(text)
    ? text.replace(/"(?:[^"\\]|\\.)*"|NaN|-?Infinity/g, (token) =>
        token[0] === '"' ? token : `"${token}"`,
      )
    : text;
  try {
    return JSON.parse(strict);
  } catch (error) {
    return (
      parseJsonLines(strict) ??
      refuse(strict, String(error).replace(/^SyntaxError: |, (\.\.\.)?".*/gs, ""))
    );
  }
}

function parseJsonLines(text: string): unknown[] | undefined {
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== "");
  try {
    return lines.map((line): unknown => JSON.parse(line));
  } catch {
    return undefined;
  }
}

function refuse(text: string, reason: string): never {
  const position = /position (\d+)/.exec(reason)?.[1];
  if (position === undefined)
    throw new InputError("syntax", `The data is not valid JSON: ${reason}.`);
  const line = text.slice(0, Number(position)).split(/\r\n|\r|\n/).length;
  throw faultOn(line, `the data is not valid JSON: ${reason}.`);
}

function toCell(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "object") return Array.isArray(value) ? "[…]" : "{…}";
  // The exponent keeps a number such as 1.234 from being taken for a thousand and more.
  return typeof value === "number" ? value.toExponential() : String(value).trim();
}

function source(
  names: readonly string[],
  count: number,
  at: (row: number) => readonly unknown[],
): Source {
  if (count === 0) throw new InputError("bad-value", "The data is empty.");
  function* rows(): Generator<Row> {
    for (let i = 0; i < count; i++) yield { line: i + 1, cells: at(i).map(toCell) };
  }
  return { names, unit: "row", prefersDecimalComma: false, rows };
}

function listSource(list: readonly unknown[], name = ""): Source {
  if (list.length > 0 && list.every(isObject)) {
    const keys = new Set<string>();
    for (const record of list) for (const key of Object.keys(record)) keys.add(key);
    const names = [...keys];
    return source(names, list.length, (i) => names.map((key) => list[i][key]));
  }
  if (list.length > 0 && list.every((row): row is unknown[] => Array.isArray(row))) {
    const named = list[0].every((cell) => typeof cell === "string" && Number.isNaN(Number(cell)));
    const width = list.reduce((most, row) => Math.max(most, row.length), 0);
    const names = Array.from({ length: width }, (_, c) => (named ? toCell(list[0][c]) : ""));
    return source(names, list.length - Number(named), (i) => list[i + Number(named)]);
  }
  return source([name], list.length, (i) => [list[i]]);
}

/** The rows of a list of numbers, of rows or of records, or of an object that holds such lists. */
export function jsonSource(text: string): Source {
  const data = parse(text);
  if (Array.isArray(data)) return listSource(data);
  const lists = Object.entries(data as Entries).filter(
    (entry): entry is [string, unknown[]] => Array.isArray(entry[1]) && entry[1].length > 0,
  );
  if (lists.length === 0)
    throw new InputError("bad-value", "The JSON data holds no list of numbers.");
  if (lists.length === 1) return listSource(lists[0][1], lists[0][0]);
  const count = lists.reduce((most, [, list]) => Math.max(most, list.length), 0);
  const names = lists.map(([name]) => name);
  return source(names, count, (i) => lists.map(([, list]) => list[i]));
}
