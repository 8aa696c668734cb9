import { InputError } from "@dyadic/core";
import type { Delimiter, TableOptions } from "./api.js";
import { isMissing, isNumber, isText } from "./numbers.js";
import { filledWidth, splitCells, type TextRow } from "./rows.js";
import { commonest, hint, quote } from "./source.js";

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

/** Finds the header and the first row of data among the opening rows of a file. */
export function findHeading(
  opening: readonly TextRow[],
  delimiter: Delimiter,
  options: TableOptions,
): Heading {
  const rows = opening.filter(({ cells }) => cells.length > 0);
  const withNumbers = rows.filter(({ cells }) => cells.some(isNumber));
  if (withNumbers.length === 0) throw noNumbers(rows);
  const body = withNumbers.slice(withNumbers.length >> 1);
  const width = commonest(body.map(({ cells }) => filledWidth(cells)));
  const unnamed = new Array<string>(width).fill("");
  const namesIn = ({ text, cells }: TextRow): readonly string[] =>
    delimiter === "space" ? spacedNames(text, width) : cells.slice(0, filledWidth(cells));

  if (options.header === false) return { names: unnamed, firstLine: rows[0].line, titles: [] };
  if (options.header === true) {
    const given = namesIn(rows[0]);
    const names = [...given, ...unnamed.slice(given.length)];
    return { names, firstLine: rows[0].line + 1, titles: [] };
  }

  const first = findFirstRow(rows, body, width, namesIn, options);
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
        `Line ${header.line} names ${count} columns, but the rows below it have ${width}. If it ` +
        `is a title, choose ${hint(options, "skip", header.line)}; if the last columns have no ` +
        `names, choose ${hint(options, "header", true)}.`;
      throw new InputError("syntax", message, { line: header.line, text: header.text });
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
  const message = `The data holds no numbers: line ${line} reads ${quote(text)}.`;
  return new InputError("bad-value", message, { line, text });
}

/** The index of the first row of data. */
function findFirstRow(
  rows: readonly TextRow[],
  body: readonly TextRow[],
  width: number,
  namesIn: (row: TextRow) => readonly string[],
  options: TableOptions,
): number {
  const mostly = (holds: (cells: readonly string[]) => boolean): boolean =>
    2 * body.filter(({ cells }) => holds(cells)).length > body.length;
  const numeric = Array.from({ length: width }, (_, c) => c).filter((c) =>
    mostly((cells) => isNumber(cells[c] ?? "")),
  );
  const ledByDigits = mostly(([cell]) => /\d/.test(cell));
  const isWords = ({ cells }: TextRow): boolean => !cells.some(isNumber) && cells.some(isText);
  const isNames = (row: TextRow): boolean => isWords(row) && namesIn(row).length >= width;
  const isSetApart = (i: number): boolean => rows[i + 1]?.line > rows[i].line + 1;
  const isSound = ({ cells }: TextRow): boolean =>
    !numeric.some((c) => isText(cells[c] ?? "")) &&
    !(ledByDigits && /^\D+$/.test(cells[0]) && isText(cells[0]));

  // A ruler of dashes under the header is no row of missing values.
  const isRuler = ({ text }: TextRow): boolean => /^[-=+|,;\s]*[-=]{3}[-=+|,;\s]*$/.test(text);
  let first = rows.findIndex((row) => !isWords(row) && !isRuler(row) && isSound(row));
  if (first < 0) first = rows.indexOf(body[0]);
  // pandas names unnamed columns 0, 1, 2, … after an empty cell for its index.
  const { cells } = rows[first];
  if (cells.length > 1 && cells.every((cell, c) => cell === (c === 0 ? "" : `${c - 1}`))) {
    if (first + 1 < rows.length) return first + 1;
  }

  // The rows just above may be spoilt data rather than a heading. Never guess that they are not.
  for (let i = first - 1; i >= 0 && !isSetApart(i); i--) {
    const row = rows[i];
    const followsNames = i > 0 && !isSetApart(i - 1) && isNames(rows[i - 1]);
    const holdsNumber = numeric.some((c) => isNumber(row.cells[c] ?? ""));
    const spoilt = numeric.every(
      (c) => /^[^\p{L}\d]*\d|\d[.,]\d/u.test(row.cells[c] ?? "") || isMissing(row.cells[c] ?? ""),
    );
    const endsInNumber = width === 1 && row.cells.some(isNumber);
    const fraction = endsInNumber && /\d[.,]\d/.test(row.text);
    const resemblesData = holdsNumber || (spoilt && /\d/.test(row.text)) || fraction;
    if (followsNames && (resemblesData || endsInNumber) && width > 1) return i;
    if (
      followsNames
        ? resemblesData || endsInNumber
        : resemblesData && (filledWidth(row.cells) === width || width === 1)
    ) {
      throw headerOrData(row, options);
    }
    if (isNames(row) || !resemblesData) break;
  }
  return first;
}

function headerOrData({ line, text }: TextRow, options: TableOptions): InputError {
  const skip = (count: number): string => (count > 0 ? `${hint(options, "skip", count)} ` : "");
  const message =
    `Line ${line}, ${quote(text)}, may be a header or a faulty row of data. If it is a header, ` +
    `choose ${skip(line - 1)}${hint(options, "header", true)}; to leave it out, choose ` +
    `${hint(options, "skip", line)}.`;
  return new InputError("syntax", message, { line, text });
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
