import { sample, tensorPoints, valueAt } from "./coefficient.js";
import type { DiffusionEquation } from "./equation.js";
import { forEachLine, unravel } from "./grid.js";
import type { GridSpace } from "./space.js";

/**
 * The grid of a smooth function with the given boundary values, blended linearly between opposite
 * sides (a Coons patch); `undefined` where they are all zero. Where two sides disagree on their
 * common edge, that of the earlier axis holds there.
 */
export function lifting(
  space: GridSpace,
  { box, boundary }: DiffusionEquation,
): Float64Array | undefined {
  if (boundary === undefined || boundary.flat().every((value) => value === 0)) return undefined;
  const { nodes, dimension } = space;
  const last = nodes.length - 1;
  const axes = box.map(([start, end]) => nodes.map((s) => start * (1 - s) + end * s));
  const grid = new Float64Array(nodes.length ** dimension);
  boundary.forEach((sides, axis) => {
    const [atStart, atEnd] = sides.map((value, end) => {
      const face = axes.map((line, other) => (other === axis ? [box[axis][end]] : line));
      return sample("boundary value", value, tensorPoints(face));
    });
    let p = 0;
    forEachLine(space, axis, (start, stride) => {
      const startGap = valueAt(atStart, p) - grid[start];
      const endGap = valueAt(atEnd, p++) - grid[start + last * stride];
      if (liesOnEarlierSide(start, axis, space)) return;
      for (let i = 0; i <= last; i++) {
        grid[start + i * stride] += startGap * (1 - nodes[i]) + endGap * nodes[i];
      }
    });
  });
  const line = new Float64Array(nodes.length);
  for (let axis = 0; axis < dimension; axis++) {
    forEachLine(space, axis, (start, stride) => {
      for (let i = 0; i <= last; i++) line[i] = grid[start + i * stride];
      space.fit(line);
      for (let i = 0; i <= last; i++) grid[start + i * stride] = line[i];
    });
  }
  return grid;
}

function liesOnEarlierSide(flat: number, axis: number, { nodes, dimension }: GridSpace): boolean {
  return unravel(flat, nodes.length, dimension)
    .slice(0, axis)
    .some((index) => index === 0 || index === nodes.length - 1);
}
