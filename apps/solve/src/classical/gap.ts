import type { Field } from "@dyadic/core";
import { distances } from "../uniform/distance.js";

/** The largest difference of two functions of about `size` coefficients, relative to the first. */
export function gapBetween(field: Field, other: Field, size: number): number {
  const [{ edges }] = field.patches()[0].axes;
  const features = Array.from(edges.subarray(1, -1), (at) => ({
    at,
    width: 1e-12 * (edges[edges.length - 1] - edges[0]),
  }));
  const [gap] = distances(
    { size, iterations: 0, fields: [field] },
    { size, iterations: 0, fields: [other] },
    { intervals: [[edges[0], edges[edges.length - 1]]], features: [features], cells: [size + 4] },
  );
  return gap;
}
