import type { Samples } from "./extension.js";

// Four levels of Haar's transform, on every whole group of 16 samples. There is so little
// arithmetic that copying into a cell and out again would be most of the work, so these loops use
// the caller's arrays. Like the direct cells, whose bits they give, they return a checksum.

export const haarLevels = 4;

export function analyseHaar(tap: number, signal: Samples, bands: Float64Array[]): number {
  const [approximation, fourth, third, second, first] = bands;
  let checksum = 0;
  for (let k = 0, groups = signal.length >> haarLevels; k < groups; k++) {
    const x0 = tap * splitFour(tap, signal, second, first, 4 * k);
    const x1 = tap * splitFour(tap, signal, second, first, 4 * k + 1);
    const x2 = tap * splitFour(tap, signal, second, first, 4 * k + 2);
    const x3 = tap * splitFour(tap, signal, second, first, 4 * k + 3);
    const left = tap * (x0 + x1);
    const right = tap * (x2 + x3);
    third[2 * k] = x0 - x1;
    third[2 * k + 1] = x2 - x3;
    fourth[k] = left - right;
    approximation[k] = left + right;
    checksum += x0 - x1 + (x2 - x3) + (left - right) + (left + right);
  }
  return checksum;
}

/** Stores the details of four samples. Returns their approximation, or NaN if a detail overflows. */
function splitFour(
  tap: number,
  signal: Samples,
  coarse: Float64Array,
  fine: Float64Array,
  k: number,
): number {
  const at = k << 2;
  const x0 = tap * signal[at];
  const x1 = tap * signal[at | 1];
  const x2 = tap * signal[at | 2];
  const x3 = tap * signal[at | 3];
  const left = tap * (x0 + x1);
  const right = tap * (x2 + x3);
  fine[k << 1] = x0 - x1;
  fine[(k << 1) | 1] = x2 - x3;
  coarse[k] = left - right;
  return left + right + 0 * (x0 - x1 + (x2 - x3) + (left - right));
}

export function synthesiseHaar(tap: number, bands: Samples[], signal: Float64Array): number {
  const [approximation, fourth, third, second, first] = bands;
  let checksum = 0;
  for (let k = 0, groups = signal.length >> haarLevels; k < groups; k++) {
    const mean = tap * approximation[k];
    const step = tap * fourth[k];
    const left = tap * (mean + step);
    const right = tap * (mean - step);
    const leftStep = tap * third[2 * k];
    const rightStep = tap * third[2 * k + 1];
    checksum +=
      mergeFour(tap, left + leftStep, second, first, signal, 4 * k) +
      mergeFour(tap, left - leftStep, second, first, signal, 4 * k + 1) +
      mergeFour(tap, right + rightStep, second, first, signal, 4 * k + 2) +
      mergeFour(tap, right - rightStep, second, first, signal, 4 * k + 3);
  }
  return checksum;
}

/** Stores four samples, and returns their sum. */
function mergeFour(
  tap: number,
  approximation: number,
  coarse: Samples,
  fine: Samples,
  signal: Float64Array,
  k: number,
): number {
  const mean = tap * approximation;
  const step = tap * coarse[k];
  const left = tap * (mean + step);
  const right = tap * (mean - step);
  const leftStep = tap * fine[k << 1];
  const rightStep = tap * fine[(k << 1) | 1];
  const at = k << 2;
  signal[at] = left + leftStep;
  signal[at | 1] = left - leftStep;
  signal[at | 2] = right + rightStep;
  signal[at | 3] = right - rightStep;
  return left + leftStep + (left - leftStep) + (right + rightStep) + (right - rightStep);
}
