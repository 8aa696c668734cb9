import type { Interval } from "@dyadic/core";
import { compileScalar, type Expr } from "@dyadic/expression";
import { gridPoints } from "../problem/geometry.js";
import type { Model } from "../problem/model.js";

/** Searches start from a grid with these parts of each variable. */
const STARTS = [0, 0.137, 0.263, 0.381, 0.509, 0.631, 0.757, 0.883, 1];

/** Where an expression is least and greatest, and some lesser extrema. */
export function extrema({ variables }: Model, expr: Expr): number[][] {
  const value = compileScalar(
    expr,
    variables.map(({ name }) => name),
  );
  const intervals = variables.map(({ interval }) => interval);
  const scaled = (shares: readonly number[]): number[] =>
    shares.map(
      (share, axis) => intervals[axis][0] + share * (intervals[axis][1] - intervals[axis][0]),
    );
  const starts = gridPoints(variables.map(() => STARTS));
  const values = starts.map((shares) => value(...scaled(shares)));
  const strides = variables.map((_, axis) => STARTS.length ** axis);
  return [1, -1].flatMap((sign) => {
    const isLow = (k: number): boolean =>
      strides.every((stride) => {
        const place = Math.floor(k / stride) % STARTS.length;
        const before = place > 0 && sign * values[k - stride] <= sign * values[k];
        return (
          !before && !(place < STARTS.length - 1 && sign * values[k + stride] < sign * values[k])
        );
      });
    return [...starts.keys()]
      .filter((k) => Number.isFinite(values[k]) && isLow(k))
      .sort((a, b) => sign * (values[a] - values[b]))
      .slice(0, 4)
      .map((k) => descend((shares) => sign * value(...scaled(shares)), starts[k]))
      .map((shares) => scaled(shares).map((x, axis) => tidy(x, intervals[axis])));
  });
}

/** Pattern search in the unit box, which needs no derivative and so finds the tips of cones. */
function descend(f: (point: number[]) => number, start: number[]): number[] {
  const moves = gridPoints(start.map(() => [-1, 0, 1]));
  let [point, least] = [start, f(start)];
  for (let step = 1 / 16, tries = 0; step > 1e-12 && tries < 2000; tries++) {
    const from = point;
    for (const move of moves) {
      const trial = from.map((x, axis) => Math.min(1, Math.max(0, x + step * move[axis])));
      const value = f(trial);
      if (value < least) [point, least] = [trial, value];
    }
    step *= point === from ? 1 / 4 : 2;
  }
  return point;
}

/** The short decimal that the user probably wrote, where the search has ended beside one. */
function tidy(x: number, [start, end]: Interval): number {
  const candidates = [start, end, 0, Number(x.toPrecision(6))];
  return candidates.find((own) => Math.abs(own - x) < 1e-8 * (end - start)) ?? x;
}
