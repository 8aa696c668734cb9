import { lu, type Matrix, multiply, transpose } from "@dyadic/linalg";
import { legendreValues } from "@dyadic/piecewise";
import { type Cluster, RANK } from "./clusters.js";
import { type Geometry, valueAt } from "./geometry.js";

/** The relative size of the last terms up to which a series stands for the kernel. */
const SMOOTH = 4e-14;

let grid: { points: Float64Array; toSeries: Matrix; transposed: Matrix } | undefined;

/** Chebyshev's extrema, drawn in by a hair: they see into the corners but not across an edge. */
function samplingGrid(): NonNullable<typeof grid> {
  const points = Float64Array.from(
    { length: RANK },
    (_, i) => 0.5 - (0.5 - 1e-9) * Math.cos((Math.PI * i) / (RANK - 1)),
  );
  const data = new Float64Array(RANK * RANK);
  points.forEach((s, i) => {
    legendreValues(s, 0, data.subarray(i * RANK, (i + 1) * RANK));
  });
  const toSeries = lu({ rows: RANK, columns: RANK, data }).inverse();
  return { points, toSeries, transposed: transpose(toSeries) };
}

/**
 * The kernel's double Legendre series on two clusters, if that is all there is to it. Its
 * coefficients on every finer multiwavelet then vanish, and need not be computed.
 */
export function smoothSeries(
  { kernel, ridges }: Geometry,
  target: Cluster,
  source: Cluster,
): Float64Array | undefined {
  grid ??= samplingGrid();
  const { points } = grid;
  const count = RANK * RANK;
  const inputs = new Float64Array((2 + ridges.length) * count);
  for (let i = 0; i < RANK; i++) {
    const x = target.left + (target.right - target.left) * points[i];
    inputs.fill(x, i * RANK, (i + 1) * RANK);
    for (let r = -1; r < ridges.length; r++) {
      const base = source.left - (r < 0 ? 0 : valueAt(ridges[r].at, x));
      for (let j = 0; j < RANK; j++) {
        inputs[(2 + r) * count + i * RANK + j] = base + (source.right - source.left) * points[j];
      }
    }
  }
  const values = new Float64Array(count);
  kernel(inputs, values, count);
  let size = 0;
  for (let i = 0; i < count; i++) size = Math.max(size, Math.abs(values[i]));
  if (!Number.isFinite(size)) return undefined;
  if (size === 0) return values;

  const { data } = multiply(
    multiply(grid.toSeries, { rows: RANK, columns: RANK, data: values }),
    grid.transposed,
  );
  for (let i = 0; i < RANK; i++) {
    for (let j = i < RANK - 2 ? RANK - 2 : 0; j < RANK; j++) {
      if (Math.abs(data[i * RANK + j]) > SMOOTH * size) return undefined;
    }
  }
  return data;
}
