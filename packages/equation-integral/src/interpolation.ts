import { legendreProjection, legendreValues } from "@dyadic/piecewise";
import { gaussLegendre } from "@dyadic/quadrature";
import { MOST_POINTS, type PanelVisitor } from "./panels.js";

/** The integrals of a kernel times the Legendre polynomials of one cell, summed panel by panel. */
export class CellMoments {
  readonly values: Float64Array;
  private left = 0;
  private width = 1;
  private readonly points = new Float64Array(MOST_POINTS);
  private readonly current = new Float64Array(MOST_POINTS);
  private readonly previous = new Float64Array(MOST_POINTS);

  constructor(terms: number) {
    this.values = new Float64Array(terms);
  }

  start(left: number, right: number): void {
    this.left = left;
    this.width = right - left;
    this.values.fill(0);
  }

  readonly add: PanelVisitor = (anchor, offsets, weights, kernel) => {
    const { values, left, width, points, current, previous } = this;
    const count = offsets.length;
    for (let q = 0; q < count; q++) {
      points[q] = 2 * ((anchor - left + offsets[q]) / width) - 1;
      current[q] = weights[q] * kernel[q];
      previous[q] = 0;
    }
    // The recurrences of all the points advance together, so none waits for its own division.
    for (let n = 0; n < values.length; n++) {
      let sum = values[n];
      for (let q = 0; q < count; q++) {
        const value = current[q];
        sum += value;
        current[q] = ((2 * n + 1) * points[q] * value - n * previous[q]) / (n + 1);
        previous[q] = value;
      }
      values[n] = sum;
    }
  };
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
