import type { Branch, BranchPoint, Coordinate } from "./branch.js";

// The points of interest within one step of a branch, along which `coordinate` is monotone.

const MOST_ITERATIONS = 40;

/**
 * Where the parameter is extreme: Newton's method on its slope, by central differences `reach`
 * apart, and safeguarded by bisection. `heading` is the sign of the parameter's change at `from`.
 */
export function locateFold(
  branch: Branch,
  coordinate: Coordinate,
  [from, to]: readonly BranchPoint[],
  heading: number,
  reach: number,
): BranchPoint | undefined {
  const h = reach * Math.sign(coordinate.of(to) - coordinate.of(from));
  let [before, beyond] = [coordinate.of(from) - h, coordinate.of(to) + h];
  let s = (before + beyond) / 2;
  let near = from;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const [left, middle, right] = [s - h, s, s + h].map((at) => branch.pin(coordinate, at, near));
    if (!left || !middle || !right) return undefined;
    const rise = right.parameter - left.parameter;
    const bend = right.parameter - 2 * middle.parameter + left.parameter;
    const correction = (-h * rise) / (2 * bend);
    if (Math.abs(correction) < reach / 10) return branch.pin(coordinate, s + correction, middle);
    if (rise * heading > 0) before = s;
    else beyond = s;
    if (Math.abs(beyond - before) < reach / 10) return middle;
    const isInside = (s + correction - before) * (beyond - s - correction) > 0;
    s = isInside ? s + correction : (before + beyond) / 2;
    near = middle;
  }
  return undefined;
}

/** The point between two others at which the parameter has a value that lies between theirs. */
export function locateValue(
  branch: Branch,
  coordinate: Coordinate,
  ends: readonly BranchPoint[],
  value: number,
): BranchPoint | undefined {
  const [first, last] = ends.map(coordinate.of);
  // From the end nearer a fold, Newton's method may fail or cross to the other side of it.
  for (const near of ends) {
    const point = branch.pin(branch.parameter, value, near);
    const s = point === undefined ? Number.NaN : coordinate.of(point);
    if ((s - first) * (last - s) >= 0) return point;
  }
  return undefined;
}
