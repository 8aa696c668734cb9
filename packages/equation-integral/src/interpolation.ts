import { legendreProjection, legendreValues } from "@dyadic/piecewise";
import { gaussLegendre } from "@dyadic/quadrature";

/** Adds `weight * P_n(2s - 1)` to each of the `moments`. */
export function addMoments(s: number, weight: number, moments: Float64Array): void {
  const z = 2 * s - 1;
  let previous = 0;
  let value = weight;
  for (let n = 0; n < moments.length; n++) {
    moments[n] += value;
    const next = ((2 * n + 1) * z * value - n * previous) / (n + 1);
    previous = value;
    value = next;
  }
}

/** From a functional's values on the Legendre polynomials to its weights at the Gauss nodes. */
export function addNodeWeights(
  moments: Float64Array,
  factor: number,
  output: Float64Array,
  offset: number,
): void {
  const terms = moments.length;
  const projection = legendreProjection(terms);
  for (let n = 0; n < terms; n++) {
    const moment = factor * moments[n];
    for (let j = 0; j < terms; j++) output[offset + j] += moment * projection[n * terms + j];
  }
}

/** Row-major: from values at `terms` Gauss nodes to their interpolant at `count` Gauss nodes. */
export function resampling(terms: number, count: number): Float64Array {
  const matrix = new Float64Array(count * terms);
  const polynomials = new Float64Array(terms);
  gaussLegendre(count).nodes.forEach((s, q) => {
    legendreValues(s, 0, polynomials);
    addNodeWeights(polynomials, 1, matrix, q * terms);
  });
  return matrix;
}
