import { InputError, type Interval } from "@dyadic/core";
import { type Geometry, limitsAt } from "./geometry.js";

/** Refuses limits that are not finite, or that leave the interval on which the unknowns live. */
export function checkLimits(
  geometry: Geometry,
  targets: Float64Array,
  [start, end]: Interval,
): void {
  const slack = 8 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(end));
  for (const x of targets) {
    const { low, high } = limitsAt(geometry, x);
    if (low >= start - slack && high <= end + slack && Number.isFinite(high - low)) continue;
    const [point, from, to] = [x, low, high].map((value) => Number(value.toPrecision(4)));
    const message =
      `At the point ${point} an integral runs from ${from} to ${to}, outside the interval on which ` +
      "the unknowns are defined. Clip its limits with min and max.";
    throw new InputError("bad-value", message, { path: ["equations"] });
  }
}
