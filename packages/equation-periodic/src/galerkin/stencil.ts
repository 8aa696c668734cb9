import type { LinearOperator } from "@dyadic/core";
import { fftPlan } from "@dyadic/linalg";
import { binFrequency, forEachIndex, type PeriodicGrid, pointCount, shapeOf } from "../grid.js";
import { createSpectrum, multiplyAlongAxes, multiplySpectra, type Spectrum } from "../spectrum.js";
import type { Term } from "../symbol.js";
import type { Taps } from "./connection.js";

/**
 * A circular convolution, `total * u[l] + Σ weight * (u[l - shift] - u[l])`. Written by
 * differences, a derivative takes constants to exactly zero however fine the grid.
 */
export interface Convolution {
  readonly total: number;
  /** Indexed by the shift, from 1 to the grid's size less 1; those left out are zero. */
  readonly weights: ReadonlyMap<number, number>;
}

/** A sum of Kronecker products of convolutions, one for each axis. */
export type Stencil = readonly {
  readonly coefficient: number;
  readonly factors: readonly Convolution[];
}[];

/** Wraps taps that sum to `total` round a circle, adding those that meet. */
export function periodise({ first, values }: Taps, size: number, total: number): Convolution {
  const weights = new Map<number, number>();
  values.forEach((tap, i) => {
    const shift = (first + i) & (size - 1);
    if (shift !== 0) weights.set(shift, (weights.get(shift) ?? 0) + tap);
  });
  return { total, weights };
}

/** The weight of `u[l]` itself. */
export function centre({ total, weights }: Convolution): number {
  return [...weights.values()].reduce((rest, weight) => rest - weight, total);
}

export function stencilOn(
  grid: PeriodicGrid,
  terms: readonly Term[],
  tapsOf: (derivative: number) => Taps,
): Stencil {
  const { intervals, size } = grid;
  return terms.map(({ coefficient, derivative }) => ({
    coefficient: intervals.reduce(
      (product, [start, end], axis) => product * (size / (end - start)) ** derivative[axis],
      coefficient,
    ),
    factors: derivative.map((order) => periodise(tapsOf(order), size, order === 0 ? 1 : 0)),
  }));
}

/** Applies the factors one axis at a time, and never assembles their product. */
export function stencilOperator(stencil: Stencil, grid: PeriodicGrid): LinearOperator {
  const size = pointCount(grid);
  const spares: Float64Array[] = [];
  return {
    size,
    apply(input, output) {
      output.fill(0);
      for (const { coefficient, factors } of stencil) {
        const moving = [...factors.keys()].filter(
          (axis) => factors[axis].weights.size > 0 || factors[axis].total !== 1,
        );
        const axes = moving.length > 0 ? moving : [0];
        let source = input;
        axes.forEach((axis, pass) => {
          const isLast = pass === axes.length - 1;
          if (!isLast) spares[pass] = spares[pass]?.fill(0) ?? new Float64Array(size);
          const target = isLast ? output : spares[pass];
          const stride = grid.size ** (factors.length - 1 - axis);
          addConvolution(
            factors[axis],
            isLast ? coefficient : 1,
            source,
            target,
            stride,
            stride * grid.size,
          );
          source = target;
        });
      }
    },
  };
}

/** Along the axis with this `stride`, whose lines fill blocks of length `block`. */
function addConvolution(
  { total, weights }: Convolution,
  scale: number,
  source: Float64Array,
  target: Float64Array,
  stride: number,
  block: number,
): void {
  const offsets = Int32Array.from(weights.keys(), (shift) => shift * stride);
  const taps = Float64Array.from(weights.values());
  // A short run at a time: the taps lie a power of two apart, and would evict each other from cache.
  const run = Math.min(block, 512);
  const sums = new Float64Array(run);
  for (let first = 0; first < source.length; first += run) {
    const start = first - (first % block);
    for (let i = 0; i < run; i++) sums[i] = total * source[first + i];
    for (let t = 0; t < taps.length; t++) {
      const tap = taps[t];
      const from = start + ((first - offsets[t]) & (block - 1));
      const unwrapped = Math.min(run, start + block - from);
      for (let i = 0; i < unwrapped; i++) sums[i] += tap * (source[from + i] - source[first + i]);
      for (let i = unwrapped; i < run; i++)
        sums[i] += tap * (source[from + i - block] - source[first + i]);
    }
    for (let i = 0; i < run; i++) target[first + i] += scale * sums[i];
  }
}

