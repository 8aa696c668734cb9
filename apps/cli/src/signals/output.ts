import { extname } from "node:path";
import { InputError } from "@dyadic/core";
import { type Cell, csvLine } from "../io/csv.js";
import { printable } from "../io/terminal.js";
import { checkWritable, writeAtomically } from "../io/write.js";
import { checkPlot, type Picture, type PlotFlags, type Plotting, writePlot } from "../plot/file.js";

export interface OutputFlags extends PlotFlags {
  readonly json?: boolean;
  readonly out?: string;
}

export interface Result {
  /** What `--json` prints. Typed arrays are written as lists. */
  readonly json: Readonly<Record<string, unknown>>;
  /** The CSV form, header first. */
  rows(): Iterable<readonly Cell[]>;
  /** For a command that has `--plot`. */
  picture?(plotting: Plotting): Picture;
  /** One line on what was done. */
  readonly summary: string;
  readonly warnings: readonly string[];
}

const CHUNK = 1 << 16;

/** Checks the output's name, does the work, and reports it. Only data goes to standard output. */
export async function report(
  file: string | undefined,
  { json, out, plot }: OutputFlags,
  work: () => Result,
): Promise<void> {
  const format = out === undefined ? undefined : extname(out).toLowerCase();
  if (out !== undefined) {
    if (format !== ".csv" && format !== ".json") {
      throw new InputError(
        "bad-value",
        `--out takes a name that ends in .csv or .json, not ${out}.`,
      );
    }
    checkWritable(out, [file]);
  }
  checkPlot({ plot }, [file]);
  const result = work();
  for (const warning of result.warnings) process.stderr.write(`note: ${printable(warning)}\n`);
  if (out !== undefined)
    writeAtomically(out, format === ".json" ? jsonText(result) : csvText(result));
  if (result.picture) await writePlot({ plot }, result.picture);
  if (json || (out ?? plot) === undefined) await print(json ? jsonText(result) : csvText(result));
  if (json) return;
  process.stderr.write(`${printable(result.summary + (out ? ` Wrote ${out}.` : ""))}\n`);
}

/** Columns of one length, side by side under their names. */
export function* columnRows(
  columns: readonly (readonly [string, Float64Array])[],
): Generator<Cell[]> {
  yield columns.map(([name]) => name);
  for (let i = 0; i < columns[0][1].length; i++) yield columns.map(([, values]) => values[i]);
}

function* csvText(result: Result): Generator<string> {
  for (const row of result.rows()) yield csvLine(row);
}

function* jsonText({ json, warnings }: Result): Generator<string> {
  const entries = Object.entries({ ...json, warnings: warnings.length > 0 ? warnings : undefined });
  for (const [i, [key, value]] of entries.filter((entry) => entry[1] !== undefined).entries()) {
    yield `${i === 0 ? "{" : ","}${JSON.stringify(key)}:`;
    yield* jsonValue(value);
  }
  yield "}\n";
}

/** In pieces, since a long transform exceeds the longest string. */
function* jsonValue(value: unknown): Generator<string> {
  if (value instanceof Float64Array) {
    yield "[";
    for (let start = 0; start < value.length; start += CHUNK) {
      const numbers = JSON.stringify(Array.from(value.subarray(start, start + CHUNK))).slice(1, -1);
      yield start === 0 ? numbers : `,${numbers}`;
    }
    yield "]";
  } else if (Array.isArray(value)) {
    yield "[";
    for (const [i, item] of value.entries()) {
      if (i > 0) yield ",";
      yield* jsonValue(item);
    }
    yield "]";
  } else {
    yield JSON.stringify(value);
  }
}

/** Keeps pace with the reader of a pipe, and stops if it leaves. */
async function print(parts: Iterable<string>): Promise<void> {
  const write = (text: string): Promise<boolean> =>
    new Promise((resolve) => process.stdout.write(text, (error) => resolve(!error)));
  let pending = "";
  for (const part of parts) {
    pending += part;
    if (pending.length < CHUNK) continue;
    if (!(await write(pending))) return;
    pending = "";
  }
  await write(pending);
}
