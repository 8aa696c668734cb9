import type { Feature, Interval } from "@dyadic/core";
import type { GridSolution } from "./ladder.js";

/** Where two solutions are compared. */
export interface Region {
  readonly intervals: readonly Interval[];
  /** For each variable, the places that a regular grid could step over. */
  readonly features: readonly (readonly Feature[])[];
  /** For each variable, the number of cells of the finer solution. */
  readonly cells: readonly number[];
}

const POINTWISE_BUDGET = 12_000;
const GRID_BUDGET = 400_000;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * How far `other` is from `fine`, relative as the tolerance is: one number for each eigenvalue, or
 * else a single one for all unknowns and scalars.
 */
export function distances(fine: GridSolution, other: GridSolution, region: Region): number[] {
  if (fine.modes !== undefined) return eigenvalueDistances(fine.modes, other.modes ?? []);

  const budget = fine.sample && other.sample ? GRID_BUDGET : POINTWISE_BUDGET;
  const most = Math.floor(budget ** (1 / region.intervals.length));
  const grid = region.intervals.map((interval, axis) =>
    probes(interval, region.cells[axis], region.features[axis], most),
  );
  const gaps = fine.fields.map((_, unknown) => largestGap(fine, other, unknown, grid));
  const largest = Math.max(...gaps.map(({ magnitude }) => magnitude)) || 1;
  // An unknown that is only rounding beside the others counts as zero throughout.
  const relative = gaps.map(
    ({ gap, magnitude }) => gap / (magnitude > 1e-13 * largest ? magnitude : largest),
  );
  fine.scalars?.forEach((value, i) => {
    relative.push(Math.abs(value - (other.scalars?.[i] ?? Number.NaN)) / (Math.abs(value) || 1));
  });
  const worst = Math.max(...relative);
  return [Number.isNaN(worst) ? Number.POSITIVE_INFINITY : worst];
}

type Modes = NonNullable<GridSolution["modes"]>;

function eigenvalueDistances(fine: Modes, other: Modes): number[] {
  const magnitudes = fine.map(({ eigenvalue }) => Math.hypot(eigenvalue.re, eigenvalue.im));
  const least = Math.max(...magnitudes) / 1000 || 1;
  return fine.map(({ eigenvalue }, i) => {
    const partner = other[i]?.eigenvalue;
    if (partner === undefined) return Number.POSITIVE_INFINITY;
    const gap = Math.hypot(eigenvalue.re - partner.re, eigenvalue.im - partner.im);
    return gap / Math.max(magnitudes[i], least);
  });
}

/** Points at every phase within the cells, with more towards the ends and at the features. */
function probes(
  [start, end]: Interval,
  cells: number,
  features: readonly Feature[],
  most: number,
): Float64Array {
  const length = end - start;
  const count = Math.max(8, Math.min(4 * cells, most));
  const points = [start, end];
  for (let i = 0; i < count; i++)
    points.push(start + (length * (i + ((i * GOLDEN + 0.5) % 1))) / count);
  for (let gap = length / (2 * cells); gap < length / count; gap *= 4)
    points.push(start + gap, end - gap);
  for (const { at, width } of features.slice(0, most / 8)) points.push(at - width, at, at + width);
  return Float64Array.from(new Set(points.filter((x) => x >= start && x <= end))).sort();
}

function largestGap(
  fine: GridSolution,
  other: GridSolution,
  unknown: number,
  grid: readonly Float64Array[],
): { gap: number; magnitude: number } {
  let [gap, magnitude] = [0, 0];
  let searched = grid;
  // The second pass looks between the neighbours of the worst point, for a peak between probes.
  for (let pass = 0; pass < 2; pass++) {
    const [a, b] = [sample(fine, unknown, searched), sample(other, unknown, searched)];
    let worst = 0;
    for (let i = 0; i < a.length; i++) {
      const difference = Math.abs(a[i] - b[i]);
      if (difference > gap) worst = i;
      gap = Math.max(gap, difference);
      magnitude = Math.max(magnitude, Math.abs(a[i]));
    }
    searched = neighbourhood(searched, worst);
  }
  return { gap, magnitude };
}

function neighbourhood(grid: readonly Float64Array[], index: number): Float64Array[] {
  const count = grid.length < 3 ? 17 : 9;
  let stride = grid.reduce((product, axis) => product * axis.length, 1);
  return grid.map((axis) => {
    stride /= axis.length;
    const at = Math.floor(index / stride) % axis.length;
    const [left, right] = [axis[Math.max(0, at - 1)], axis[Math.min(axis.length - 1, at + 1)]];
    return Float64Array.from({ length: count }, (_, i) =>
      Math.min(right, left + ((right - left) * i) / (count - 1)),
    );
  });
}

function sample(
  solution: GridSolution,
  unknown: number,
  grid: readonly Float64Array[],
): Float64Array {
  if (solution.sample !== undefined) return solution.sample(unknown, grid);
  const values = new Float64Array(grid.reduce((product, axis) => product * axis.length, 1));
  const point = grid.map(() => 0);
  for (let i = 0; i < values.length; i++) {
    let rest = i;
    for (let axis = grid.length - 1; axis >= 0; axis--) {
      point[axis] = grid[axis][rest % grid[axis].length];
      rest = Math.floor(rest / grid[axis].length);
    }
    values[i] = solution.fields[unknown].evaluate(point);
  }
  return values;
}
