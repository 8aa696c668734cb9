/**
 * `converged` is a promise: the estimate is within the tolerance, and the true error at most ten
 * times the tolerance. `fixed-size` promises only an honest estimate.
 */
export type Status = "converged" | "fixed-size" | "not-converged";

export interface Progress {
  /** What the solver is doing, such as "refining". */
  readonly stage: string;
  /** Unknown coefficients in the present discretisation. */
  readonly size: number;
  readonly errorEstimate?: number;
  /** The part of this stage that is done, from 0 to 1, where that is known. */
  readonly fraction?: number;
}

/** Called often in a long solve. On "stop" the solver returns its best result so far. */
export type Monitor = (progress: Progress) => "stop" | undefined;