/** The eigenvalues of a convolution, in the order of a discrete Fourier transform. */
function eigenvaluesOf({ total, weights }: Convolution, size: number): Spectrum {
  const { real, imaginary } = createSpectrum(size);
  real.fill(total);
  for (const [shift, weight] of weights) {
    for (let k = 0; k < size; k++) {
      const angle = binFrequency((k * shift) % size, size);
      real[k] -= 2 * weight * Math.sin(angle / 2) ** 2;
      imaginary[k] -= weight * Math.sin(angle);
    }
  }
  // An odd derivative takes the shortest wave to zero, and rounding must not hide that.
  const magnitude = [...weights.values()].reduce((sum, weight) => sum + Math.abs(weight), 0);
  if (Math.abs(real[size / 2]) < 1e-11 * magnitude) real[size / 2] = 0;
  imaginary[size / 2] = 0;
  return { real, imaginary };
}

/** The pseudo-inverse, by the Fourier transform. */
export function stencilInverse(stencil: Stencil, grid: PeriodicGrid): LinearOperator {
  const size = pointCount(grid);
  const plan = fftPlan(shapeOf(grid));
  const inverse = createSpectrum(size);
  const work = createSpectrum(size);
  for (const { coefficient, factors } of stencil) {
    work.real.fill(coefficient);
    work.imaginary.fill(0);
    multiplyAlongAxes(
      work,
      factors.map((factor) => eigenvaluesOf(factor, grid.size)),
    );
    for (let k = 0; k < size; k++) {
      inverse.real[k] += work.real[k];
      inverse.imaginary[k] += work.imaginary[k];
    }
  }
  for (let k = 0; k < size; k++) {
    const modulus = Math.hypot(inverse.real[k], inverse.imaginary[k]) || Number.POSITIVE_INFINITY;
    inverse.real[k] = inverse.real[k] / modulus / modulus;
    inverse.imaginary[k] = -inverse.imaginary[k] / modulus / modulus;
  }
  return {
    size,
    apply(input, output) {
      work.real.set(input);
      plan.forward(work.real, work.imaginary.fill(0));
      multiplySpectra(work, inverse, work);
      plan.inverse(work.real, work.imaginary);
      output.set(work.real);
    },
  };
}

/** One lexicographic Gauss-Seidel sweep, in place. */
export function gaussSeidel(
  stencil: Stencil,
  grid: PeriodicGrid,
): (solution: Float64Array, rightSide: Float64Array) => void {
  const { size } = grid;
  const entries = assemble(stencil, size);
  const diagonal = entries.get(0) ?? 0;
  entries.delete(0);
  const taps = Float64Array.from(entries.values());
  const shifts = Int32Array.from(entries.keys());
  const lineStarts = new Int32Array(taps.length);
  const [outerAxes, mask] = [grid.intervals.length - 1, size - 1];
  return (solution, rightSide) => {
    forEachIndex(size, outerAxes, (index, line) => {
      for (let t = 0; t < taps.length; t++) {
        lineStarts[t] = 0;
        for (let axis = 0, stride = size ** outerAxes; axis < outerAxes; axis++, stride /= size) {
          lineStarts[t] += stride * ((index[axis] - Math.floor(shifts[t] / stride)) & mask);
        }
      }
      for (let i = 0; i < size; i++) {
        let sum = rightSide[line * size + i];
        for (let t = 0; t < taps.length; t++)
          sum -= taps[t] * solution[lineStarts[t] + ((i - shifts[t]) & mask)];
        solution[line * size + i] = sum / diagonal;
      }
    });
  };
}

/** One column of the matrix: each entry under its position on the grid. */
function assemble(stencil: Stencil, size: number): Map<number, number> {
  const entries = new Map<number, number>();
  for (const { coefficient, factors } of stencil) {
    let product = [[0, coefficient]];
    for (const factor of factors) {
      const taps = [[0, centre(factor)], ...factor.weights];
      product = product.flatMap(([at, value]) =>
        taps.map(([shift, tap]) => [at * size + shift, value * tap]),
      );
    }
    for (const [at, value] of product) entries.set(at, (entries.get(at) ?? 0) + value);
  }
  return entries;
}
