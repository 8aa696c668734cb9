import type { Interval } from "@dyadic/core";

/** Even samples along each axis, in one, two and three variables; as many again follow the mesh. */
const SAMPLES = [128, 20, 8];
/** The highest peaks among the samples, each of which is climbed. */
const PEAKS = 6;
/** At a smooth peak, the value is then right to rounding. */
const HALVINGS = 26;
const MOST_MOVES = 400;

/** Ascending points, both even and spread over the cells, so that no layer is stepped over. */
export function sampleLine(
  [start, end]: Interval,
  edges: readonly number[],
  count: number,
): number[] {
  const points = new Set([start, end]);
  for (let i = 1; i < count; i++) {
    const position = (i / count) * (edges.length - 1);
    const cell = Math.floor(position);
    points.add(edges[cell] + (position - cell) * (edges[cell + 1] - edges[cell]));
    points.add(start + (i / count) * (end - start));
  }
  return [...points].sort((a, b) => a - b);
}

/** The largest value of a function on a box. `meshes` holds the edges of its cells on each axis. */
export function maximum(
  f: (point: readonly number[]) => number,
  box: readonly Interval[],
  meshes: readonly (readonly number[])[],
): number {
  const lines = box.map((interval, axis) => {
    const perCell = box.length === 1 ? 8 * meshes[axis].length : 0;
    return sampleLine(interval, meshes[axis], Math.max(SAMPLES[box.length - 1], perCell));
  });
  const strides = lines.map((_, axis) =>
    lines.slice(axis + 1).reduce((product, line) => product * line.length, 1),
  );
  const placeOf = (index: number): number[] =>
    lines.map((line, axis) => Math.floor(index / strides[axis]) % line.length);
  const pointOf = (index: number): number[] => placeOf(index).map((i, axis) => lines[axis][i]);
  const values = Array.from({ length: strides[0] * lines[0].length }, (_, i) => f(pointOf(i)));

  const isPeak = (index: number): boolean =>
    !Number.isNaN(values[index]) &&
    placeOf(index).every(
      (i, axis) =>
        !(i > 0 && values[index - strides[axis]] > values[index]) &&
        !(i + 1 < lines[axis].length && values[index + strides[axis]] > values[index]),
    );
  const peaks = [...values.keys()].filter(isPeak).sort((a, b) => values[b] - values[a]);
  const heights = peaks.slice(0, PEAKS).map((index) => {
    const steps = placeOf(index).map((i, axis) => {
      const line = lines[axis];
      return (line[Math.min(i + 1, line.length - 1)] - line[Math.max(i - 1, 0)]) / 2;
    });
    return climb(f, box, pointOf(index), steps);
  });
  if (heights.length === 0) return Number.NaN;
  // A search finds the worst of the rounding errors, which would hide a plain zero at an end.
  const depth = values.reduce((most, value) => Math.max(most, -value || 0), 0);
  const highest = Math.max(...heights);
  return Number.isFinite(depth) && Math.abs(highest) < 1e-14 * depth ? 0 : highest;
}

/** Compass search: moves along an axis while that gains, and otherwise halves the steps. */
function climb(
  f: (point: readonly number[]) => number,
  box: readonly Interval[],
  start: readonly number[],
  steps: readonly number[],
): number {
  let [point, height] = [start, f(start)];
  for (let moves = 0, halvings = 0; halvings < HALVINGS && moves < MOST_MOVES; moves++) {
    const before = height;
    for (const [axis, [low, high]] of box.entries()) {
      for (const sign of [-1, 1]) {
        const x = point[axis] + (sign * steps[axis]) / 2 ** halvings;
        const trial = point.with(axis, Math.min(high, Math.max(low, x)));
        const value = f(trial);
        if (value > height) [point, height] = [trial, value];
      }
    }
    if (height === before) halvings++;
  }
  return height;
}
