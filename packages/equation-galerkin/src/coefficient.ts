import { type BatchFunction, InputError } from "@dyadic/core";

/** A constant, a function of the coordinates, or such a function of many points at once. */
export type Coefficient =
  number | ((x: number, y: number, z: number) => number) | { readonly values: BatchFunction };

/** A coefficient at some points: one number where it is constant. */
export type Values = number | Float64Array;

/** Coordinate `axis` of point `p` is `coordinates[axis * count + p]`. */
export interface Points {
  readonly coordinates: Float64Array;
  readonly count: number;
}

/** The tensor grid of some coordinates along each axis, the last running fastest. */
export function tensorPoints(axes: readonly ArrayLike<number>[]): Points {
  const count = axes.reduce((total, axis) => total * axis.length, 1);
  const coordinates = new Float64Array(axes.length * count);
  let stride = count;
  axes.forEach((line, axis) => {
    stride /= line.length;
    for (let p = 0; p < count; p++) {
      coordinates[axis * count + p] = line[Math.floor(p / stride) % line.length];
    }
  });
  return { coordinates, count };
}

/** `name` is for the message that refuses a value that is not finite. */
export function sample(name: string, coefficient: Coefficient, points: Points): Values {
  if (typeof coefficient === "number") {
    if (Number.isFinite(coefficient)) return coefficient;
    throw new InputError("not-finite", `The ${name} is ${coefficient}.`);
  }
  const { coordinates, count } = points;
  const dimension = coordinates.length / count;
  const values = new Float64Array(count);
  if (typeof coefficient === "function") {
    for (let p = 0; p < count; p++) {
      const y = dimension > 1 ? coordinates[count + p] : 0;
      const z = dimension > 2 ? coordinates[2 * count + p] : 0;
      values[p] = coefficient(coordinates[p], y, z);
    }
  } else {
    coefficient.values(coordinates, values, count);
  }
  for (let p = 0; p < count; p++) {
    if (Number.isFinite(values[p])) continue;
    throw new InputError("not-finite", `The ${name} is not finite at ${pointText(points, p)}.`);
  }
  return values;
}

function pointText({ coordinates, count }: Points, p: number): string {
  const point = Array.from({ length: coordinates.length / count }, (_, axis) =>
    Number(coordinates[axis * count + p].toPrecision(6)),
  );
  return `(${point.join(", ")})`;
}

export function valueAt(values: Values, p: number): number {
  return typeof values === "number" ? values : values[p];
}

/** `base + left * right`, which stays a number as long as it can. */
export function addProduct(base: Values, left: Values, right: Values): Values {
  if (left === 0 || right === 0) return base;
  const varying = [base, left, right].find((values) => typeof values !== "number");
  if (varying === undefined) return valueAt(base, 0) + valueAt(left, 0) * valueAt(right, 0);
  const result = new Float64Array(varying.length);
  for (let p = 0; p < result.length; p++) {
    result[p] = valueAt(base, p) + valueAt(left, p) * valueAt(right, p);
  }
  return result;
}
