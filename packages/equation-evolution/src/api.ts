import type { Field, Integrator, Interval, Monitor, Status } from "@dyadic/core";

/** The solution over a short stretch of time. */
export interface Frame {
  readonly start: number;
  readonly end: number;
  readonly fields: readonly Field[];
}

export interface EvolveOptions {
  readonly integrator: Integrator;
  /** For the largest error of each unknown over its largest magnitude; 1e-6 by default. */
  readonly tolerance?: number;
  /** Functions for each space variable. It fixes the grid; the step is still controlled. */
  readonly size?: number;
  /** Gauss nodes in a cell; by default chosen from the tolerance. */
  readonly order?: number;
  readonly monitor?: Monitor;
  /** Given every stretch of time once and in order, as soon as it is confirmed. */
  readonly onFrame?: (frame: Frame) => void;
  /** With `false`, the fields of the result hold only the last frame. */
  readonly keep?: boolean;
  /** Asked about the start and then about each step; `true` ends the march before that frame. */
  readonly objects?: (frame: Frame) => boolean;
}

type HaltReason =
  /** The initial data are not resolved by the finest grid. */
  | "data"
  /** The conditions and the equations without a time derivative cannot be met at the start. */
  | "inconsistent"
  | "step"
  | "resolution"
  /** Waves grow that the grid cannot carry. */
  | "instability"
  | "work"
  | "stopped"
  | "memory"
  | "objection"
  | "missing-condition"
  | "surplus-condition";

export interface Halt {
  readonly reason: HaltReason;
  /** For a condition: 0 at the start of the space variable, and 1 at its end. */
  readonly end?: number;
}

/** Why a march ended early. */
export interface Interruption extends Halt {
  readonly time: number;
  /** How many times larger the solution had become than it was at first. */
  readonly growth: number;
}

export interface Evolution {
  readonly status: Status;
  /** They cover the times from `start` to `reached`, and refuse any other. */
  readonly fields: readonly Field[];
  readonly start: number;
  readonly reached: number;
  readonly errorEstimate: number;
  /** Stretches that follow a jump in the data, in which the estimate does not hold. */
  readonly windows: readonly Interval[];
  /** Points at which the given values jump. The estimate leaves out 1/64 of the width round each. */
  readonly jumps: readonly (readonly number[])[];
  /** The relative change that had to be made to data that disagree, outside those stretches. */
  readonly disagreement: number;
  /** Up to this time the estimate is within the tolerance. */
  readonly accurateUntil: number;
  readonly interruption?: Interruption;
  /** True where the data proved too rough, and the fields come from a coarser march. */
  readonly coarsened: boolean;
  /** The most unknowns of any grid. */
  readonly size: number;
  readonly steps: number;
}
