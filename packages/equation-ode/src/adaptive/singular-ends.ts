import { largestMagnitude } from "@dyadic/linalg";
import { relativeSize } from "../discrete/discretization.js";
import type { PointReading } from "../system.js";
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
 * A mode is not free if another derivative that is prescribed there grows faster still: so
 * `u'''(0) = 0` excludes `r² log r` from a circular plate.
 */
export function hasIdleCondition(coarse: Stage, fine: Stage): boolean {
  const { readings, conditions, interval } = fine.discretization.system;
  const ends = singularEnds(fine).map((end) => interval[end === "start" ? 0 : 1]);
  const atEnds = conditions.pattern.flatMap(({ output, input }) => {
    const reading = readings[input];
    return reading?.kind === "point" && ends.includes(reading.at) ? [{ output, reading }] : [];
  });
  return atEnds.some(({ output }) => {
    const [before, after] = [coarse, fine].map((stage) => responseTo(stage, output));
    const growth = after.size(fine.units) / before.size(fine.units);
    const excludes = (other: (typeof atEnds)[number]): boolean =>
      other.output !== output &&
      after.near(other.reading) > 1.3 * growth * before.near(other.reading);
    return growth > 1.1 && !atEnds.some(excludes);
  });
}

interface Response {
  size(units: readonly number[]): number;
  /** The largest value, in the end cell, of the derivative that is read. */
  near(reading: PointReading): number;
}

/** How the solution moves with the value of one condition. */
function responseTo({ inverse, discretization }: Stage, condition: number): Response {
  const { space, system } = discretization;
  const row = space.size - system.conditions.outputs + condition;
  const response = new Float64Array(space.size);
  inverse.apply(new Float64Array(space.size).fill(1, row, row + 1), response);
  return {
    size: (units) => relativeSize(space.magnitudes(response), units),
    near({ unknown, derivative, at }) {
      const { survey } = space.cell;
      const cell = at === system.interval[0] ? 0 : space.blocks - 1;
      const values = new Float64Array(survey.points.length);
      space.values(response, survey, unknown, derivative, values, 0, cell, cell + 1);
      return largestMagnitude(values);
    },
  };
}
