import type { SweepRow } from "@dyadic/solve";
import Papa from "papaparse";
import { oneLine } from "../compare/escape.js";
import { csvLine } from "../io/csv.js";
import type { Job } from "./job.js";

/** Writes a row as one line, with its line end. */
export interface RowWriter {
  readonly header: string;
  line(row: SweepRow): string;
}

export interface RowFormat extends RowWriter {
  /** Nothing for a line that is not a row. */
  read(line: string): SweepRow | undefined;
}

const STATUSES: readonly unknown[] = ["converged", "fixed-size", "not-converged", "invalid"];

function isRow(row: unknown): row is SweepRow {
  const { index, status, parameters, values } = (row ?? {}) as Partial<SweepRow>;
  return Number.isInteger(index) && STATUSES.includes(status) && Boolean(parameters && values);
}

/** A value that was not found is absent, whatever its expression is called. */
const recorded = ({ values }: SweepRow, text: string): number | undefined =>
  Object.hasOwn(values, text) ? values[text] : undefined;

export function csvRows({ vary, record, arclength }: Job): RowFormat {
  const names = Object.keys(vary);
  const tail = ["status", "errorEstimate", ...(arclength ? ["fold"] : []), "message"];
  const header = ["index", ...names, ...record.map(oneLine), ...tail];
  const numbers = (keys: readonly string[], cells: string[]): Record<string, number> =>
    Object.fromEntries(keys.flatMap((key, i) => (cells[i] ? [[key, Number(cells[i])]] : [])));
  return {
    header: csvLine(header),
    line: (row) =>
      csvLine([
        row.index,
        ...names.map((name) => row.parameters[name]),
        ...record.map((text) => recorded(row, text)),
        row.status,
        row.errorEstimate,
        ...(arclength ? [row.fold ? 1 : 0] : []),
        oneLine(row.message ?? ""),
      ]),
    read(line) {
      const [cells] = Papa.parse<string[]>(line, { delimiter: "," }).data;
      if (cells?.length !== header.length) return undefined;
      const [status, estimate, fold] = cells.slice(-tail.length);
      const row = {
        index: Number(cells[0] || Number.NaN),
        parameters: numbers(names, cells.slice(1)),
        status,
        values: numbers(record, cells.slice(1 + names.length)),
        errorEstimate: estimate ? Number(estimate) : undefined,
        fold: (arclength && fold === "1") || undefined,
        message: cells.at(-1) || undefined,
      };
      const isWhole =
        Object.keys(row.parameters).length === names.length &&
        [row.parameters, row.values].flatMap(Object.values).every(Number.isFinite);
      return isWhole && isRow(row) ? row : undefined;
    },
  };
}

export const jsonRows: RowFormat = {
  header: "",
  line: (row) => `${JSON.stringify(row)}\n`,
  read(line) {
    try {
      const row: unknown = JSON.parse(line);
      return isRow(row) ? row : undefined;
    } catch {
      return undefined;
    }
  },
};

const DIGITS = 10;
const WIDTH = 16;

function rounded(value: number | undefined): string {
  if (value === undefined) return "";
  const short = Number(value.toPrecision(DIGITS));
  const isPlain = short === 0 || (Math.abs(short) >= 1e-4 && Math.abs(short) < 10 ** DIGITS);
  return isPlain ? String(short) : short.toExponential();
}

/** The widths are fixed beforehand, so that each row can be printed when it comes. */
export function textRows({ vary, record, problem }: Job): RowWriter {
  const names = Object.keys(vary);
  const headings = [...names, ...record].map(oneLine);
  const aligned = (cells: readonly string[], estimate: string, remark: string): string => {
    const padded = cells.map((cell, i) => cell.padStart(Math.max(WIDTH, headings[i].length)));
    return `${[...padded, estimate.padStart(8), remark].join("  ").trimEnd()}\n`;
  };
  const title = oneLine(String(problem.title ?? ""));
  return {
    header: (title && `${title}\n\n`) + aligned(headings, "estimate", "status"),
    line(row) {
      const { parameters, errorEstimate, status, fold, message } = row;
      const numbers = [
        ...names.map((name) => parameters[name]),
        ...record.map((text) => recorded(row, text)),
      ];
      const estimate = Number.isFinite(errorEstimate) ? errorEstimate?.toExponential(1) : "";
      const remark = `${status}${fold ? ", fold" : ""}${message ? `: ${oneLine(message)}` : ""}`;
      return aligned(numbers.map(rounded), estimate ?? "", remark);
    },
  };
}
