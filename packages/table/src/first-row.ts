import type { TableOptions } from "./api.js";
import { isMissing, isNumber, isText } from "./numbers.js";
import { filledWidth, type TextRow } from "./rows.js";
import { commonest, faultOn, hint, mostly, quote } from "./source.js";

/** What the rows of data have in common. */
export interface Shape {
  readonly width: number;
  /** The indices of the columns that hold numbers. */
  readonly numeric: readonly number[];
  /** Whether the first column holds numbers, dates or the like, rather than words. */
  readonly ledByDigits: boolean;
}

export function shapeOf(body: readonly TextRow[]): Shape {
  const width = commonest(body.map(({ cells }) => filledWidth(cells)));
  const numeric = Array.from({ length: width }, (_, c) => c).filter((c) =>
    mostly(body, ({ cells }) => isNumber(cells[c] ?? "")),
  );
  return { width, numeric, ledByDigits: mostly(body, ({ cells }) => /\d/.test(cells[0])) };
}

function isWords({ cells }: TextRow): boolean {
  return !cells.some(isNumber) && cells.some(isText);
}

function isData(row: TextRow, { width, numeric, ledByDigits }: Shape): boolean {
  const [lead] = row.cells;
  if (width === 1 && row.cells.some(isText)) return false;
  if (isWords(row) || numeric.some((c) => isText(row.cells[c] ?? ""))) return false;
  return !(ledByDigits && isText(lead) && !/\d/.test(lead));
}

/** Whether a row that is not sound data could be data with a fault, such as `12 kg` or `0,oops`. */
function resemblesData({ cells, text }: TextRow, { width, numeric, ledByDigits }: Shape): boolean {
  if (width === 1) return /^[^\p{L}\d]*\d|\d[.,]\d+\s*$/u.test(text);
  if (filledWidth(cells) === width && numeric.some((c) => isNumber(cells[c]))) return true;
  return ledByDigits && /^\d/.test(cells[0]) && cells.length >= width;
}

/** A label with no value beside it is data below a header, and otherwise a title. */
function isBareLabel({ cells }: TextRow, { numeric, ledByDigits }: Shape): boolean {
  const fitsColumn = !ledByDigits || /\d/.test(cells[0]);
  return fitsColumn && numeric.every((c) => isMissing(cells[c] ?? ""));
}

/** pandas names unnamed columns 0, 1, 2, … after an empty cell for its index. */
function isPandasHeader({ cells }: TextRow): boolean {
  return cells.length > 1 && cells.every((cell, c) => cell === (c === 0 ? "" : `${c - 1}`));
}

/** The index of the first row of data, sound or not. */
export function findFirstRow(
  rows: readonly TextRow[],
  shape: Shape,
  options: TableOptions,
): number {
  // In a file of one column, an empty row above the header is written as "", like a gap.
  const firstNumber = rows.findIndex(({ cells }) => cells.some(isNumber));
  const lastWords = rows.findLastIndex((row, i) => i < firstNumber && isWords(row));
  let sound = rows.findIndex(
    (row, i) => isData(row, shape) && (i > lastWords || filledWidth(row.cells) > 0),
  );
  if (sound < 0) sound = firstNumber;
  if (isPandasHeader(rows[sound]) && sound + 1 < rows.length) return sound + 1;

  const touchesAbove = (i: number): boolean => i > 0 && rows[i - 1].line === rows[i].line - 1;
  const isDoubtful = (row: TextRow): boolean =>
    resemblesData(row, shape) || isBareLabel(row, shape);
  let first = sound;
  while (touchesAbove(first) && isDoubtful(rows[first - 1])) first--;
  const hasHeader = touchesAbove(first) && filledWidth(rows[first - 1].cells) >= shape.width;
  if (hasHeader && shape.width > 1) return first;
  const isTitle = (row: TextRow): boolean =>
    !resemblesData(row, shape) && filledWidth(row.cells) === 1;
  if (rows.slice(first, sound).every(isTitle)) return sound;

  const { line, text } = rows[sound - 1];
  const skip = line > 1 ? `${hint(options, "skip", line - 1)} ` : "";
  const message =
    `${quote(text)} may be a header or a faulty row of data. If it is a header, ` +
    `choose ${skip}${hint(options, "header", true)}; to leave it out, choose ` +
    `${hint(options, "skip", line)}.`;
  throw faultOn(line, message);
}
