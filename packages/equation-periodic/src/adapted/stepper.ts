import { InputError } from "@dyadic/core";
import { checkGrid, checkValues, type PeriodicGrid, pointCount } from "../grid.js";
import { checkTerms, symbolOf, type Term } from "../symbol.js";
import { type AdaptedAlgorithm, type AdaptedInverse, adaptedInverse } from "./inverse.js";
import type { FourierWavelet } from "./multiplier.js";

/** One unknown of the system `u_t = L u + G`. */
export interface Component {
  /** `L`, which is taken implicitly. */
  readonly terms: readonly Term[];
  /** The derivatives of this unknown that `G` reads. */
  readonly derivatives: readonly (readonly number[])[];
  /** On the grid. */
  readonly initial: Float64Array;
}

export interface StepperOptions {
  readonly grid: PeriodicGrid;
  readonly wavelet: FourierWavelet;
  readonly components: readonly Component[];
  /**
   * Writes `G` on the grid into `rates`, one array for each component. `state[c]` holds the values
   * of component `c`, then its `derivatives`.
   */
  explicit(
    time: number,
    state: readonly (readonly Float64Array[])[],
    rates: readonly Float64Array[],
  ): void;
  readonly step: number;
  /** The initial time, 0 by default. */
  readonly start?: number;
  /** "multiplier" by default. */
  readonly algorithm?: AdaptedAlgorithm;
}

/**
 * Crank-Nicolson for `L` and second-order Adams-Bashforth for `G`, with one operator-adapted solve
 * a step for each component. The step is fixed, and one that is too long makes the state blow up.
 */
export class SemiImplicitStepper {
  /** For each component, its values and then its derivatives. The arrays are reused. */
  readonly state: readonly (readonly Float64Array[])[];
  private readonly options: StepperOptions;
  private readonly inverses: readonly AdaptedInverse[];
  private readonly rightSide: Float64Array;
  private readonly solved: Float64Array[];
  private rates: Float64Array[];
  private earlierRates: Float64Array[];
  private steps = 0;

  constructor(options: StepperOptions) {
    const { grid, wavelet, components, step, algorithm = "multiplier" } = options;
    checkGrid(grid);
    if (!(step > 0 && Number.isFinite(step))) {
      throw new InputError("bad-value", `The time step must be a positive number, not ${step}.`);
    }
    this.options = options;
    const none = grid.intervals.map(() => 0);
    const identity = { coefficient: 1, derivative: none };
    const array = (): Float64Array => new Float64Array(pointCount(grid));
    this.state = components.map(({ initial, derivatives }) => {
      checkValues(initial, grid);
      const differentiate = adaptedInverse({
        grid,
        wavelet,
        symbol: symbolOf([identity]),
        derivatives,
        algorithm: "multiplier",
      });
      return [initial.slice(), ...differentiate(initial)];
    });
    this.inverses = components.map(({ terms, derivatives }) => {
      checkTerms(terms, none.length);
      const halfStep = terms.map((term) => ({
        ...term,
        coefficient: (-step / 2) * term.coefficient,
      }));
      const symbol = symbolOf([identity, ...halfStep]);
      return adaptedInverse({
        grid,
        wavelet,
        symbol,
        derivatives: [none, ...derivatives],
        algorithm,
      });
    });
    this.rightSide = array();
    this.solved = Array.from(
      { length: Math.max(...this.state.map(({ length }) => length)) },
      array,
    );
    this.rates = components.map(array);
    this.earlierRates = components.map(array);
  }

  get time(): number {
    return (this.options.start ?? 0) + this.steps * this.options.step;
  }

  advance(): void {
    const { state, rightSide, solved, rates } = this;
    const { step } = this.options;
    this.options.explicit(this.time, state, rates);
    const earlierRates = this.steps === 0 ? rates : this.earlierRates;
    state.forEach((arrays, c) => {
      const [values, now, before] = [arrays[0], rates[c], earlierRates[c]];
      for (let i = 0; i < values.length; i++)
        rightSide[i] = 2 * values[i] + (step * (3 * now[i] - before[i])) / 2;
      // The solve gives the sum of the old state and the new one.
      this.inverses[c](rightSide, solved);
      arrays.forEach((array, d) => {
        const sum = solved[d];
        for (let i = 0; i < array.length; i++) array[i] = sum[i] - array[i];
      });
    });
    [this.rates, this.earlierRates] = [this.earlierRates, rates];
    this.steps++;
  }
}
