import type { Axis, Field, Patch } from "@dyadic/core";

interface Site {
  /** Among the grid's points along this axis. */
  readonly index: number;
  /** Of the first coefficient of the point's cell. */
  readonly first: number;
  readonly polynomials: readonly number[];
}

/** The ascending points that lie on an axis, each with Legendre's polynomials there. */
function sitesOn({ edges, terms }: Axis, points: Float64Array): Site[] {
  const sites: Site[] = [];
  let cell = 0;
  points.forEach((x, index) => {
    if (x < edges[0] || x > edges[edges.length - 1]) return;
    while (cell + 2 < edges.length && x >= edges[cell + 1]) cell++;
    const z = (2 * (x - edges[cell])) / (edges[cell + 1] - edges[cell]) - 1;
    const p = [1, z];
    for (let n = 1; n + 1 < terms; n++) p.push(((2 * n + 1) * z * p[n] - n * p[n - 1]) / (n + 1));
    sites.push({ index, first: cell * terms, polynomials: p });
  });
  return sites;
}

/** Sums over one axis at a time, so that the points of a plane or a line share most of the work. */
function fill(
  { axes, coefficients }: Patch,
  grid: readonly Float64Array[],
  strides: readonly number[],
  values: Float64Array,
): void {
  const sites = axes.map((axis, k) => sitesOn(axis, grid[k]));
  if (sites.some((list) => list.length === 0)) return;
  const descend = (k: number, series: Float64Array, at: number): void => {
    const { edges, terms } = axes[k];
    const rest = new Float64Array(series.length / ((edges.length - 1) * terms));
    for (const { index, first, polynomials } of sites[k]) {
      rest.fill(0);
      for (let n = 0, from = first * rest.length; n < terms; n++) {
        for (let i = 0; i < rest.length; i++) rest[i] += polynomials[n] * series[from++];
      }
      if (k + 1 < axes.length) descend(k + 1, rest, at + index * strides[k]);
      else values[at + index * strides[k]] = rest[0];
    }
  };
  descend(0, coefficients, 0);
}

/** A field on a grid. `order` lists the axes from the slowest in the result to the fastest. */
export function gridValues(
  field: Field,
  grid: readonly Float64Array[],
  order: readonly number[],
): Float64Array {
  const count = (axes: readonly number[]): number => axes.reduce((n, k) => n * grid[k].length, 1);
  const strides = grid.map((_, k) => count(order.slice(order.indexOf(k) + 1)));
  const values = new Float64Array(count(order)).fill(Number.NaN);
  for (const patch of field.patches()) fill(patch, grid, strides, values);
  // Rounding can leave an end of the domain just outside every patch.
  const pointAt = (i: number): number[] =>
    grid.map((points, k) => points[Math.floor(i / strides[k]) % points.length]);
  return values.map((value, i) => (Number.isNaN(value) ? field.evaluate(pointAt(i)) : value));
}
