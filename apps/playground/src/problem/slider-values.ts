import { InputError } from "@dyadic/core";
import { readProblem } from "@dyadic/solve/text";
import type { Parameter } from "./messages.js";

/** The stops of a slider: some `values`, of which the one at `start` is the one typed. */
export interface Stops {
  readonly values: readonly number[];
  readonly start: number;
}

/** Up to four times a moderate value, and a power of ten or two either side of any other. */
export function stopsAround(value: number): Stops {
  const size = Math.abs(value);
  const isModerate = size >= 0.1 && size < 100;
  const start = isModerate ? 49 : 100;
  const values = Array.from({ length: start + (isModerate ? 151 : 101) }, (_, stop) => {
    const steps = stop - start;
    const factor = isModerate ? 1 + steps / 50 : 10 ** (steps / (size < 1 ? 50 : 100));
    const moved = value === 0 ? steps / 100 : value * factor;
    return steps === 0 ? value : Number(moved.toPrecision(isModerate ? 4 : 3));
  });
  return value < 0
    ? { values: values.reverse(), start: values.length - 1 - start }
    : { values, start };
}

/** A number as a person would type it. */
export function spell(value: number): string {
  const size = Math.abs(value);
  const isPlain = size === 0 || (size >= 1e-3 && size < 1e6);
  return isPlain ? `${value}` : value.toExponential().replace("+", "");
}

/** Where the value at a path of keys stands in a problem's text, if that text can be read. */
export function valueSpan(text: string, path: Parameter["path"]): [number, number] | undefined {
  let place: InputError["place"];
  try {
    place = readProblem(text).locate(new InputError("bad-value", "", { path })).place;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
  const { line, column } = place;
  if (line === undefined || column === undefined) return undefined;
  const key = text.split("\n", line - 1).reduce((at, each) => at + each.length + 1, column - 1);
  const [opening, name] = /^["']?([^"':]*?)["']?\s*:\s*(?:&\S+\s+)?/.exec(text.slice(key)) ?? [];
  if (opening === undefined || name !== path.at(-1)) return undefined;

  const from = key + opening.length;
  let to = from;
  for (let depth = 0; to < text.length && !"\n#".includes(text[to]); to++) {
    if (depth === 0 && ",}]".includes(text[to])) break;
    if ("([{".includes(text[to])) depth++;
    if (")]}".includes(text[to])) depth--;
  }
  return [from, from + text.slice(from, to).trimEnd().length];
}
