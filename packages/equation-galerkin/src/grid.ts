import type { GridSpace } from "./space.js";

// A grid holds a coefficient for every shift of a space, the last axis running fastest.

/** The indices of entry `flat` of a cube of this `side`. */
export function unravel(flat: number, side: number, dimension: number): number[] {
  const indices = new Array<number>(dimension);
  for (let axis = dimension - 1, rest = flat; axis >= 0; axis--) {
    indices[axis] = rest % side;
    rest = Math.floor(rest / side);
  }
  return indices;
}

export function ravel(indices: readonly number[], side: number): number {
  return indices.reduce((flat, index) => flat * side + index, 0);
}

/** Calls `visit` with the first entry and the stride of each line along `axis`. */
export function forEachLine(
  { dimension, nodes }: GridSpace,
  axis: number,
  visit: (start: number, stride: number) => void,
): void {
  const side = nodes.length;
  const stride = side ** (dimension - 1 - axis);
  for (let block = 0; block < side ** dimension; block += side * stride) {
    for (let start = block; start < block + stride; start++) visit(start, stride);
  }
}

export interface Embedding {
  /** The number of unknowns. */
  readonly size: number;
  /** Writes the grid of the function, zero on the boundary, that has these unknowns. */
  expand(unknowns: Float64Array, grid: Float64Array): void;
  /** The transpose of `expand`. It spoils `grid`. */
  contract(grid: Float64Array, unknowns: Float64Array): void;
}

export function embedding(space: GridSpace): Embedding {
  const { dimension } = space;
  const [outermost, next] = space.wall;
  const side = space.nodes.length;
  const inner = side - 2;
  const starts = Int32Array.from({ length: inner ** (dimension - 1) }, (_, line) => {
    const indices = unravel(line * inner, inner, dimension).map((index) => index + 1);
    return ravel(indices, side);
  });
  const forEachWall = (visit: (outer: number, inside: number) => void): void => {
    for (let axis = 0; axis < dimension; axis++) {
      forEachLine(space, axis, (start, stride) => {
        visit(start, start + stride);
        visit(start + (side - 1) * stride, start + inner * stride);
      });
    }
  };
  return {
    size: inner ** dimension,
    expand(unknowns, grid) {
      starts.forEach((start, line) => {
        grid.set(unknowns.subarray(line * inner, (line + 1) * inner), start);
      });
      forEachWall((outer, inside) => {
        grid[outer] = outermost * grid[inside];
        grid[inside] *= next;
      });
    },
    contract(grid, unknowns) {
      forEachWall((outer, inside) => {
        grid[inside] = outermost * grid[outer] + next * grid[inside];
      });
      starts.forEach((start, line) => {
        unknowns.set(grid.subarray(start, start + inner), line * inner);
      });
    },
  };
}
