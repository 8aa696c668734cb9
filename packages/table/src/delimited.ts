import type { Delimiter, TableOptions } from "./api.js";
import { findDelimiter } from "./delimiter.js";
import { findHeading } from "./header.js";
import { filledWidth, isSummary, SEPARATORS, type TextRow, textRows } from "./rows.js";
import { faultOn, hint, listLines, quote, type Row, type Source } from "./source.js";

const OPENING_ROWS = 2000;
const MOST_LINES = 10_000_000;

/** The rows of CSV, TSV or plain text. */
export function delimitedSource(text: string, options: TableOptions): Source {
  const lines = text.split(
    /\r\n|\r|\n/,
    Math.min(options.lastLine ?? Number.POSITIVE_INFINITY, MOST_LINES + 2),
  );
  if (lines.length > MOST_LINES + 1) {
    throw faultOn(MOST_LINES + 1, `a table has at most ${MOST_LINES} lines.`, "limit");
  }
  let start = options.skip ?? 0;
  // Excel reads the delimiter from a first line such as sep=;
  const declared = /^"?sep=(.)"?$/i.exec(lines[start] ?? "")?.[1];
  if (declared !== undefined) start++;
  const delimiter =
    options.delimiter ??
    (Object.keys(SEPARATORS) as Delimiter[]).find((name) => SEPARATORS[name] === declared) ??
    findDelimiter(lines, start, options);

  const opening: TextRow[] = [];
  for (const row of textRows(lines, start, delimiter)) {
    if (row.cells.length > 0 || row.comment) opening.push(row);
    if (row.comment && opening.at(-2)?.comment) opening.splice(-2, 1);
    if (opening.length === OPENING_ROWS) break;
  }
  const { names, firstLine, titles } = findHeading(opening, delimiter, options);
  const width = names.length;

  function* rows(notes: string[]): Generator<Row> {
    if (titles.length > 0)
      notes.push(`Left out the text above the data: ${listLines("line", titles)}.`);
    const empty: number[] = [];
    const comments: number[] = [];
    const summaries: TextRow[] = [];
    let lastLine = 0;
    for (const row of textRows(lines, firstLine - 1, delimiter)) {
      if (row.cells.length === 0) {
        if (lastLine > 0) (row.comment ? comments : empty).push(row.line);
      } else if (lastLine > 0 && isSummary(row)) {
        summaries.push(row);
      } else {
        // What has data below it was no summary after all.
        if (summaries.length > 0) yield* summaries.splice(0);
        yield aligned(row, width, delimiter, options);
        lastLine = row.line;
      }
    }
    const report = (what: string, left: readonly number[]): void => {
      if (left.length > 0) notes.push(`Left out ${what}: ${listLines("line", left)}.`);
    };
    const isInside = (line: number): boolean => line < lastLine;
    report("empty rows within the data", empty.filter(isInside));
    report("comments within the data", comments.filter(isInside));
    report(
      "the summary below the data",
      summaries.map(({ line }) => line),
    );
  }

  return { names, unit: "line", prefersDecimalComma: delimiter === "semicolon", rows };
}

/** Makes sure that each cell of a row stands in its own column. */
function aligned(row: TextRow, width: number, delimiter: Delimiter, options: TableOptions): Row {
  const { line, text, cells } = row;
  const count = filledWidth(cells);
  // Between spaces, nothing shows which cell of a short row is the missing one.
  if (count <= width && (delimiter !== "space" || count === width || width === 1)) return row;
  if (options.gaps !== undefined && options.gaps !== "refuse") return { line, cells: [] };
  const message =
    `${quote(text)} has ${count} ${count === 1 ? "cell" : "cells"} where the ` +
    `other rows have ${width}. Correct it, leave it out with ${hint(options, "gaps", "drop")}, or ` +
    `stop above it with ${hint(options, "lastLine", line - 1)}.`;
  throw faultOn(line, message);
}
