import type { Interval } from "@dyadic/core";
import { type Integral, visit } from "@dyadic/expression";

/** A coordinate in its interval, moved on to an end that it misses by rounding; or `undefined`. */
export function snap(x: number, [start, end]: Interval): number | undefined {
  const slack = 8 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(end));
  if (x < start) return start - x <= slack ? start : undefined;
  if (x > end) return x - end <= slack ? end : undefined;
  if (x - start <= 4 * Number.EPSILON * Math.abs(start)) return start;
  return end - x <= 4 * Number.EPSILON * Math.abs(end) ? end : x;
}

/** The axis of the domain along which an integral runs over an unknown, or -1. */
export function axisOf({ body, variable }: Integral): number {
  let axis = -1;
  visit(body, (node) => {
    if (node.kind !== "unknown" || axis >= 0) return;
    axis = node.at.findIndex((at) => at.kind === "variable" && at.name === variable);
  });
  return axis;
}

/** The points of a tensor grid, the last axis running fastest. */
export function gridPoints(axes: readonly (readonly number[])[]): number[][] {
  return axes.reduce<number[][]>(
    (heads, own) => heads.flatMap((head) => own.map((x) => [...head, x])),
    [[]],
  );
}
