import type { LinearOperator } from "@dyadic/core";
import { wavedecn, waverecn } from "@dyadic/dwt/lean";
import type { Wavelet } from "@dyadic/filters";
import { type PeriodicGrid, pointCount, shapeOf } from "../grid.js";
import { correlation } from "./connection.js";
import { type Convolution, centre, type Stencil } from "./stencil.js";

/** The isotropic wavelet basis, taken down to one coefficient, which is the constant's. */
export interface WaveletBasis {
  /**
   * `apply` takes wavelet coefficients to those of the scaling functions. `applyTranspose` is the
   * transpose of the same map for the test functions, which differ in a Petrov-Galerkin scheme.
   */
  readonly synthesis: LinearOperator & {
    applyTranspose(input: Float64Array, output: Float64Array): void;
  };
  /**
   * The operator's diagonal in this basis, with its terms added in magnitude so that none cancel.
   * It is infinite for a constant that the operator leaves free.
   */
  readonly diagonal: Float64Array;
}

const mode = "periodization";

interface Band {
  readonly level: number;
  /** `a` or `d` for each axis. */
  readonly key: string;
  readonly shape: number[];
  readonly start: number;
  readonly end: number;
}

export function waveletBasis(
  bank: Wavelet,
  grid: PeriodicGrid,
  stencilAt: (size: number) => Stencil,
): WaveletBasis {
  const size = pointCount(grid);
  const shape = shapeOf(grid);
  const levels = Math.log2(grid.size);
  const bands = layOut(levels, shape.length);

  const diagonal = new Float64Array(size);
  diagonal[0] = magnitude(stencilAt(1), centre) || Number.POSITIVE_INFINITY;
  for (const { level, key, start, end } of bands) {
    const fine = 2 ** (level + 1);
    const entry = magnitude(stencilAt(fine), (factor, axis) =>
      filteredCentre(bank, key[axis], factor, fine),
    );
    diagonal.fill(entry || Number.POSITIVE_INFINITY, start, end);
  }

  const apply = (input: Float64Array, output: Float64Array): void => {
    const details = Array.from({ length: levels }, (_, level) => {
      const own = bands.filter((band) => band.level === level);
      return Object.fromEntries(
        own.map(({ key, shape, start, end }) => [key, { data: input.subarray(start, end), shape }]),
      );
    });
    const approximation = { data: input.subarray(0, 1), shape: shape.map(() => 1) };
    output.set(waverecn({ wavelet: bank, mode, shape, approximation, details }).data);
  };
  const applyTranspose = (input: Float64Array, output: Float64Array): void => {
    const { approximation, details } = wavedecn({ data: input, shape }, bank, {
      mode,
      level: levels,
    });
    output.set(approximation.data);
    for (const { level, key, start } of bands) output.set(details[level][key].data, start);
  };
  return { synthesis: { size, apply, applyTranspose }, diagonal };
}

function layOut(levels: number, dimension: number): Band[] {
  const bands: Band[] = [];
  for (let level = 0; level < levels; level++) {
    const shape = new Array<number>(dimension).fill(2 ** level);
    const length = 2 ** (level * dimension);
    for (let band = 1; band < 2 ** dimension; band++) {
      const key = shape.map((_, axis) => "ad"[(band >> axis) & 1]).join("");
      bands.push({ level, key, shape, start: band * length, end: (band + 1) * length });
    }
  }
  return bands;
}

function magnitude(
  stencil: Stencil,
  entryOf: (factor: Convolution, axis: number) => number,
): number {
  let sum = 0;
  for (const { coefficient, factors } of stencil) {
    sum += Math.abs(
      factors.reduce((product, factor, axis) => product * entryOf(factor, axis), coefficient),
    );
  }
  return sum;
}

/** The diagonal entry of a convolution between the low-pass or high-pass functions one level down. */
function filteredCentre(bank: Wavelet, band: string, factor: Convolution, size: number): number {
  const { first, values } =
    band === "a" ? correlation(bank.recLo, bank.decLo) : correlation(bank.recHi, bank.decHi);
  return values.reduce((sum, overlap, i) => {
    const shift = -(first + i) & (size - 1);
    return sum + overlap * (shift === 0 ? centre(factor) : (factor.weights.get(shift) ?? 0));
  }, 0);
}
