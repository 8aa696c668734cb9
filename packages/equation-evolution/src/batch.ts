import type { Jet } from "@dyadic/core";
import type { Terms } from "./problem.js";

/** The coordinates of every point of a tensor grid, one axis after another. */
export function gridCoordinates(points: readonly Float64Array[], output: Float64Array): void {
  const count = points.reduce((product, line) => product * line.length, 1);
  let run = count;
  points.forEach((line, axis) => {
    run /= line.length;
    for (let p = 0; p < count; p++) {
      output[axis * count + p] = line[Math.floor(p / run) % line.length];
    }
  });
}

/** The derivative of one output by one jet, at every point. */
export interface Slope extends Jet {
  readonly output: number;
  readonly values: Float64Array;
}

/** Terms on a tensor grid of points. The caller fills `jets`, and then evaluates. */
export class Batch {
  readonly terms: Terms;
  readonly count: number;
  /** The coordinates of the points, by axis. */
  readonly points: readonly Float64Array[];
  readonly jets: readonly Float64Array[];
  private readonly inputs: Float64Array;
  private readonly outputs: Float64Array;
  private readonly times: Float64Array;

  constructor(terms: Terms, points: readonly Float64Array[]) {
    const count = points.reduce((product, line) => product * line.length, 1);
    const slot = (k: number): Float64Array => this.inputs.subarray(k * count, (k + 1) * count);
    this.terms = terms;
    this.count = count;
    this.inputs = new Float64Array(terms.map.inputs * count);
    this.outputs = new Float64Array(terms.map.outputs * count);
    this.points = points.map((_, axis) => slot(axis));
    this.times = slot(points.length);
    this.jets = terms.jets.map((_, k) => slot(points.length + 1 + k));
    gridCoordinates(points, this.inputs);
  }

  /** One output after another; the next call overwrites them. */
  values(time: number): Float64Array {
    this.times.fill(time);
    this.terms.map.values(this.inputs, this.outputs, this.count);
    return this.outputs;
  }

  slopes(time: number): Slope[] {
    const { count } = this;
    const { map, jets } = this.terms;
    const partials = new Float64Array(map.pattern.length * count);
    this.times.fill(time);
    map.partials(this.inputs, partials, count);
    // A slope such as that of sqrt(u) at 0 only steers the iteration, which does better without.
    for (let i = 0; i < partials.length; i++) if (!Number.isFinite(partials[i])) partials[i] = 0;
    return map.pattern.map(({ output, input }, k) => ({
      ...jets[input - (map.inputs - jets.length)],
      output,
      values: partials.subarray(k * count, (k + 1) * count),
    }));
  }
}
