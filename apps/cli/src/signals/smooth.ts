import { InputError } from "@dyadic/core";
import { type SmoothOptions, smooth } from "@dyadic/lifting";
import { loadPoints, type PointFlags } from "./input.js";
import { columnRows, type OutputFlags, report } from "./output.js";

export interface SmoothFlags extends PointFlags, OutputFlags {
  readonly order?: number;
  readonly level?: number;
  readonly sigma?: number;
  readonly shrink?: SmoothOptions["shrink"];
  readonly points?: number;
}

const MOST_POINTS = 2 ** 24;

export function runSmooth(file: string | undefined, flags: SmoothFlags): Promise<void> {
  return report(file, flags, () => {
    const { order, shrink, points } = flags;
    if (points !== undefined && (points < 2 || points > MOST_POINTS)) {
      throw new InputError("bad-value", `--points is from 2 to ${MOST_POINTS}, not ${points}.`);
    }
    const {
      names,
      values: [x, y, weights],
      notes,
    } = loadPoints(file, flags);
    const result = smooth(x, y, { order, level: flags.level, sigma: flags.sigma, shrink, weights });
    const { spline, sigma, level, details, kept } = result;
    const grid = points === undefined ? undefined : evenGrid(x, points);
    const places = grid ?? x;
    const values = grid?.map((place) => spline(place)) ?? result.fitted;
    const samples = grid ? [] : [[names[1], y] as const];
    return {
      json: { order: spline.order, level, sigma, details, kept, x: places, values },
      rows: () => columnRows([[names[0], places], ...samples, ["smoothed", values]]),
      summary: `Noise level ${sigma.toPrecision(3)}; kept ${kept} of ${details} details on ${level} levels.`,
      warnings: notes,
    };
  });
}

function evenGrid(x: Float64Array, count: number): Float64Array {
  const start = x.reduce((a, b) => Math.min(a, b));
  const end = x.reduce((a, b) => Math.max(a, b));
  return new Float64Array(count).map((_, i) =>
    i === count - 1 ? end : start + ((end - start) * i) / (count - 1),
  );
}
