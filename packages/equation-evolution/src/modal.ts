import { powersOf } from "./space.js";

/** A complex number for each mode. */
export interface Spectrum {
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
}

/** How a time derivative of one unknown enters one equation: a product of factors by axis. */
export interface ModalTerm {
  readonly equation: number;
  readonly unknown: number;
  readonly timeOrder: number;
  readonly coefficient: number;
  /** The term also has the factor `i` to this power. */
  readonly quarterTurns: number;
  readonly factors: readonly [Float64Array, Float64Array];
}

function subtractProduct(target: Spectrum, a: Spectrum, b: Spectrum): void {
  const { real, imaginary } = target;
  for (let i = 0; i < real.length; i++) {
    real[i] -= a.real[i] * b.real[i] - a.imaginary[i] * b.imaginary[i];
    imaginary[i] -= a.real[i] * b.imaginary[i] + a.imaginary[i] * b.real[i];
  }
}

function multiplyBy({ real, imaginary }: Spectrum, factor: Spectrum): void {
  for (let i = 0; i < real.length; i++) {
    const re = real[i];
    real[i] = re * factor.real[i] - imaginary[i] * factor.imaginary[i];
    imaginary[i] = re * factor.imaginary[i] + imaginary[i] * factor.real[i];
  }
}

/** A mode that the equation leaves free, such as a potential's mean, borrows another's value. */
function invert({ real, imaginary }: Spectrum): void {
  const borrowed = real.find((value) => value !== 0) ?? 1;
  for (let i = 0; i < real.length; i++) {
    if (real[i] === 0 && imaginary[i] === 0) real[i] = borrowed;
    const square = real[i] * real[i] + imaginary[i] * imaginary[i];
    real[i] /= square;
    imaginary[i] /= -square;
  }
}

/** Solves, for every mode at once, the small system that couples the unknowns in that mode. */
export function modalSolver(
  terms: readonly ModalTerm[],
  modes: readonly number[],
  shift: readonly [real: number, imaginary: number],
): (vectors: readonly Spectrum[]) => void {
  const matrix = modes.map((): (Spectrum | undefined)[] => []);
  const entry = (i: number, j: number): Spectrum => {
    matrix[i][j] ??= { real: new Float64Array(modes[j]), imaginary: new Float64Array(modes[j]) };
    return matrix[i][j];
  };
  const [powersRe, powersIm] = powersOf(...shift);
  for (const { equation, unknown, timeOrder, coefficient, quarterTurns, factors } of terms) {
    let [re, im] = [coefficient * powersRe[timeOrder], coefficient * powersIm[timeOrder]];
    for (let turn = 0; turn < quarterTurns; turn++) [re, im] = [-im, re];
    const { real, imaginary } = entry(equation, unknown);
    const [outer, inner] = factors;
    for (let i = 0, at = 0; i < outer.length; i++) {
      for (let j = 0; j < inner.length; j++, at++) {
        real[at] += re * outer[i] * inner[j];
        imaginary[at] += im * outer[i] * inner[j];
      }
    }
  }
  // Each equation governs its own unknown, so the diagonal serves for pivots.
  const count = modes.length;
  for (let k = 0; k < count; k++) {
    invert(entry(k, k));
    for (let i = k + 1; i < count; i++) {
      const factor = matrix[i][k];
      if (factor === undefined) continue;
      multiplyBy(factor, entry(k, k));
      for (let j = k + 1; j < count; j++) {
        if (matrix[k][j] !== undefined) subtractProduct(entry(i, j), factor, entry(k, j));
      }
    }
  }
  return (vectors) => {
    const remove = (i: number, j: number): void => {
      if (matrix[i][j] !== undefined) subtractProduct(vectors[i], entry(i, j), vectors[j]);
    };
    for (let i = 0; i < count; i++) for (let j = 0; j < i; j++) remove(i, j);
    for (let i = count - 1; i >= 0; i--) {
      for (let j = i + 1; j < count; j++) remove(i, j);
      multiplyBy(vectors[i], entry(i, i));
    }
  };
}
