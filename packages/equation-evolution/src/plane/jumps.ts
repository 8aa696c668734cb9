import { Batch } from "../batch.js";
import type { EvolutionProblem, PlaneSide } from "../problem.js";
import { justInside } from "../space.js";

/** A point on the boundary of a rectangle at which the given values jump. */
export type Jump = readonly number[];

/** The part of each side, next to a jump, in which the estimate does not hold. */
export const EXCLUDED = 1 / 64;
const TIMES = [0.0137, 0.137, 0.419, 0.683, 1];

/** Where an unknown is given two values, as where a hot side meets a cold one. */
export function boundaryJumps(problem: EvolutionProblem, tolerance: number): Jump[] {
  const { form, space, time, unknowns } = problem;
  if (form.kind !== "plane") return [];
  const [start, last] = time.interval;
  const roots = space.map(({ interval: [a, b], breakpoints = [] }) => [a, ...breakpoints, b]);

  /** By time, the values given to an unknown as each root of a side is approached, and between. */
  const limits = (
    { axis, end, fixed }: PlaneSide,
    unknown: number,
  ): { place: Jump; values: number[] }[] => {
    const output = fixed?.unknowns.indexOf(unknown) ?? -1;
    if (fixed === undefined || output < 0) return [];
    const [line, level] = [roots[1 - axis], space[axis].interval[end]];
    const at = (x: number): number[] => [x, x].with(axis, level);
    return line.slice(1).flatMap((right, k) => {
      const left = line[k];
      const middle = left + 0.419 * (right - left);
      const ways = [
        [left, justInside(left, right)],
        [middle, middle],
        [right, justInside(right, left)],
      ];
      return ways.map(([root, near]) => {
        const batch = new Batch(
          fixed,
          at(near).map((x) => Float64Array.of(x)),
        );
        const values = TIMES.map((share) => batch.values(start + share * (last - start))[output]);
        return { place: at(root), values };
      });
    });
  };

  const jumps = unknowns.flatMap((_, unknown) => {
    const all = form.sides.flatMap((side) => limits(side, unknown));
    const least =
      Math.max(tolerance, 1e-12) * Math.max(...all.flatMap(({ values }) => values.map(Math.abs)));
    return all.filter((own) =>
      all.some(
        ({ place, values }) =>
          `${place}` === `${own.place}` && values.some((value, k) => value - own.values[k] > least),
      ),
    );
  });
  return [...new Map(jumps.map(({ place }) => [`${place}`, place])).values()];
}

/** Zeroes the entries of a tensor grid that lie near the jumps. `places` are those of its lines. */
export function clearJumps(
  values: Float64Array,
  places: readonly Float64Array[],
  { space }: EvolutionProblem,
  jumps: readonly Jump[],
): Float64Array {
  for (const jump of jumps) {
    const [rows, columns] = space.map(({ interval }, axis) => {
      const reach = EXCLUDED * (interval[1] - interval[0]);
      const line = places[axis];
      return [...line.keys()].filter((k) => Math.abs(line[k] - jump[axis]) < reach);
    });
    for (const i of rows) for (const j of columns) values[i * places[1].length + j] = 0;
  }
  return values;
}
