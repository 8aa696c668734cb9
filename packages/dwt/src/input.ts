import { InputError } from "@dyadic/core";
import type { Samples } from "./extension.js";

export function show(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.slice(0, 40));
  }
  if (typeof value === "object" && value !== null) {
    return Array.isArray(value) ? "a list" : "an object";
  }
  return String(value);
}

export function refuse(name: string, message: string): never {
  throw new InputError("bad-value", message, { path: [name] });
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return (
    typeof value === "object" && value !== null && Number.isInteger(Reflect.get(value, "length"))
  );
}

/**
 * A list of numbers in a form the filters can read. Floating-point arrays pass unread, so the caller
 * must either use `requireFinite` or work inside `blaming`.
 */
export function asSamples(values: unknown, name: string): Samples {
  if (values instanceof Float64Array || values instanceof Float32Array) {
    return values;
  }
  if (!isList(values)) {
    refuse(name, `${name} must be a list of numbers, not ${show(values)}.`);
  }
  const samples = new Float64Array(values.length);
  for (let i = 0; i < samples.length; i++) {
    const value = values[i];
    if (typeof value !== "number") {
      const message = `${name}[${i}] is ${show(value)}, not a number.`;
      throw new InputError("bad-value", message, { path: [name, i] });
    }
    samples[i] = value;
  }
  return samples;
}

export function requireFinite(samples: Samples, name: string): Samples {
  for (let i = 0; i < samples.length; i++) {
    if (!Number.isFinite(samples[i])) {
      const message = `${name}[${i}] is ${samples[i]}. Fill or remove the gap first.`;
      throw new InputError("not-finite", message, { path: [name, i] });
    }
  }
  return samples;
}

/**
 * Runs `level` levels of filters on unread input, and searches it for a NaN or an infinity only if
 * they meet one, or if there are no filters to meet it.
 */
export function blaming<Result>(level: number, findCause: () => void, work: () => Result): Result {
  if (level === 0) {
    findCause();
  }
  try {
    return work();
  } catch (error) {
    findCause();
    throw error;
  }
}

export function asSignal(values: unknown, name = "samples"): Samples {
  const samples = asSamples(values, name);
  if (samples.length === 0) {
    refuse(name, `${name} is empty: a transform needs at least one number.`);
  }
  return samples;
}

export function readSignal(values: unknown, name = "samples"): Samples {
  return requireFinite(asSignal(values, name), name);
}

export function readChoice<Choice extends string>(
  value: unknown,
  choices: readonly Choice[],
  name: string,
): Choice {
  const choice = choices.find((each) => each === value);
  if (choice === undefined) {
    const message = `Unknown ${name} ${show(value)}. Choose from ${choices.join(", ")}.`;
    throw new InputError("unknown-name", message, { path: [name] });
  }
  return choice;
}

export function readCount(value: unknown, least: number, name: string): number {
  if (typeof value !== "number" || !Number.isInteger(value) || value < least) {
    refuse(name, `${name} must be a whole number, at least ${least}, not ${show(value)}.`);
  }
  return value;
}

export function readMagnitude(value: unknown, name: string): number {
  if (typeof value !== "number" || !Number.isFinite(value) || value < 0) {
    refuse(name, `${name} must be a finite number, at least 0, not ${show(value)}.`);
  }
  return value;
}

/** Catches PyWavelets' positional style, whose mode or level would otherwise be ignored. */
export function readOptions<Options extends object>(options: Options): Options {
  if (typeof options !== "object" || options === null) {
    refuse("options", `Options go in an object, such as { level: 3 }, not ${show(options)}.`);
  }
  return options;
}

export function requireObject(value: unknown, maker: string): void {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    refuse("bands", `Expected an object such as ${maker} returns, not ${show(value)}.`);
  }
}

const mostNumbers = 2 ** 29;

/** Refuses a result of more than 4 GB before any of it is allocated. */
export function requireRoom(numbers: number): void {
  if (numbers > mostNumbers) {
    const message = `The result would hold ${numbers} numbers, and the limit is ${mostNumbers}.`;
    throw new InputError("limit", `${message} Use fewer levels or less data.`);
  }
}
