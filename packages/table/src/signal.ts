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
  const asked =
    options.column === undefined ? undefined : findColumn(table.columns, options.column);
  if (asked === undefined && numeric.length > 2) throw chooseColumn(numeric, options);
  const named = numeric.filter((column) => column !== asked && TIME_NAME.test(column.name));
  const axis = named.find(({ name }) => /^[tz]/i.test(name)) ?? named[0] ?? numeric[0];
  const column = asked ?? numeric.find((other) => other !== axis) ?? numeric[0] ?? table.columns[0];
  const { values, notes } = table.read([column.position]);
  const signal = { name: column.name, samples: values[0], notes };
  if (axis === undefined || axis === column) {
    if (asked || table.columns.length === 1) return signal;
    if (named.length > 0 && column !== table.columns.at(-1)) throw onlyTimes(column, options);
    return {
      ...signal,
      notes: [...notes, `Read ${quote(column.name)}, the only column of numbers.`],
    };
  }

  const isNamed = named.includes(axis);
  const time = readTimes(table, axis);
  const guess = asked
    ? []
    : [`Read ${quote(column.name)} as the signal, and ${quote(axis.name)} as its times.`];
  if (time instanceof InputError && isNamed) {
    const fault = `${quote(axis.name)} gives no times. ${time.message.replace(/ Correct it.*/s, "")}`;
    return { ...signal, notes: [...notes, ...guess, fault] };
  }
  // Without a telling name, times must be evenly spaced, beside values that rise and fall.
  const isPlausible = (step?: number): boolean =>
    isNamed || (step !== undefined && (asked !== undefined || !isIncreasing(signal.samples)));
  if (time === undefined || time instanceof InputError || !isPlausible(time.step)) {
    if (asked) return signal;
    throw chooseColumn(numeric, options);
  }
  // Rows dropped for their gaps leave the two columns out of step.
  const isAligned = time.values.length === signal.samples.length;
  return { ...signal, ...(isAligned && { time }), notes: [...notes, ...guess] };
}

function chooseColumn(numeric: readonly Column[], options: TableOptions): InputError {
  const { name, position } = numeric[numeric.length - 1];
  const example = hint(options, "column", /^\p{L}[\p{L}\d_]*$/u.test(name) ? name : position);
  const message =
    `The data has ${numeric.length} columns of numbers: ${listColumns(numeric)}. ` +
    `Choose one by name or number, as in ${example}.`;
  return new InputError("bad-value", message);
}

function onlyTimes({ name, position }: Column, options: TableOptions): InputError {
  const message =
    `The only column of numbers, ${quote(name)}, seems to hold times. To read it anyway, choose ` +
    `${hint(options, "column", position)}; to see the fault in the next, ${hint(options, "column", position + 1)}.`;
  return new InputError("bad-value", message);
}

function isIncreasing(values: Float64Array): boolean {
  return values.every((value, i) => i === 0 || value > values[i - 1]);
}

/** The column if it increases, or the fault that it has: nobody asked for it, so it may not throw. */
function readTimes(table: Table, { name, position }: Column): Signal["time"] | InputError {
  let values: Float64Array;
  try {
    [values] = table.read([position]).values;
  } catch (error) {
    if (error instanceof InputError) return error;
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
