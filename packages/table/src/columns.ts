import { InputError } from "@dyadic/core";
import type { Column, ColumnKey } from "./api.js";
import { quote } from "./source.js";

const SHOWN = 12;

export function listColumns(columns: readonly Column[]): string {
  const names = columns.slice(0, SHOWN).map(({ name }) => quote(name));
  return names.join(", ") + (columns.length > SHOWN ? ` and ${columns.length - SHOWN} more` : "");
}

const fold = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
const withoutUnit = (name: string): string => name.normalize("NFKC").replace(/[([].*$/s, "");

/** Finds a column by its exact name, by its position, or by its name without case and unit. */
export function findColumn(columns: readonly Column[], key: ColumnKey): Column {
  const wanted = String(key);
  const tests: ((column: Column) => boolean)[] = [
    ({ name }) => name === key,
    ({ position }) => String(position) === wanted,
    ({ name }) => typeof key === "string" && fold(name) === fold(wanted),
    ({ name }) => typeof key === "string" && fold(withoutUnit(name)) === fold(wanted),
  ];
  for (const test of tests) {
    const found = columns.filter(test);
    if (found.length === 1) return found[0];
    if (found.length > 1) {
      const positions = found.map(({ position }) => position).join(" and ");
      const message = `Columns ${positions} both match ${quote(wanted)}. Choose one by its number.`;
      throw new InputError("bad-value", message);
    }
  }
  const message = `There is no column ${quote(wanted)}. The columns are ${listColumns(columns)}.`;
  throw new InputError("unknown-name", message);
}
