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

function isData(row: TextRow, { numeric, ledByDigits }: Shape): boolean {
  const [lead] = row.cells;
  if (isWords(row) || numeric.some((c) => isText(row.cells[c] ?? ""))) return false;
  return !(ledByDigits && isText(lead) && !/\d/.test(lead));
}

/** Whether a row that is not sound data could be data with a fault, such as `12 kg` or `0,oops`. */
function resemblesData({ cells, text }: TextRow, { width, numeric, ledByDigits }: Shape): boolean {
  if (width === 1) return /^[^\p{L}\d]*\d|\d[.,]\d+\s*$/u.test(text);
  if (filledWidth(cells) !== width) return false;
  const others = numeric.map((c) => cells[c]);
  if (others.some(isNumber)) return true;
  return ledByDigits && /^\d/.test(cells[0]) && !others.every(isMissing);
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
  let sound = rows.findIndex((row) => isData(row, shape));
  if (sound < 0) sound = rows.findIndex((row) => !isWords(row));
  if (isPandasHeader(rows[sound]) && sound + 1 < rows.length) return sound + 1;

  const touchesAbove = (i: number): boolean => i > 0 && rows[i - 1].line === rows[i].line - 1;
  let first = sound;
  while (touchesAbove(first) && resemblesData(rows[first - 1], shape)) first--;
  const above = touchesAbove(first) ? rows[first - 1] : undefined;
  const isHeader = above && shape.width > 1 && filledWidth(above.cells) >= shape.width;
  if (first === sound || isHeader) return first;

  const { line, text } = rows[sound - 1];
  const skip = line > 1 ? `${hint(options, "skip", line - 1)} ` : "";
  const message =
    `${quote(text)} may be a header or a faulty row of data. If it is a header, ` +
    `choose ${skip}${hint(options, "header", true)}; to leave it out, choose ` +
    `${hint(options, "skip", line)}.`;
  throw faultOn(line, message);
}
