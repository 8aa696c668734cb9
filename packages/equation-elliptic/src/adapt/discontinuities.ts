import type { Constraint, EllipticProblem } from "../problem.js";
import type { Mesh } from "../space/axis-space.js";
import type { Cell, Space } from "../space/space.js";
import { combinations } from "../space/tensor.js";
import { gradeTowards, rootsOf } from "./meshes.js";

// Where given values jump, no continuous function is close to the solution in the maximum norm.
// The error is then measured outside a small box round each jump.

/** A point in two variables, or a line in three, whose free coordinate is undefined. */
export type Discontinuity = readonly (number | undefined)[];

/** The half-width of the box, as a part of each side. */
export const EXCLUDED = 1 / 1000;

/** Where the given values jump by more than a negligible part of their unknown's magnitude. */
export function findDiscontinuities(
  { variables, constraints }: EllipticProblem,
  negligible: readonly number[],
): Discontinuity[] {
  const found: Discontinuity[] = [];
  const sides = constraints.filter(
    ({ region, derivative }) =>
      derivative.every((order) => order === 0) &&
      region.filter((extent) => extent !== "interior").length === 1,
  );
  const pairs = variables.flatMap((_, first) =>
    variables.slice(first + 1).map((_, k) => [first, first + 1 + k]),
  );
  for (const pair of pairs) {
    const lines = variables.map((variable, axis) =>
      pair.includes(axis) ? rootsOf(variable) : [undefined],
    );
    for (const place of combinations<number | undefined>(lines)) {
      const jumps = [0.137, 0.419, 0.5, 0.883].some((along) =>
        negligible.some((small, unknown) => {
          const own = sides.filter((side) => side.unknown === unknown);
          const limits = own.flatMap((side) => limitsAt(variables, side, place, along));
          return Math.max(...limits) - Math.min(...limits) > small;
        }),
      );
      if (jumps) found.push(place);
    }
  }
  return found;
}

/** The values of a side's data as the place is approached along it; none if it lies elsewhere. */
function limitsAt(
  variables: EllipticProblem["variables"],
  { region, value }: Constraint,
  place: Discontinuity,
  along: number,
): number[] {
  const approaches = variables.map(({ interval: [start, end], periodic }, axis) => {
    const x = place[axis];
    if (region[axis] !== "interior")
      return x === (region[axis] === "start" ? start : end) ? [x] : [];
    if (x === undefined) return [start + along * (end - start)];
    const gap = 16 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(end));
    if (x !== start && x !== end) return [x - gap, x + gap];
    if (periodic) return [start + gap, end - gap];
    return [x === start ? x + gap : x - gap];
  });
  return combinations(approaches).map((point) => {
    const output = new Float64Array(1);
    value(Float64Array.from(point), output, 1);
    return output[0];
  });
}

/**
 * How much of an error in a cell is felt outside the boxes: all of it unless the cell lies in one,
 * and from there a part that falls as the square of the cell's reach.
 */
export function influence(
  { mesh }: Space,
  { position }: Cell,
  places: readonly Discontinuity[],
): number {
  const reach = (x: number | undefined, axis: number): number => {
    if (x === undefined) return 0;
    const { edges } = mesh[axis];
    const farthest = Math.max(x - edges[position[axis]], edges[position[axis] + 1] - x);
    return farthest / (EXCLUDED * (edges[edges.length - 1] - edges[0]));
  };
  return Math.min(1, ...places.map((place) => Math.max(...place.map(reach)) ** 2));
}

/** Grades into the box of each jump. */
export function gradeDiscontinuities(mesh: Mesh, places: readonly Discontinuity[]): Mesh {
  return mesh.map((axisMesh, axis) => {
    const { edges } = axisMesh;
    const width = (EXCLUDED * (edges[edges.length - 1] - edges[0])) / 16;
    return places.reduce((graded, place) => {
      const x = place[axis];
      return x === undefined ? graded : gradeTowards(graded, x, width);
    }, axisMesh);
  });
}
