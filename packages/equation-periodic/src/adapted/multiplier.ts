import { binFrequency, forEachIndex, type PeriodicGrid, pointCount } from "../grid.js";
import { createSpectrum, type Spectrum } from "../spectrum.js";
import { monomial, type OperatorSymbol, totalOrder } from "../symbol.js";

/** Orthonormal wavelets with a real, even scaling function, given by Fourier transforms. */
export interface FourierWavelet {
  scaling(frequency: number): number;
  lowPass(frequency: number): number;
  /** From values on the grid to coefficients. */
  interpolation(frequency: number): number;
}

/** Aliases are summed out to this many periods, and while they weigh this much. */
const REACH = 4.5;
const NEGLIGIBLE = 1e-14;

interface Alias {
  readonly frequency: number;
  readonly weight: number;
}

/**
 * What takes the transform of `f` on the grid to that of a derivative of `L⁻¹` of the interpolant
 * of `f`. The interpolant of one wave is a sum of its aliases, and `L` is inverted on each.
 */
export function inverseMultiplier(
  wavelet: FourierWavelet,
  symbol: OperatorSymbol,
  grid: PeriodicGrid,
  derivative: readonly number[],
): Spectrum {
  const { intervals, size } = grid;
  const aliases = Array.from({ length: size }, (_, k) => aliasesOf(wavelet, binFrequency(k, size)));
  const scales = intervals.map(([start, end]) => size / (end - start));
  const frequency = intervals.map(() => 0);
  const { real, imaginary } = createSpectrum(pointCount(grid));

  const add = (index: readonly number[], k: number, axis: number, weight: number): void => {
    if (axis < index.length) {
      for (const alias of aliases[index[axis]]) {
        if (Math.abs(weight * alias.weight) < NEGLIGIBLE) break;
        frequency[axis] = scales[axis] * alias.frequency;
        add(index, k, axis + 1, weight * alias.weight);
      }
      return;
    }
    const a = symbol.real(frequency);
    const b = symbol.imaginary?.(frequency) ?? 0;
    // A wave that `L` takes to zero is left out, which gives the solution of mean zero.
    if (a === 0 && b === 0) return;
    const factor = (weight * monomial(frequency, derivative)) / (a * a + b * b);
    real[k] += factor * a;
    imaginary[k] -= factor * b;
  };
  forEachIndex(size, intervals.length, (index, k) => add(index, k, 0, 1));

  let multiplier = { real, imaginary };
  for (let n = 0; n < totalOrder(derivative); n++) {
    multiplier = { real: multiplier.imaginary.map((value) => -value), imaginary: multiplier.real };
  }
  return multiplier;
}

/** Heaviest first. The weights sum to 1 although the list is cut, so that interpolation is exact. */
function aliasesOf(wavelet: FourierWavelet, base: number): Alias[] {
  const aliases: Alias[] = [];
  for (let period = -Math.ceil(REACH); period <= REACH; period++) {
    const frequency = base + 2 * Math.PI * period;
    if (Math.abs(base / (2 * Math.PI) + period) <= REACH)
      aliases.push({ frequency, weight: wavelet.scaling(frequency) });
  }
  const total = aliases.reduce((sum, { weight }) => sum + weight, 0);
  return aliases
    .map(({ frequency, weight }) => ({ frequency, weight: weight / total }))
    .sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
}
