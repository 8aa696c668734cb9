import { InputError } from "@dyadic/core";
import type { Delimiter, TableOptions } from "./api.js";
import { findFirstRow, shapeOf } from "./first-row.js";
import { isNumber } from "./numbers.js";
import { filledWidth, isSummary, splitCells, type TextRow } from "./rows.js";
import { faultOn, hint, quote } from "./source.js";

/** Where the data starts, and what stands above it. */
export interface Heading {
  readonly names: readonly string[];
  /** The line of the first row of data. */
  readonly firstLine: number;
  /** The lines of titles, units and other text that were left out. */
  readonly titles: readonly number[];
}

const UNIT =
  /^(?:|[-1%]|[([].*[)\]]|(?:[kMGcmµμun]?(?:s|m|g|V|A|W|N|Hz|Pa|J|K|l|L)|sec|min|h|d|°\w?|deg\w*|rad|dB|ppm|bar|units?)(?:[/^²³].*)?)$/;

// A line drawn under the header is no row of missing values.
const RULER = /^(?=.*[-=]{3})[-=+|:,;\s]*$/;

/** Finds the header and the first row of data among the opening rows of a file. */
export function findHeading(
  opening: readonly TextRow[],
  delimiter: Delimiter,
  options: TableOptions,
): Heading {
  const rows = opening.filter(({ cells, text }) => cells.length > 0 && !RULER.test(text));
  const withNumbers = rows.filter((row) => row.cells.some(isNumber) && !isSummary(row));
  if (withNumbers.length === 0) throw noNumbers(rows);
  // Export details at the top hold numbers too, so only the later rows set the shape.
  const shape = shapeOf(withNumbers.slice((withNumbers.length - 1) >> 1));
  const { width } = shape;
  const unnamed = new Array<string>(width).fill("");
  const namesIn = ({ text, cells }: TextRow): readonly string[] =>
    delimiter === "space" ? spacedNames(text, width) : cells.slice(0, filledWidth(cells));

  if (options.header === false) return { names: unnamed, firstLine: rows[0].line, titles: [] };
  if (options.header === true) {
    const given = namesIn(rows[0]);
    const names = [...given, ...unnamed.slice(given.length)];
    return { names, firstLine: rows[0].line + 1, titles: [] };
  }

  const first = findFirstRow(rows, shape, options);
  const above = rows.slice(0, first);
  const firstLine = rows[first].line;
  const fits = (row?: TextRow): boolean => row !== undefined && namesIn(row).length >= width;
  let header = above.at(-1);
  if (header && fits(above.at(-2)) && namesIn(header).every((name) => UNIT.test(name))) {
    header = above.at(-2);
  }
  if (header && !fits(header)) {
    const count = namesIn(header).length;
    if (delimiter !== "space" && count > 1 && header.line === firstLine - 1) {
      const message =
        `the header names ${count} columns, but the rows below it have ${width}. If it ` +
        `is a title, choose ${hint(options, "skip", header.line)}; if the last columns have no ` +
        `names, choose ${hint(options, "header", true)}.`;
      throw faultOn(header.line, message);
    }
    header = undefined;
  }
  const titles = above.filter((row) => row !== header).map(({ line }) => line);
  const commented = opening.find(({ line, comment }) => comment && line === firstLine - 1);
  const names = header ? namesIn(header) : commentNames(commented, delimiter, width);
  // Words that outnumber columns set apart by spaces are a title.
  if (header && delimiter === "space" && names?.length !== width) {
    return { names: unnamed, firstLine, titles: above.map(({ line }) => line) };
  }
  return { names: names ?? unnamed, firstLine, titles };
}

function noNumbers(rows: readonly TextRow[]): InputError {
  const last = rows.at(-1);
  if (last === undefined) return new InputError("bad-value", "The data is empty.");
  const { line, text } = rows[1] ?? last;
  return faultOn(line, `the data holds no numbers, only rows like ${quote(text)}.`, "bad-value");
}

/** Names may hold spaces themselves, as in `time (s)  sea level (m)`. */
function spacedNames(text: string, width: number): readonly string[] {
  const words = splitCells(text, "space") ?? [];
  if (words.length === width) return words;
  const trimmed = text.trim();
  if (width === 1) return [trimmed];
  const attempts = [trimmed.split(/\s{2,}|\t/), trimmed.split(/\s+(?![\s([])/)];
  return attempts.find((names) => names.length === width) ?? words;
}

/** NumPy and gnuplot write the header as a comment. */
function commentNames(
  row: TextRow | undefined,
  delimiter: Delimiter,
  width: number,
): readonly string[] | undefined {
  if (row === undefined || row.text.startsWith("```")) return undefined;
  const text = row.text.replace(/^[\s#%/]+/, "");
  const names = delimiter === "space" ? spacedNames(text, width) : splitCells(text, delimiter);
  return names?.length === width && !names.some(isNumber) ? names : undefined;
}
