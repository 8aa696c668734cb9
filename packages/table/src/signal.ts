import { InputError } from "@dyadic/core";
import type { Column, ColumnKey, Columns, Signal, Table, TableOptions } from "./api.js";
import { findColumn, listColumns } from "./columns.js";
import { readTable } from "./read-table.js";
import { hint, quote } from "./source.js";

const TIME_NAME =
  /^(?:t|x|n|i|time.*|zeit|temps|index|sample|year|day|sec(?:onds?)?)(?![\p{L}\d])/iu;
// Times rounded for printing still count as evenly spaced.
const EVEN_WITHIN = 0.1;

/** One column as a signal: the one asked for, the only one, or the one beside a column of times. */
export function readSignal(
  text: string,
  options: TableOptions & { readonly column?: ColumnKey } = {},
): Signal {
  const table = readTable(text, options);
  const numeric = table.columns.filter((column) => column.numeric);
  const time = numeric.length > 1 ? increasingColumn(table, numeric[0]) : undefined;
  const guessed = options.column === undefined;
  if (guessed && numeric.length > (time ? 2 : 1)) throw chooseColumn(numeric, options);
  const column = findColumn(table.columns, options.column ?? numeric.at(-1)?.position ?? 1);
  const { values, notes } = table.read([column.position]);
  const signal = { name: column.name, samples: values[0], notes };
  if (time === undefined || column === numeric[0]) return signal;

  const isNamedTime = TIME_NAME.test(time.name);
  if (guessed && !isNamedTime && (time.step === undefined || isIncreasing(signal.samples))) {
    throw chooseColumn(numeric, options);
  }
  const guess = `Read ${quote(column.name)} as the signal, and ${quote(time.name)} as its times.`;
  const isTime =
    (isNamedTime || time.step !== undefined) && time.values.length === signal.samples.length;
  return { ...signal, ...(isTime && { time }), notes: guessed ? [...notes, guess] : notes };
}

function chooseColumn(numeric: readonly Column[], options: TableOptions): InputError {
  const { name, position } = numeric[numeric.length - 1];
  const example = hint(options, "column", /^\p{L}[\p{L}\d_]*$/u.test(name) ? name : position);
  const message =
    `The data has ${numeric.length} columns of numbers: ${listColumns(numeric)}. ` +
    `Choose one by name or number, as in ${example}.`;
  return new InputError("bad-value", message);
}

function isIncreasing(values: Float64Array): boolean {
  return values.every((value, i) => i === 0 || value > values[i - 1]);
}

function increasingColumn(table: Table, { name, position }: Column): Signal["time"] {
  let values: Float64Array;
  try {
    [values] = table.read([position]).values;
  } catch (error) {
    // A faulty column that nobody asked for is simply not a column of times.
    if (error instanceof InputError) return undefined;
    throw error;
  }
  if (values.length < 2 || !isIncreasing(values)) return undefined;
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  const isEven = values.every((t, i) => Math.abs(t - values[0] - i * step) <= EVEN_WITHIN * step);
  return isEven ? { name, values, step } : { name, values };
}

/** Columns `x` and `y`, then `weights` if asked for. Two columns of numbers need not be named. */
export function readPoints(
  text: string,
  options: TableOptions & {
    readonly x?: ColumnKey;
    readonly y?: ColumnKey;
    readonly weights?: ColumnKey;
  } = {},
): Columns {
  const table = readTable(text, options);
  const find = (key?: ColumnKey): Column | undefined =>
    key === undefined ? undefined : findColumn(table.columns, key);
  const [x, y, weights] = [options.x, options.y, options.weights].map(find);
  const numeric = table.columns.filter((column) => column.numeric);
  const free = numeric.filter((column) => ![x, y, weights].includes(column));
  const wanted = Number(x === undefined) + Number(y === undefined);
  if (wanted > 0 && free.length !== wanted) {
    const message =
      numeric.length < 2
        ? `Points need two columns of numbers, x and y, and the data has ${numeric.length}.`
        : `The data has ${numeric.length} columns of numbers: ${listColumns(numeric)}. Choose by ` +
          `name or number, as in ${hint(options, "x", numeric[0].position)} ${hint(options, "y", numeric[1].position)}.`;
    throw new InputError("bad-value", message);
  }
  if (x === undefined && y === undefined && /^y$/i.test(free[0].name)) free.reverse();
  const chosen = [x ?? free[0], y ?? free[free.length - 1], ...(weights ? [weights] : [])];
  return table.read(chosen.map(({ position }) => position));
}
