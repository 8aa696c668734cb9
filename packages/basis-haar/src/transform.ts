import type { CellTransform } from "@dyadic/piecewise";

// The functions take the values 1, -1 and 0, as in the collocation literature. The constant comes
// first, and wavelet k of level j has the index 2^j + k.

function synthesize(coefficients: Float64Array): Float64Array {
  const values = coefficients.slice();
  for (let half = 1; half < values.length; half *= 2) {
    for (let k = half - 1; k >= 0; k--) {
      const mean = values[k];
      values[2 * k] = mean + coefficients[half + k];
      values[2 * k + 1] = mean - coefficients[half + k];
    }
  }
  return values;
}

function sumsAndDifferences(values: Float64Array, factor: number): Float64Array {
  const sums = values.slice();
  const coefficients = new Float64Array(values.length);
  for (let half = values.length >> 1; half >= 1; half >>= 1) {
    for (let k = 0; k < half; k++) {
      coefficients[half + k] = factor * (sums[2 * k] - sums[2 * k + 1]);
      sums[k] = factor * (sums[2 * k] + sums[2 * k + 1]);
    }
  }
  coefficients[0] = sums[0];
  return coefficients;
}

export const haarTransform: CellTransform = {
  toCells: synthesize,
  fromCells: (values) => sumsAndDifferences(values, 1 / 2),
  transposed: (values) => sumsAndDifferences(values, 1),
};
