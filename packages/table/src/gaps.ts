import type { TableOptions } from "./api.js";
import type { Cells } from "./decimal.js";
import { isMissing, isNumber } from "./numbers.js";
import { faultOn, hint, listLines, quote, type Source } from "./source.js";

/** Applies the rule for gaps to columns in which they stand as NaN or infinity. */
export function closeGaps(
  columns: readonly Float64Array[],
  cells: readonly Cells[],
  unit: Source["unit"],
  options: TableOptions,
  notes: string[],
): readonly Float64Array[] {
  const hasGap = (row: number): boolean => columns.some((values) => !Number.isFinite(values[row]));
  const rows: number[] = [];
  for (let row = 0; row < columns[0].length; row++) if (hasGap(row)) rows.push(row);
  if (rows.length === 0) return columns;

  const lines = rows.map((row) => cells[0].lines[row]);
  if (rows.length === columns[0].length || (options.gaps ?? "refuse") === "refuse") {
    const { name, texts } = cells[columns.findIndex((values) => !Number.isFinite(values[rows[0]]))];
    const text = texts[rows[0]];
    const others = rows.length > 1 ? ` (${rows.length} rows are affected)` : "";
    const remedy = rows.length === columns[0].length ? "" : remedies(columns.length, options);
    const message = `${quote(name)} ${fault(text)}${others}.${remedy}`;
    const code = isMissing(text) ? "not-finite" : "bad-value";
    throw faultOn(lines[0], message, code, unit);
  }
  if (options.gaps === "drop") {
    notes.push(`Left out rows with gaps: ${listLines(unit, lines)}.`);
    return columns.map((values) => values.filter((_, row) => !hasGap(row)));
  }
  notes.push(`Filled gaps by linear interpolation: ${listLines(unit, lines)}.`);
  return columns.map(interpolate);
}

function fault(text: string): string {
  if (text === "") return "has a gap";
  if (isMissing(text)) return `has a gap: ${quote(text)}`;
  if (isNumber(text)) return `holds ${quote(text)}, which is too large or has another decimal mark`;
  return `holds ${quote(text)}, which is not a number`;
}

function remedies(columns: number, options: TableOptions): string {
  const drop = `leave such rows out with ${hint(options, "gaps", "drop")}`;
  if (columns > 1) return ` Correct it, or ${drop}.`;
  return ` Correct it, fill it in with ${hint(options, "gaps", "interpolate")}, or ${drop}.`;
}

/** Linear in the row number. A gap at either end takes the nearest value. */
function interpolate(values: Float64Array): Float64Array {
  const filled = values.slice();
  let before = -1;
  for (let after = 0; after <= values.length; after++) {
    if (after < values.length && !Number.isFinite(values[after])) continue;
    const left = values[before] ?? values[after];
    const right = values[after] ?? left;
    for (let row = before + 1; row < after; row++) {
      filled[row] = left + ((right - left) * (row - before)) / (after - before);
    }
    before = after;
  }
  return filled;
}
