import type { LinearOperator } from "@dyadic/core";
import type { Wavelet } from "@dyadic/filters";
import { checkGrid, checkValues, type PeriodicGrid } from "../grid.js";
import { checkTerms, type Term, totalOrder } from "../symbol.js";
import { connectionCoefficients, type Scheme, scalingValues, trialAndTest } from "./connection.js";
import { type GridHierarchy, gridHierarchy } from "./hierarchy.js";
import { testAgainst } from "./load.js";
import { periodise, type Stencil, stencilInverse, stencilOn, stencilOperator } from "./stencil.js";
import { type WaveletBasis, waveletBasis } from "./wavelet-basis.js";

export interface PeriodicSystemOptions {
  readonly grid: PeriodicGrid;
  /** The operator. */
  readonly terms: readonly Term[];
  readonly wavelet: Wavelet;
  /** "galerkin" by default. */
  readonly scheme?: Scheme;
}

/** `L u = f` for the coefficients of `u` in the scaling functions of one level. */
export interface PeriodicSystem {
  readonly operator: LinearOperator;
  /** The right side, from `f` on the grid. Where `L` leaves a constant free, the mean is dropped. */
  load(samples: Float64Array): Float64Array;
  /** The function on the grid. Where `L` leaves a constant free, its mean is zero. */
  values(coefficients: Float64Array): Float64Array;
  /** For a diagonal preconditioner. */
  waveletBasis(): WaveletBasis;
  /** For multigrid, with Gauss-Seidel as the smoother. */
  hierarchy(): GridHierarchy;
  /** The pseudo-inverse by the Fourier transform, which an iteration can be checked against. */
  fourierInverse(): LinearOperator;
}

export function periodicSystem({
  grid,
  terms,
  wavelet,
  scheme = "galerkin",
}: PeriodicSystemOptions): PeriodicSystem {
  checkGrid(grid);
  checkTerms(terms, grid.intervals.length);
  const bank = trialAndTest(wavelet, scheme);
  const orders = new Set(terms.flatMap(({ derivative }) => derivative));
  const taps = Object.fromEntries(
    [...orders].map((order) => [order, connectionCoefficients(wavelet, order, scheme)]),
  );
  const stencilAt = (size: number): Stencil =>
    stencilOn({ ...grid, size }, terms, (order) => taps[order]);
  const stencil = stencilAt(grid.size);
  const leavesConstantFree = terms.every(
    (term) => term.coefficient === 0 || totalOrder(term.derivative) > 0,
  );
  const centred = (values: Float64Array): Float64Array =>
    leavesConstantFree ? removeMean(values) : values;

  return {
    operator: stencilOperator(stencil, grid),
    load(samples) {
      checkValues(samples, grid);
      return centred(testAgainst(bank.decLo, samples, grid));
    },
    values(coefficients) {
      checkValues(coefficients, grid);
      const factor = periodise(scalingValues(wavelet), grid.size, 1);
      const values = new Float64Array(coefficients.length);
      stencilOperator([{ coefficient: 1, factors: grid.intervals.map(() => factor) }], grid).apply(
        coefficients,
        values,
      );
      return centred(values);
    },
    waveletBasis: () => waveletBasis(bank, grid, stencilAt),
    hierarchy: () => gridHierarchy(bank, grid, stencilAt),
    fourierInverse: () => stencilInverse(stencil, grid),
  };
}

function removeMean(values: Float64Array): Float64Array {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  for (let i = 0; i < values.length; i++) values[i] -= mean;
  return values;
}
