import type { Axis, Field, Interval, Patch, Side } from "@dyadic/core";
import { findCell, legendreValues, uniformEdges } from "@dyadic/piecewise";
import type { GridSpace } from "./space.js";

export interface GridField extends Field {
  /** The values on a tensor grid, the last variable running fastest. */
  sample(axes: readonly ArrayLike<number>[]): Float64Array;
}

/** A combination of the functions that meet one cell, the first of which is `cell`. */
interface Combination {
  readonly cell: number;
  readonly weights: readonly number[];
}

/** The tensor product function with these coefficients, one for each shift of the space. */
export function gridField(
  space: GridSpace,
  box: readonly Interval[],
  grid: Float64Array,
): GridField {
  const { series } = space;
  const side = space.nodes.length;
  const terms = series.length;
  const axes: Axis[] = box.map((interval) => ({
    edges: uniformEdges(interval, space.cells),
    terms,
  }));
  const legendre = new Float64Array(terms);
  const at = (axis: number, x: number, order = 0, limit: Side = "right"): Combination => {
    const { edges } = axes[axis];
    const cell = findCell(edges, x, limit);
    const width = edges[cell + 1] - edges[cell];
    legendreValues((x - edges[cell]) / width, order, legendre);
    const weights = series.map(
      (row) => row.reduce((sum, term, n) => sum + term * legendre[n], 0) / width ** order,
    );
    return { cell, weights };
  };
  let patch: Patch | undefined;
  return {
    evaluate(point, derivative = [], limit = "right") {
      const factors = axes.map((_, axis) => at(axis, point[axis], derivative[axis], limit));
      const contract = (axis: number, offset: number): number => {
        if (axis === factors.length) return grid[offset];
        const { cell, weights } = factors[axis];
        const first = offset * side + cell;
        return weights.reduce((sum, weight, k) => sum + weight * contract(axis + 1, first + k), 0);
      };
      return contract(0, 0);
    },
    sample(lines) {
      const rows = lines.map((line, axis) => Array.from(line, (x) => at(axis, x)));
      return combine(grid, side, rows);
    },
    // Several times as large as the grid, so made only when asked for.
    patches() {
      if (patch === undefined) {
        const columns = series.map((_, n) => series.map((row) => row[n]));
        const rows = Array.from({ length: space.cells * terms }, (_, i) => ({
          cell: Math.floor(i / terms),
          weights: columns[i % terms],
        }));
        patch = {
          axes,
          coefficients: combine(
            grid,
            side,
            axes.map(() => rows),
          ),
        };
      }
      return [patch];
    },
  };
}

/** Replaces each axis of a grid in turn by some combinations along it. */
function combine(
  grid: Float64Array,
  side: number,
  combinations: readonly (readonly Combination[])[],
): Float64Array {
  let values = grid;
  let [outer, inner] = [1, grid.length];
  for (const rows of combinations) {
    inner /= side;
    const next = new Float64Array(outer * rows.length * inner);
    for (let block = 0, to = 0; block < outer; block++) {
      for (const { cell, weights } of rows) {
        for (let k = 0; k < weights.length; k++) {
          const from = (block * side + cell + k) * inner;
          for (let i = 0; i < inner; i++) next[to + i] += weights[k] * values[from + i];
        }
        to += inner;
      }
    }
    values = next;
    outer *= rows.length;
  }
  return values;
}
