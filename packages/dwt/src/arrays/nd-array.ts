import { InputError } from "@dyadic/core";
import type { Samples } from "../extension.js";
import { asSamples, isList, readCount, refuse, requireRoom, show } from "../input.js";

/** An array of any dimension, in row-major order. */
export interface NdArray<Data = Float64Array> {
  readonly data: Data;
  readonly shape: readonly number[];
}

export type NestedList = ArrayLike<number> | readonly NestedList[];

export type NdInput = NdArray<ArrayLike<number>> | NestedList;

export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((size, length) => size * length, 1);
}

export function zeros(shape: readonly number[]): NdArray {
  requireRoom(sizeOf(shape));
  return { data: new Float64Array(sizeOf(shape)), shape };
}

export function copyOf({ data, shape }: NdArray<Samples>): NdArray {
  return { data: new Float64Array(data), shape };
}

export function readShape(shape: unknown, name: string): number[] {
  if (!isList(shape) || shape.length === 0) {
    refuse(name, `${name} must list the length of each axis, not be ${show(shape)}.`);
  }
  return Array.from(shape, (length, axis) => readCount(length, 1, `${name}[${axis}]`));
}

export function readArray(input: NdInput, name = "array"): NdArray<Samples> {
  return requireFiniteArray(asArray(input, name), name);
}

/** Like `asSamples`, this leaves the search for NaN to the caller. */
export function asArray(input: NdInput, name = "array"): NdArray<Samples> {
  if (typeof input !== "object" || input === null) {
    refuse(name, `${name} must be nested lists or { data, shape }, not ${show(input)}.`);
  }
  return isList(input) ? flatten(input, name) : readFlat(input, name);
}

export function requireFiniteArray(array: NdArray<Samples>, name = "array"): NdArray<Samples> {
  const { data, shape } = array;
  for (let i = 0; i < data.length; i++) {
    if (!Number.isFinite(data[i])) {
      const index = shape.map((n, axis) => Math.floor(i / sizeOf(shape.slice(axis + 1))) % n);
      const message = `${name}[${index.join("][")}] is ${data[i]}. Fill or remove the gap first.`;
      throw new InputError("not-finite", message, { path: [name, ...index] });
    }
  }
  return array;
}

function readFlat(input: NdArray<ArrayLike<number>>, name: string): NdArray<Samples> {
  const data = asSamples(input.data, `${name}.data`);
  const shape = readShape(input.shape, `${name}.shape`);
  if (data.length !== sizeOf(shape)) {
    refuse(name, `${name} has ${data.length} numbers, which do not fill ${shape.join(" × ")}.`);
  }
  return { data, shape };
}

const mostDimensions = 32;

function flatten(input: ArrayLike<unknown>, name: string): NdArray {
  const shape: number[] = [];
  for (let part: unknown = input; isList(part); part = part[0]) {
    if (shape.push(part.length) > mostDimensions) {
      throw new InputError("limit", `${name} has more than ${mostDimensions} dimensions.`);
    }
  }
  if (sizeOf(shape) === 0) {
    refuse(name, `${name} is empty: a transform needs at least one number.`);
  }
  const array = zeros(shape);
  let filled = 0;
  function fill(part: unknown, axis: number, place: string): void {
    if (!isList(part) || part.length !== shape[axis]) {
      refuse(name, `${place} must be a list of length ${shape[axis]}, like the first.`);
    }
    if (axis === shape.length - 1) {
      array.data.set(asSamples(part, place), filled);
      filled += part.length;
      return;
    }
    for (let i = 0; i < part.length; i++) {
      fill(part[i], axis + 1, `${place}[${i}]`);
    }
  }
  fill(input, 0, name);
  return array;
}

/** Checks a list of axes. Negative ones count from the last, and the default is all of them. */
export function readAxes(axes: readonly number[] | undefined, dimensions: number): number[] {
  if (axes === undefined) {
    return Array.from({ length: dimensions }, (_, axis) => axis);
  }
  if (!Array.isArray(axes) || axes.length === 0) {
    refuse("axes", "axes must list at least one axis.");
  }
  const checked = axes.map((axis) => {
    if (!Number.isInteger(axis) || axis < -dimensions || axis >= dimensions) {
      refuse("axes", `There is no axis ${show(axis)} in a ${dimensions}-dimensional array.`);
    }
    return axis < 0 ? axis + dimensions : axis;
  });
  if (new Set(checked).size < checked.length) {
    refuse("axes", `The axes ${axes.join(", ")} name one axis twice.`);
  }
  return checked;
}

export function requireShape(
  array: NdArray<Samples>,
  shape: readonly number[],
  name: string,
): void {
  const [found, wanted] = [array.shape.join(" × "), shape.join(" × ")];
  if (found !== wanted) {
    refuse(name, `${name} has shape ${found}, where the transform needs ${wanted}.`);
  }
}
