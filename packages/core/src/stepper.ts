/** Replaces a complex vector by its image under an inverse matrix. */
export type ShiftedInverse = (real: Float64Array, imaginary: Float64Array) => void;

/**
 * With `J[k]` the derivative of the residual by the `k`-th time derivative of the state, the
 * inverse of `J[0] + s J[1] + s² J[2]` for a complex `s`; `undefined` where there is none.
 */
export type Pencil = (real: number, imaginary: number) => ShiftedInverse | undefined;

/** Equations `F(t, y, y') = 0` or `F(t, y, y', y'') = 0`. Some of them may be algebraic. */
export interface ImplicitSystem {
  readonly size: number;
  /** The highest time derivative; 1 by default. */
  readonly order?: number;
  /** True where the pencil is only a preconditioner, so that many iterations are to be expected. */
  readonly approximate?: boolean;
  /** `jets` holds the state and its time derivatives. */
  residual(time: number, jets: readonly Float64Array[], output: Float64Array): void;
  linearize(time: number, jets: readonly Float64Array[]): Pencil;
  /** Writes the reciprocal of each component's scale near `state`; 0 marks a multiplier. */
  weigh(state: Float64Array, weights: Float64Array): void;
  /** The size of a weighted vector; by default its largest entry. */
  norm?(weighted: Float64Array): number;
}

/** The solution over one step. */
export interface Step {
  readonly start: number;
  readonly end: number;
  /** The state's coefficients in the Legendre polynomials of the step, by degree. */
  readonly series: readonly Float64Array[];
  /** The state at the end, and its time derivative. */
  readonly jets: readonly Float64Array[];
}

export interface StepRequest {
  /** The step ends here at the latest. */
  readonly limit: number;
  /** For the weighted error anywhere within the step. */
  readonly tolerance: number;
  /** The error of the step, but not that of its iteration, may be this many times larger. */
  readonly slack?: number;
  /** The part of the tolerance that may be left by the iteration; 0.02 by default. */
  readonly precision?: number;
  /** Give up rather than take a shorter step than this. */
  readonly shortest: number;
}

/** A march in time whose caller may examine each step, and change the system between steps. */
export interface Stepper {
  readonly time: number;
  /** The state and its time derivative. */
  readonly jets: readonly Float64Array[];
  /**
   * Starts afresh, with the algebraic equations solved for the components that they govern.
   * `duration` is the time scale of what follows. False if they could not be solved.
   */
  restart(
    time: number,
    jets: readonly Float64Array[],
    duration: number,
    tolerance: number,
  ): boolean;
  /** The next step that meets the request, not yet taken; `undefined` if there is none. */
  propose(request: StepRequest): Step | undefined;
  accept(step: Step): void;
  /** Goes on with another system, to which the linear map `transfer` carries vectors. */
  move(system: ImplicitSystem, transfer: (vector: Float64Array) => Float64Array): void;
}

/** `stages` is 3, 5 or 7: the degree of the polynomial in each step. */
export type Integrator = (system: ImplicitSystem, stages: number) => Stepper;
