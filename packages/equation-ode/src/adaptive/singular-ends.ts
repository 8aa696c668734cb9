import { relativeSize } from "../discrete/discretization.js";
import { ratesInCell } from "./rates.js";
import type { Stage } from "./run.js";

/** The ends towards which the equations' own rates grow without bound. */
export function singularEnds({ discretization: { space }, jacobian }: Stage): ("start" | "end")[] {
  const step = 1 / (space.cell.size - 1);
  const grows = (cell: number, outer: number, inner: number): boolean => {
    const radius = (fraction: number): number =>
      ratesInCell(space, jacobian.coefficients, cell, fraction).radius;
    const gap = space.cell.basis.nodes[0] * (space.edges[cell + 1] - space.edges[cell]);
    return radius(outer) * gap > 0.05 && radius(outer) > 3 * radius(inner);
  };
  const ends: ("start" | "end")[] = [];
  if (grows(0, 0, step)) ends.push("start");
  if (grows(space.blocks - 1, 1, 1 - step)) ends.push("end");
  return ends;
}

/**
 * Whether a condition at a singular end leaves a mode free, as `u(0) = 0` does in `x u' = u/2`,
 * all of whose solutions meet it. Its effect on the solution then grows as the end cell shrinks.
 */
export function hasIdleCondition(coarse: Stage, fine: Stage): boolean {
  const { readings, conditions, interval } = fine.discretization.system;
  const ends = singularEnds(fine).map((end) => interval[end === "start" ? 0 : 1]);
  return conditions.pattern.some(({ output, input }) => {
    const reading = readings[input];
    if (reading?.kind !== "point" || !ends.includes(reading.at)) return false;
    const [before, after] = [coarse, fine].map(({ inverse, discretization: { space } }) => {
      const row = space.size - conditions.outputs + output;
      const response = new Float64Array(space.size);
      inverse.apply(new Float64Array(space.size).fill(1, row, row + 1), response);
      return relativeSize(space.magnitudes(response), fine.units);
    });
    return after > 1.1 * before;
  });
}
