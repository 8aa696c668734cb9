import { InputError, type Interval } from "@dyadic/core";

/** `size` equally spaced points along each side of a periodic box, the last axis running fastest. */
export interface PeriodicGrid {
  readonly intervals: readonly Interval[];
  /** A power of two. */
  readonly size: number;
}

const MOST_POINTS = 2 ** 27;

export function checkGrid({ intervals, size }: PeriodicGrid): void {
  if (!(size >= 2 && Number.isInteger(Math.log2(size)))) {
    throw new InputError(
      "bad-value",
      `The size of a periodic grid is a power of two from 2, not ${size}.`,
    );
  }
  const isBox = intervals.every(([start, end]) => start < end && Number.isFinite(end - start));
  if (!isBox || intervals.length < 1 || intervals.length > 3) {
    throw new InputError(
      "bad-value",
      "A periodic box has 1 to 3 finite intervals, each with its start below its end.",
    );
  }
  if (size ** intervals.length > MOST_POINTS) {
    throw new InputError("limit", `A periodic grid has at most ${MOST_POINTS} points.`);
  }
}

export function checkValues(values: Float64Array, grid: PeriodicGrid): void {
  if (values.length === pointCount(grid)) return;
  throw new InputError(
    "bad-value",
    `The grid has ${pointCount(grid)} points, but there are ${values.length} values.`,
  );
}

export function shapeOf({ intervals, size }: PeriodicGrid): number[] {
  return intervals.map(() => size);
}

export function pointCount({ intervals, size }: PeriodicGrid): number {
  return size ** intervals.length;
}

/** The frequency, in radians a step, of entry `k` of a discrete Fourier transform. */
export function binFrequency(k: number, size: number): number {
  return (2 * Math.PI * (k <= size / 2 ? k : k - size)) / size;
}

/** Calls `visit` for each point of a cube in storage order. It must not keep `index`. */
export function forEachIndex(
  size: number,
  dimension: number,
  visit: (index: readonly number[], position: number) => void,
): void {
  const index = new Array<number>(dimension).fill(0);
  for (let position = 0, count = size ** dimension; position < count; position++) {
    visit(index, position);
    for (let axis = dimension - 1; axis >= 0 && ++index[axis] === size; axis--) index[axis] = 0;
  }
}

/** The values of `f` at the points of the grid. */
export function sampleOnGrid(grid: PeriodicGrid, f: (...point: number[]) => number): Float64Array {
  checkGrid(grid);
  const { intervals, size } = grid;
  const values = new Float64Array(pointCount(grid));
  const point = intervals.map(() => 0);
  forEachIndex(size, intervals.length, (index, position) => {
    for (let axis = 0; axis < point.length; axis++) {
      const [start, end] = intervals[axis];
      point[axis] = start + ((end - start) * index[axis]) / size;
    }
    values[position] = f(...point);
  });
  return values;
}
