import { forEachIndex } from "./grid.js";

/** Complex numbers, one for each entry of a discrete Fourier transform. */
export interface Spectrum {
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
}

export function createSpectrum(length: number): Spectrum {
  return { real: new Float64Array(length), imaginary: new Float64Array(length) };
}

/** Entry by entry. `product` may be either factor. */
export function multiplySpectra(a: Spectrum, b: Spectrum, product: Spectrum): void {
  for (let k = 0; k < a.real.length; k++) {
    const real = a.real[k] * b.real[k] - a.imaginary[k] * b.imaginary[k];
    product.imaginary[k] = a.real[k] * b.imaginary[k] + a.imaginary[k] * b.real[k];
    product.real[k] = real;
  }
}

/** Multiplies a spectrum on a cube, in place, by one factor along each axis. */
export function multiplyAlongAxes(spectrum: Spectrum, factors: readonly Spectrum[]): void {
  const { real, imaginary } = spectrum;
  forEachIndex(factors[0].real.length, factors.length, (index, k) => {
    for (let axis = 0; axis < factors.length; axis++) {
      const a = factors[axis].real[index[axis]];
      const b = factors[axis].imaginary[index[axis]];
      const next = real[k] * a - imaginary[k] * b;
      imaginary[k] = real[k] * b + imaginary[k] * a;
      real[k] = next;
    }
  });
}
