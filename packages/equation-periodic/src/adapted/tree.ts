import { binFrequency, forEachIndex, type PeriodicGrid, pointCount } from "../grid.js";
import type { Spectrum } from "../spectrum.js";
import type { FourierWavelet } from "./multiplier.js";

/** The cube of one level, which lies in the low corner of the whole spectrum. */
interface Level {
  readonly size: number;
  /** Where each entry of the cube is stored. */
  readonly positions: Int32Array;
  /** The symbol of the difference formula that stands in for the operator. */
  readonly difference: Float64Array;
  readonly lowPass: Float64Array;
  readonly cosine: Float64Array;
  readonly sine: Float64Array;
}

/**
 * The tree algorithm of Ponenti and Liandrat (1996), "Numerical Algorithms Based on Biorthogonal
 * Wavelets": a wavelet transform of `f`, then an inverse one whose filters are adapted to an
 * operator of this `order`. The filters are infinite, so both act on Fourier transforms.
 */
export class AdaptedTree {
  private readonly grid: PeriodicGrid;
  private readonly order: number;
  /** From size 1 up. */
  private readonly levels: Level[] = [];
  private readonly interpolation: Float64Array;

  constructor(wavelet: FourierWavelet, order: number, grid: PeriodicGrid) {
    this.grid = grid;
    this.order = order;
    for (let size = 1; size <= grid.size; size *= 2)
      this.levels.push(createLevel(wavelet, order, size, grid));
    const factors = Float64Array.from({ length: grid.size }, (_, k) =>
      wavelet.interpolation(binFrequency(k, grid.size)),
    );
    this.interpolation = new Float64Array(pointCount(grid));
    forEachIndex(grid.size, grid.intervals.length, (index, k) => {
      this.interpolation[k] = index.reduce((product, i) => product * factors[i], 1);
    });
  }

  /**
   * From the transform of `f` to that of the coefficients of `L⁻¹f` in the adapted scaling
   * functions, in place. The mean of `f` has no wavelet, and stays in the first entry.
   */
  expand(spectrum: Spectrum): void {
    const { levels, order, interpolation } = this;
    const { real, imaginary } = spectrum;
    const total = real[0];
    for (let k = 0; k < real.length; k++) {
      real[k] *= interpolation[k];
      imaginary[k] *= interpolation[k];
    }
    for (let j = levels.length - 1; j > 0; j--) this.filter(spectrum, levels[j], split);

    for (let j = 0; j + 1 < levels.length; j++) {
      // The details are scaled by 2^(-j order). The adapted filters are the plain ones over
      // 2^order S(ξ), and the low-pass one has a further factor S(2ξ).
      const [coarse, fine] = [levels[j], levels[j + 1]];
      const weight = 2 ** (j * order);
      scale(spectrum, coarse, (k) => weight * coarse.difference[k]);
      scale(spectrum, fine, () => 1 / weight);
      this.filter(spectrum, fine, merge);
      scale(spectrum, fine, (k) => (k === 0 ? 0 : 2 ** -order / fine.difference[k]));
    }
    real[0] = total;
    imaginary[0] = 0;
  }

  /** Turns a multiplier of `f` into the one that evaluates what `expand` returns, in place. */
  adapt({ real, imaginary }: Spectrum): void {
    const { difference } = this.levels[this.levels.length - 1];
    const weight = this.grid.size ** this.order;
    for (let k = 1; k < real.length; k++) {
      const factor = (weight * difference[k]) / this.interpolation[k];
      real[k] *= factor;
      imaginary[k] *= factor;
    }
  }

  /** Along each axis, pairs every frequency ξ of a level with its alias ξ + π. */
  private filter(spectrum: Spectrum, level: Level, butterfly: typeof split): void {
    const half = level.size / 2;
    for (let stride = 1; stride < spectrum.real.length; stride *= this.grid.size) {
      for (const position of level.positions) {
        const k = Math.floor(position / stride) & (this.grid.size - 1);
        if (k < half) butterfly(spectrum, position, position + half * stride, level, k);
      }
    }
  }
}

function createLevel(
  wavelet: FourierWavelet,
  order: number,
  size: number,
  grid: PeriodicGrid,
): Level {
  const dimension = grid.intervals.length;
  const frequencies = Float64Array.from({ length: size }, (_, k) => binFrequency(k, size));
  const squares = frequencies.map((xi) => 4 * Math.sin(xi / 2) ** 2);
  const positions = new Int32Array(size ** dimension);
  const difference = new Float64Array(size ** dimension);
  forEachIndex(size, dimension, (index, k) => {
    positions[k] = index.reduce((position, i) => position * grid.size + i, 0);
    difference[k] = k === 0 ? 0 : index.reduce((sum, i) => sum + squares[i], 0) ** (order / 2);
  });
  const lowPass = frequencies.map((xi) => wavelet.lowPass(xi));
  return {
    size,
    positions,
    difference,
    lowPass,
    cosine: frequencies.map(Math.cos),
    sine: frequencies.map(Math.sin),
  };
}

function scale(
  { real, imaginary }: Spectrum,
  { positions }: Level,
  factorOf: (k: number) => number,
): void {
  for (let k = 0; k < positions.length; k++) {
    const factor = factorOf(k);
    real[positions[k]] *= factor;
    imaginary[positions[k]] *= factor;
  }
}

/** Leaves the low band at `low` and the high band at `high`. The high-pass filter is e^(-iξ) m₀(ξ + π). */
function split(
  { real, imaginary }: Spectrum,
  low: number,
  high: number,
  level: Level,
  k: number,
): void {
  const own = level.lowPass[k] / Math.SQRT2;
  const alias = level.lowPass[k + level.size / 2] / Math.SQRT2;
  const x = alias * real[low] - own * real[high];
  const y = alias * imaginary[low] - own * imaginary[high];
  real[low] = own * real[low] + alias * real[high];
  imaginary[low] = own * imaginary[low] + alias * imaginary[high];
  real[high] = level.cosine[k] * x - level.sine[k] * y;
  imaginary[high] = level.cosine[k] * y + level.sine[k] * x;
}

function merge(
  { real, imaginary }: Spectrum,
  low: number,
  high: number,
  level: Level,
  k: number,
): void {
  const own = level.lowPass[k] * Math.SQRT2;
  const alias = level.lowPass[k + level.size / 2] * Math.SQRT2;
  const x = level.cosine[k] * real[high] + level.sine[k] * imaginary[high];
  const y = level.cosine[k] * imaginary[high] - level.sine[k] * real[high];
  real[high] = alias * real[low] - own * x;
  imaginary[high] = alias * imaginary[low] - own * y;
  real[low] = own * real[low] + alias * x;
  imaginary[low] = own * imaginary[low] + alias * y;
}
