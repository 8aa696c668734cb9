import { InputError } from "@dyadic/core";

export function refuse(option: string, message: string): never {
  throw new InputError("bad-value", message, { path: [option] });
}

export function readPositive(value: number, option: string): number {
  if (Number.isFinite(value) && value > 0) return value;
  return refuse(option, `${option} must be a positive number, not ${value}.`);
}

export function readChoice<Choice>(
  value: Choice,
  choices: readonly Choice[],
  option: string,
): Choice {
  if (choices.includes(value)) return value;
  return refuse(option, `${option} is one of ${choices.join(", ")}, not ${JSON.stringify(value)}.`);
}

/** A copy of a list of finite numbers that is not empty. */
export function readNumbers(values: ArrayLike<number>, name: string): Float64Array {
  if (typeof values !== "object" || !(values?.length > 0)) {
    refuse(name, `${name} must be a list of numbers, and not an empty one.`);
  }
  return Float64Array.from(values, (value, i) => {
    if (Number.isFinite(value)) return value;
    throw new InputError("not-finite", `${name}[${i}] is ${value}, not a finite number.`, {
      path: [name, i],
    });
  });
}

/** Three digits, for a message. */
export function short(value: number): number {
  return Number(value.toPrecision(3));
}
