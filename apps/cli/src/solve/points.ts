import { InputError } from "@dyadic/core";
import type { Solution } from "@dyadic/solve";
import { inputName, parseJson, readText } from "../io/read.js";

export type Point = readonly number[];

const MAX_MEGABYTES = 32;

/** Reads a JSON list of points. In one variable a point may be a bare number. */
export function readPoints(path: string): Point[] {
  const name = inputName(path);
  const list = parseJson(readText(path, MAX_MEGABYTES), name);
  if (!Array.isArray(list)) {
    throw new InputError("bad-value", `${name} must hold a list of points: [[0.1], [0.2]].`);
  }
  return list.map((entry: unknown, i) => {
    const point = Array.isArray(entry) ? entry : [entry];
    if (point.length > 0 && point.every(Number.isFinite)) return point;
    throw new InputError("bad-value", `Point ${i + 1} of ${name} is not a list of numbers.`);
  });
}

/** Evenly spaced points, `counts[axis]` along each variable; a count of 1 gives the middle. */
export function grid({ domain }: Solution, counts: readonly number[]): Point[] {
  let points: Point[] = [[]];
  domain.forEach(({ interval: [start, end] }, axis) => {
    const steps = counts[axis] - 1;
    const line = Array.from({ length: steps + 1 }, (_, i) => {
      if (steps === 0) return (start + end) / 2;
      return i === steps ? end : start + ((end - start) * i) / steps;
    });
    points = points.flatMap((point) => line.map((x) => [...point, x]));
  });
  return points;
}

/** A grid with `counts[n - 1]` points along each of the problem's `n` variables. */
export function evenGrid(solution: Solution, counts: readonly [number, number, number]): Point[] {
  const count = counts[solution.domain.length - 1];
  return grid(solution, [count, count, count]);
}
