import type { Interval } from "@dyadic/core";
import type { Points } from "./coefficient.js";
import { ravel, unravel } from "./grid.js";
import type { GridSpace } from "./space.js";

/** Consecutive cells along the last axis: what assembly handles at a time. */
export interface Strip {
  readonly length: number;
  /** Point `q` of the element in cell `c` has the index `q * length + c`. */
  readonly points: Points;
  /** For each function of the first cell, its place in the grid. */
  readonly rows: readonly number[];
}

/** Short enough for a strip's values to stay in the cache. */
export const LONGEST_STRIP = 128;

/** Visits the first `cells` cells along each axis, as though they were the whole grid. */
export function forEachStrip(
  space: GridSpace,
  box: readonly Interval[],
  cells: number,
  visit: (strip: Strip) => void,
): void {
  const { dimension, element } = space;
  const span = space.series.length;
  const side = cells + span - 1;
  const local = Array.from({ length: span ** dimension }, (_, m) =>
    ravel(unravel(m, span, dimension), side),
  );
  let coordinates = new Float64Array(0);
  for (let first = 0; first < cells ** dimension; ) {
    const corner = unravel(first, cells, dimension);
    const length = Math.min(LONGEST_STRIP, cells - corner[dimension - 1]);
    const count = length * element.points.length;
    if (coordinates.length !== dimension * count) coordinates = new Float64Array(dimension * count);
    for (let axis = 0; axis < dimension; axis++) {
      const [start, end] = box[axis];
      const width = (end - start) / space.cells;
      const step = axis === dimension - 1 ? 1 : 0;
      for (let q = 0; q < element.points.length; q++) {
        const [offset, at] = [corner[axis] + element.points[q][axis], axis * count + q * length];
        for (let c = 0; c < length; c++) coordinates[at + c] = start + width * (offset + step * c);
      }
    }
    const origin = ravel(corner, side);
    visit({ length, points: { coordinates, count }, rows: local.map((shift) => origin + shift) });
    first += length;
  }
}

/** The volume of a cell, and what turns each part of a shape on the unit cell into its own. */
export function cellScales(
  space: GridSpace,
  box: readonly Interval[],
): { volume: number; parts: number[] } {
  const widths = box.map(([start, end]) => (end - start) / space.cells);
  return {
    volume: widths.reduce((product, width) => product * width, 1),
    parts: [1, ...widths.map((width) => 1 / width)],
  };
}

/** `target[to + c] += factor * source[from + c]` for each cell `c` of a strip. */
export function addAlongStrip(
  target: Float64Array,
  to: number,
  factor: number,
  source: Float64Array,
  from: number,
  length: number,
): void {
  for (let c = 0; c < length; c++) target[to + c] += factor * source[from + c];
}
