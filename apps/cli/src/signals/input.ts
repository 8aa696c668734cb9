import { InputError } from "@dyadic/core";
import {
  type Columns,
  readPoints,
  readSignal,
  type Signal,
  type TableOptions,
} from "@dyadic/table";
import { readText } from "../io/read.js";

export type ColumnFlags = TableOptions & { readonly column?: string };
export type PointFlags = TableOptions & {
  readonly x?: string;
  readonly y?: string;
  readonly weights?: string;
};

const MAX_MEGABYTES = 256;

/** The text of a file, or of standard input. */
export function readInput(file: string | undefined): string {
  if (file === undefined && process.stdin.isTTY) {
    throw new InputError("bad-value", "Name a file, or pipe the data into the command.");
  }
  return readText(file ?? "-", MAX_MEGABYTES);
}

function spellOption(option: string, value: string | number | boolean): string {
  const flag = `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  return value === true ? flag : `${flag} ${value}`;
}

/** The reader's messages open with their line, which the command would otherwise print twice. */
function reading<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.code, error.message.replace(/^Line \d+: /, ""), error.place);
  }
}

/** A column for a transform that takes its samples as evenly spaced. */
export function loadSignal(file: string | undefined, flags: ColumnFlags): Signal {
  const text = readInput(file);
  const signal = reading(() => readSignal(text, { ...flags, spellOption }));
  if (signal.time === undefined || signal.time.step !== undefined) return signal;
  const uneven =
    `${JSON.stringify(signal.time.name)} is not evenly spaced, but this transform takes it to be. ` +
    '"dyadic smooth" handles uneven samples.';
  return { ...signal, notes: [...signal.notes, uneven] };
}

export function loadPoints(file: string | undefined, flags: PointFlags): Columns {
  if (flags.gaps === "interpolate") {
    const message = "Smoothing needs no filled values. Leave rows with gaps out with --gaps drop.";
    throw new InputError("bad-value", message);
  }
  const text = readInput(file);
  return reading(() => readPoints(text, { ...flags, spellOption }));
}
