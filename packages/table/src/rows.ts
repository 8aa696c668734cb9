import type { Delimiter } from "./api.js";
import { faultOn, type Row } from "./source.js";

export const SEPARATORS: Record<Delimiter, string> = {
  tab: "\t",
  semicolon: ";",
  bar: "|",
  comma: ",",
  space: " ",
};

/** A row of text. An empty row, a row of bare separators and a comment have no cells. */
export interface TextRow extends Row {
  readonly text: string;
  readonly comment: boolean;
}

// A spreadsheet's #N/A and #DIV/0! are values, and so is a first column named #.
const COMMENT = /^\s*(?:#(?!N\/A|NV\b|[A-Z/0]+[!?]|[,;])|\/\/|%(?![,;])|```)/;
const SUMMARY = /^(?:(?:grand )?totals?|sum|summe|gesamt|mean|average)\b/i;
const LONGEST_CELL_IN_LINES = 100;

export function isComment(line: string): boolean {
  return COMMENT.test(line);
}

/** The cells of one row, trimmed and unquoted, or nothing if a quotation stays open. */
export function splitCells(text: string, delimiter: Delimiter): string[] | undefined {
  const separator = SEPARATORS[delimiter];
  const spaced = delimiter === "space";
  const row = spaced ? text.trim().replaceAll("\t", " ") : text;
  if (!row.includes('"')) {
    return spaced ? row.split(/ +/) : row.split(separator).map((cell) => cell.trim());
  }
  const cells: string[] = [];
  for (let at = 0; at <= row.length; at++) {
    while (row[at] === " ") at++;
    let cell = "";
    while (row[at] === '"') {
      const close = row.indexOf('"', at + 1);
      if (close < 0) return undefined;
      // A doubled quotation mark stands for one.
      cell += row.slice(at + 1, row[close + 1] === '"' ? close + 1 : close);
      at = close + 1;
    }
    const next = row.indexOf(separator, at);
    const end = next < 0 ? row.length : next;
    cells.push((cell + row.slice(at, end)).trim());
    at = end;
  }
  return cells;
}

/** The rows from the line of index `start` on. A quoted cell may run over several lines. */
export function* textRows(
  lines: readonly string[],
  start: number,
  delimiter: Delimiter,
): Generator<TextRow> {
  for (let i = start; i < lines.length; i++) {
    const line = i + 1;
    let text = lines[i];
    const comment = isComment(text);
    let cells = comment ? [] : splitCells(text, delimiter);
    while (cells === undefined) {
      if (++i === lines.length || i - line > LONGEST_CELL_IN_LINES) {
        throw faultOn(line, "a quotation mark is never closed.");
      }
      text += `\n${lines[i]}`;
      cells = splitCells(text, delimiter);
    }
    // A lone "" is how a missing value is written in a file of one column.
    if (cells.every((cell) => cell === "") && text.trim() !== '""') cells = [];
    yield { line, text, cells, comment };
  }
}

/** The number of cells, not counting empty ones at the end. */
export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

/** Whether a row opens with a word such as `Total`. */
export function isSummary({ cells }: Row): boolean {
  return SUMMARY.test(cells.find((cell) => cell !== "") ?? "");
}
