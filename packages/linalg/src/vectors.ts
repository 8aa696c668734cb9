import * as slices from "./dense/slices.js";

// For inner loops: these check nothing, and the first vector sets the length.

export function dot(x: Float64Array, y: Float64Array): number {
  return slices.dot(x, 0, y, 0, x.length);
}

/** The 2-norm, also where its square would overflow or vanish. */
export function norm(x: Float64Array): number {
  const square = dot(x, x);
  if (square > 1e-280 && square < Infinity) return Math.sqrt(square);
  return x.reduce((length, value) => (value === 0 ? length : Math.hypot(length, value)), 0);
}

/** The maximum norm; NaN if any entry is. */
export function largestMagnitude(x: ArrayLike<number>): number {
  let most = 0;
  for (let i = 0; i < x.length; i++) most = Math.max(most, Math.abs(x[i]));
  return most;
}

/** `y += factor * x` */
export function addMultiple(y: Float64Array, factor: number, x: Float64Array): void {
  const { length } = y;
  let i = 0;
  // V8 finds each array's storage anew at every turn of a loop, so turns are kept few.
  for (; i + 3 < length; i += 4) {
    y[i] += factor * x[i];
    y[i + 1] += factor * x[i + 1];
    y[i + 2] += factor * x[i + 2];
    y[i + 3] += factor * x[i + 3];
  }
  for (; i < length; i++) y[i] += factor * x[i];
}
