import type { Pencil } from "@dyadic/core";
import type { Slope } from "./batch.js";

/** One vector for the state, and one for each of its time derivatives. */
export type Jets = readonly Float64Array[];

/** For each unknown, its coefficients in the bases of a grid, the last axis running fastest. */
export type Series = readonly Float64Array[];

/** The linearised conditions of one side, or those of them that may hold a derivative. */
export interface LinearSide {
  readonly axis: number;
  readonly end: number;
  readonly slopes: readonly Slope[];
}

/** The linearised equations. */
export interface Coefficients<Side = LinearSide> {
  /** The coordinates of the nodes, by axis. */
  readonly points: readonly Float64Array[];
  /** At those nodes; a constant one may have a single value. */
  readonly slopes: readonly Slope[];
  readonly sides: readonly Side[];
}

/** An end at which the conditions do not match what flows in. */
export interface EndFault {
  readonly end: number;
  readonly kind: "missing" | "surplus";
}

/** The equations on one grid: a differential-algebraic system in time. */
export interface Space {
  readonly size: number;
  readonly approximate: boolean;
  /** The part of the tolerance that iteration may leave, where more than usual does no harm. */
  readonly precision?: number;
  /** The work of one residual and its share of the solves, in rough units of a nanosecond. */
  readonly cost: number;
  residual(time: number, jets: Jets, output: Float64Array): void;
  linearize(time: number, jets: Jets, scales: readonly number[]): Pencil;
  coefficients(time: number, jets: Jets): Coefficients;
  /** Gives each component the value for its unknown, and a multiplier 0. */
  spread(values: readonly number[], output: Float64Array): void;
  norm?(weighted: Float64Array): number;
  toSeries(state: Float64Array): Series;
  fromSeries(series: Series): Float64Array;
  /** Judged at the last linearisation. `allowed` is the error that each unknown may have. */
  endFault?(state: Float64Array, allowed: readonly number[]): EndFault | undefined;
}

/** `spread` for a state that holds one unknown after another. */
export function spreadInBlocks(values: readonly number[], output: Float64Array): void {
  const length = output.length / values.length;
  values.forEach((value, j) => {
    output.fill(value, j * length, (j + 1) * length);
  });
}

export function blocksOf(vector: Float64Array, count: number): Float64Array[] {
  const length = vector.length / count;
  return Array.from({ length: count }, (_, j) => vector.subarray(j * length, (j + 1) * length));
}

export function joined(parts: readonly Float64Array[]): Float64Array {
  const vector = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    vector.set(part, at);
    at += part.length;
  }
  return vector;
}

/** The powers 0, 1 and 2 of a complex number. */
export function powersOf(real: number, imaginary: number): [number[], number[]] {
  return [
    [1, real, real * real - imaginary * imaginary],
    [0, imaginary, 2 * real * imaginary],
  ];
}

/** A point just inside a stretch, where data that jump at its end take their value from within. */
export function justInside(end: number, towards: number): number {
  const step = Math.max(16 * Number.EPSILON * Math.abs(end), 1e-100 * Math.abs(towards - end));
  return end + Math.sign(towards - end) * Math.min(step, Math.abs(towards - end) / 4);
}
