import { InputError, type InputErrorCode } from "@dyadic/core";
import type { TableOptions } from "./api.js";

export interface Row {
  /** The line on which the row starts or, in JSON, its position. Counted from 1. */
  readonly line: number;
  readonly cells: readonly string[];
}

/** A file's rows of data, with its title and header set aside. */
export interface Source {
  /** One for each column; empty where it has no name. */
  readonly names: readonly string[];
  /** What messages call a `Row.line`. */
  readonly unit: "line" | "row";
  /** Whether `1,234` is a decimal fraction when nothing else tells. */
  readonly prefersDecimalComma: boolean;
  /** Goes through the rows, adding to `notes` what it leaves out. */
  rows(notes: string[]): Iterable<Row>;
}

export function hint(
  options: TableOptions,
  option: string,
  value: string | number | boolean,
): string {
  return options.spellOption?.(option, value) ?? `{ ${option}: ${JSON.stringify(value)} }`;
}

/** Text from the file, cut short and with its control characters escaped. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

/** Such as `lines 3, 8 and 9`. */
export function listLines(unit: string, lines: readonly number[]): string {
  if (lines.length === 1) return `${unit} ${lines[0]}`;
  const shown = lines.slice(0, Math.min(5, lines.length - 1));
  const rest = lines.length - shown.length;
  return `${unit}s ${shown.join(", ")} and ${rest === 1 ? lines.at(-1) : `${rest} more`}`;
}

/** The value that occurs most often; of several, the largest. */
export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0][0];
}

export function mostly<T>(items: readonly T[], holds: (item: T) => boolean): boolean {
  return 2 * items.filter(holds).length > items.length;
}

/** An error whose message opens with its line, since a message is often all that a user sees. */
export function faultOn(
  line: number,
  message: string,
  code: InputErrorCode = "syntax",
  unit: Source["unit"] = "line",
): InputError {
  if (unit === "row") return new InputError(code, `Row ${line}: ${message}`, { path: [line - 1] });
  return new InputError(code, `Line ${line}: ${message}`, { line });
}
