import type { DecimalMark } from "./api.js";

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
// Fortran writes its exponents with a D.
const EXPONENT = String.raw`(?:[eEdD][+-]?\d+)?`;
const grouped = (separator: string): string =>
  String.raw`[1-9]\d{0,2}(?:(?:${separator}\d{3})+|(?:[ ']\d{3})+)`;
const FORMS: Record<DecimalMark, RegExp> = {
  point: new RegExp(String.raw`^[+-]?(?:(?:\d+|${grouped(",")})(?:\.\d*)?|\.\d+)${EXPONENT}$`),
  comma: new RegExp(String.raw`^[+-]?(?:(?:\d+|${grouped("\\.")})(?:,\d+)?|,\d+)${EXPONENT}$`),
};
const MISSING =
  /^(?:|[+-]?(?:nan|inf|infinity|∞)|n\/?a|null|none|missing|[-.?–—]+|#[a-z/0]+[!?]|#n\/a|#nv)$/i;

/** Turns full-width digits, no-break spaces and typographic signs into their ASCII forms. */
function toAscii(cell: string): string {
  if (!/[^ -~]/.test(cell)) return cell;
  // NFKC would also turn the exponent of 10² into a digit.
  if (/[²³¹\u2070-\u209f]/.test(cell)) return cell;
  return cell.normalize("NFKC").replace(/[−–]/g, "-").replace(/’/g, "'");
}

/** The cell's value, or NaN if it is no number with this decimal mark. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  if (mark === "point" && PLAIN.test(cell)) return Number(cell);
  const ascii = toAscii(cell);
  if (!FORMS[mark].test(ascii)) return Number.NaN;
  const digits = ascii.replace(mark === "point" ? /[, ']/g : /[. ']/g, "");
  return Number(digits.replace(",", ".").replace(/d/i, "e"));
}

export function isNumber(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell, "point")) || !Number.isNaN(parseNumber(cell, "comma"));
}

/** Whether the cell is empty, or holds one of the usual marks for a missing value. */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

export function isText(cell: string): boolean {
  return !isNumber(cell) && !isMissing(cell);
}

/** The only decimal mark with which the cell is a number. `1,234` and `12` have none. */
export function provenMark(cell: string): DecimalMark | undefined {
  if (!/[.,．，]/.test(cell)) return undefined;
  const [point, comma] = [FORMS.point.test(toAscii(cell)), FORMS.comma.test(toAscii(cell))];
  if (point === comma) return undefined;
  return point ? "point" : "comma";
}
