import type { InputError } from "@dyadic/core";
import { printable } from "./io/terminal.js";

export const EXIT_CODES = {
  converged: 0,
  "fixed-size": 0,
  invalid: 2,
  "not-converged": 3,
} as const;

const EXCERPT_REACH = 60;

/** The offending text, with a caret under the fault. */
function excerpt(text: string, offset: number): string {
  const start = Math.max(0, offset - EXCERPT_REACH);
  const flat = (from: number, to: number): string =>
    printable(text.slice(from, to).replace(/\s/g, " "));
  const before = (start > 0 ? "…" : "") + flat(start, offset);
  const after = flat(offset, offset + EXCERPT_REACH);
  const more = text.length > offset + EXCERPT_REACH ? "…" : "";
  return `\n  ${before}${after}${more}\n  ${" ".repeat([...before].length)}^\n`;
}

/** Tells the user what is wrong with the input: as the `invalid` object, or on standard error. */
export function reportInvalid({ code, message, place }: InputError, asJson: boolean): void {
  const { line, column, text, offset } = place;
  const position = column === undefined ? `Line ${line}` : `Line ${line}, column ${column}`;
  const located = line === undefined ? message : `${position}: ${message}`;
  process.exitCode = EXIT_CODES.invalid;
  if (asJson) {
    const report = { status: "invalid", message: located, code, line, column };
    process.stdout.write(`${JSON.stringify(report)}\n`);
    return;
  }
  const pointer = text === undefined ? "" : excerpt(text, offset ?? 0);
  process.stderr.write(`error: ${printable(located)}\n${pointer}`);
}
