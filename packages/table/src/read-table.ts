import { InputError } from "@dyadic/core";
import type { Column, ColumnKey, Columns, Table, TableOptions } from "./api.js";
import { findColumn } from "./columns.js";
import { findDecimalMark } from "./decimal.js";
import { delimitedSource } from "./delimited.js";
import { closeGaps } from "./gaps.js";
import { asJson, jsonSource } from "./json.js";
import { isNumber, isText, parseNumber, provenMark } from "./numbers.js";
import { SEPARATORS } from "./rows.js";
import type { Row, Source } from "./source.js";

const SAMPLE_ROWS = 1000;
const CHOICES = {
  delimiter: Object.keys(SEPARATORS),
  decimal: ["point", "comma"],
  gaps: ["refuse", "drop", "interpolate"],
};

/** Reads CSV, TSV, plain text or JSON. What the text leaves in doubt is an `InputError`. */
export function readTable(text: string, options: TableOptions = {}): Table {
  checkOptions(options);
  const source = openSource(text, options);
  const sample = firstRows(source, SAMPLE_ROWS);
  if (sample.length === 0) throw new InputError("bad-value", "The data has no rows.");
  const marks = new Set(sample.flatMap(({ cells }) => cells.map(provenMark)));

  const columns = source.names.map((name, c): Column => {
    const cells = sample.map((row) => row.cells[c] ?? "");
    const numbers = cells.filter(isNumber).length;
    const numeric = numbers > 0 && numbers >= cells.filter(isText).length;
    return { name: name || `column ${c + 1}`, position: c + 1, numeric };
  });

  function read(keys: readonly ColumnKey[]): Columns {
    if (keys.length === 0) throw new InputError("bad-value", "Name at least one column to read.");
    const chosen = keys.map((key) => findColumn(columns, key));
    const notes: string[] = [];
    const lines: number[] = [];
    const cells = chosen.map(({ name }) => ({ name, lines, texts: [] as string[] }));
    for (const row of source.rows(notes)) {
      lines.push(row.line);
      for (let c = 0; c < chosen.length; c++)
        cells[c].texts.push(row.cells[chosen[c].position - 1] ?? "");
    }
    const parsed = cells.map((column) => {
      const mark = findDecimalMark(column, marks, source, options);
      return new Float64Array(lines.length).map((_, row) => parseNumber(column.texts[row], mark));
    });
    const values = closeGaps(parsed, cells, source.unit, options, notes);
    return { names: chosen.map(({ name }) => name), values, notes };
  }

  return { columns, read };
}

function checkOptions(options: TableOptions): void {
  for (const option of ["delimiter", "decimal", "gaps"] as const) {
    const value = options[option];
    if (value === undefined || CHOICES[option].includes(value)) continue;
    const message = `"${option}" is one of ${CHOICES[option].join(", ")}, not "${value}".`;
    throw new InputError("bad-value", message, { path: [option] });
  }
  for (const option of ["skip", "lastLine"] as const) {
    const value = options[option];
    if (value === undefined || (Number.isInteger(value) && value >= 0)) continue;
    const message = `"${option}" is a number of lines, not ${value}.`;
    throw new InputError("bad-value", message, { path: [option] });
  }
}

function openSource(text: string, options: TableOptions): Source {
  if (text.startsWith("PK\x03\x04") || text.slice(0, 200).split("\0").length > 4) {
    const message = "The data is not text. Save a workbook or a recording as CSV first.";
    throw new InputError("unsupported", message);
  }
  // DOS programs end a file with Ctrl-Z.
  const content = text.slice(
    text.startsWith("\ufeff") ? 1 : 0,
    text.endsWith("\x1a") ? -1 : undefined,
  );
  const json = options.skip || options.delimiter ? undefined : asJson(content);
  return turnSingleRow(json === undefined ? delimitedSource(content, options) : jsonSource(json));
}

function firstRows(source: Source, count: number): Row[] {
  const rows: Row[] = [];
  for (const row of source.rows([])) if (rows.push(row) === count) break;
  return rows;
}

/** A single row of numbers without names is a signal written across the page. */
function turnSingleRow(source: Source): Source {
  if (source.names.length < 2 || source.names.some((name) => name !== "")) return source;
  if (firstRows(source, 2).length !== 1) return source;
  function* rows(notes: string[]): Generator<Row> {
    for (const { line, cells } of source.rows(notes)) {
      for (const cell of cells.slice(0, source.names.length)) yield { line, cells: [cell] };
    }
  }
  return { ...source, names: [""], rows };
}
