import type { Inverter, Jets } from "../space.js";

// What a march asks of an integrator. `radauStepper` of @dyadic/solver-time provides it.

export interface SemiDiscrete {
  readonly size: number;
  readonly order: number;
  readonly approximate: boolean;
  residual(time: number, jets: Jets, output: Float64Array): void;
  linearize(time: number, jets: Jets): Inverter;
  weigh(state: Float64Array, weights: Float64Array): void;
  norm?(weighted: Float64Array): number;
}

export interface TimeStep {
  readonly start: number;
  readonly end: number;
  /** Legendre coefficients in time. */
  readonly series: Jets;
  readonly jets: Jets;
}

export interface TimeStepper {
  readonly time: number;
  readonly jets: Jets;
  restart(time: number, jets: Jets, duration: number, tolerance: number): boolean;
  propose(request: {
    limit: number;
    tolerance: number;
    slack: number;
    precision?: number;
    shortest: number;
  }): TimeStep | undefined;
  accept(step: TimeStep): void;
  move(system: SemiDiscrete, transfer: (vector: Float64Array) => Float64Array): void;
}

/** `stages` is 3, 5 or 7: the degree of the polynomial in each step. */
export type Integrator = (system: SemiDiscrete, stages: number) => TimeStepper;
