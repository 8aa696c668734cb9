import { InputError } from "@dyadic/core";
import { fftPlan } from "@dyadic/linalg";
import { checkGrid, checkValues, type PeriodicGrid, pointCount, shapeOf } from "../grid.js";
import { createSpectrum, multiplySpectra } from "../spectrum.js";
import type { OperatorSymbol } from "../symbol.js";
import { type FourierWavelet, inverseMultiplier } from "./multiplier.js";
import { AdaptedTree } from "./tree.js";

/** On a full grid the tree equals one Fourier multiplier, which is the faster of the two. */
export type AdaptedAlgorithm = "tree" | "multiplier";

export interface AdaptedInverseOptions {
  readonly grid: PeriodicGrid;
  readonly wavelet: FourierWavelet;
  readonly symbol: OperatorSymbol;
  /** The derivatives of the solution to return; by default, the solution alone. */
  readonly derivatives?: readonly (readonly number[])[];
  /** "tree" by default. */
  readonly algorithm?: AdaptedAlgorithm;
}

/** From `f` on the grid to each derivative there, written into `outputs` where those are given. */
export type AdaptedInverse = (samples: Float64Array, outputs?: Float64Array[]) => Float64Array[];

/**
 * Solves `L u = f` exactly for the interpolant of `f`, with no matrix and no iteration. Where the
 * symbol is zero at the origin, the mean of `f` is ignored and that of `u` is zero.
 */
export function adaptedInverse(options: AdaptedInverseOptions): AdaptedInverse {
  const { grid, wavelet, symbol, algorithm = "tree" } = options;
  checkGrid(grid);
  if (algorithm !== "tree" && algorithm !== "multiplier") {
    throw new InputError(
      "bad-value",
      `The algorithm is "tree" or "multiplier", not "${algorithm}".`,
    );
  }
  const { derivatives = [grid.intervals.map(() => 0)] } = options;
  const count = pointCount(grid);
  const plan = fftPlan(shapeOf(grid));
  const tree = algorithm === "tree" ? new AdaptedTree(wavelet, symbol.order, grid) : undefined;
  const multipliers = derivatives.map((derivative) =>
    inverseMultiplier(wavelet, symbol, grid, derivative),
  );
  for (const multiplier of multipliers) tree?.adapt(multiplier);
  const spectrum = createSpectrum(count);
  const imaginary = new Float64Array(count);

  return (samples, outputs = derivatives.map(() => new Float64Array(count))) => {
    checkValues(samples, grid);
    spectrum.real.set(samples);
    plan.forward(spectrum.real, spectrum.imaginary.fill(0));
    tree?.expand(spectrum);
    multipliers.forEach((multiplier, i) => {
      multiplySpectra(spectrum, multiplier, { real: outputs[i], imaginary });
      plan.inverse(outputs[i], imaginary);
    });
    return outputs;
  };
}
