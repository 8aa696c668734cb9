import { InputError } from "@dyadic/core";

/** A copy of `values`, which must be a list of finite numbers and not empty. */
export function finiteCopy(values: ArrayLike<number>, name: string): Float64Array {
  if (typeof values !== "object" || !(values?.length > 0)) {
    throw new InputError(
      "bad-value",
      `"${name}" must be a list of numbers, and not an empty one.`,
      { path: [name] },
    );
  }
  for (let i = 0; i < values.length; i++) {
    if (Number.isFinite(values[i])) continue;
    const message = `${name}[${i}] is ${String(values[i])}, not a finite number.`;
    throw new InputError("not-finite", message, { path: [name, i] });
  }
  return Float64Array.from(values);
}

export function requireLength(values: ArrayLike<unknown>, length: number, name: string): void {
  if (values.length === length) return;
  const message = `"${name}" has ${values.length} values where ${length} are needed.`;
  throw new InputError("bad-value", message, { path: [name] });
}

export function requireWhole(value: number, least: number, most: number, name: string): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  const message = `"${name}" must be a whole number from ${least} to ${most} here, not ${value}.`;
  throw new InputError("bad-value", message, { path: [name] });
}

export function requireChoice(value: string, choices: readonly string[], name: string): void {
  if (choices.includes(value)) return;
  const message = `"${name}" is one of ${choices.join(", ")}, not "${value}".`;
  throw new InputError("unknown-name", message, { path: [name] });
}

export function sizedCopy(values: ArrayLike<number>, length: number, name: string): Float64Array {
  const copy = finiteCopy(values, name);
  requireLength(copy, length, name);
  return copy;
}

/** The weights in some options, or else ones. */
export function sampleWeights(
  { weights }: { weights?: ArrayLike<number> },
  count: number,
): Float64Array {
  if (weights === undefined) return new Float64Array(count).fill(1);
  const copy = sizedCopy(weights, count, "weights");
  const i = copy.findIndex((weight) => weight <= 0);
  if (i < 0) return copy;
  const message = `weights[${i}] is ${copy[i]}, but must be positive.`;
  throw new InputError("bad-value", message, { path: ["weights", i] });
}
