import { type BatchFunction, InputError } from "@dyadic/core";
import { gridCoordinates } from "../batch.js";
import type { Series, Space } from "../space.js";
import type { AxisBasis } from "./basis.js";

/** A resolution in space, and the way to finer and coarser ones. Immutable. */
export interface Grid {
  /** For each unknown, a basis for each space variable. */
  readonly bases: readonly (readonly AxisBasis[])[];
  /** The series of a function of the space variables. */
  fit(unknown: number, data: BatchFunction): Float64Array;
  /** The magnitude of one unknown's series, to within a small factor. */
  magnitude(series: Float64Array): number;
  /** The largest of the finest details, relative to `scales`. `series` may list several states. */
  detail(series: Series, scales: readonly number[]): number;
  /**
   * Finer where a detail is above `split`, and coarser where it would still be below `merge`.
   * It is this very grid if nothing is to change, or if a limit forbids the change.
   */
  adapted(series: Series, scales: readonly number[], split: number, merge: number): Grid;
  /** Carries a series to this grid from the one that it was adapted from. */
  receive(series: Series): Series;
  discretize(): Space;
}

/** Initial data on a tensor grid of points. */
export function sampleData(data: BatchFunction, points: readonly Float64Array[]): Float64Array {
  const count = points.reduce((product, line) => product * line.length, 1);
  const inputs = new Float64Array(points.length * count);
  const values = new Float64Array(count);
  gridCoordinates(points, inputs);
  data(inputs, values, count);
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad < 0) return values;
  const where = points.map((_, axis) => Number(inputs[axis * count + bad].toPrecision(6)));
  const message = `The initial data are ${values[bad]} at the point (${where.join(", ")}).`;
  throw new InputError("not-finite", message, { path: ["conditions"] });
}
