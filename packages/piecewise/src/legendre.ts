import { createMatrix, type Matrix } from "@dyadic/linalg";
import { gaussLegendre } from "@dyadic/quadrature";

// Every series here is in the polynomials P_n(2s - 1), for s in [0, 1].

/** Fills `out` with the `derivative`-th derivatives at `s` of the first `out.length` polynomials. */
export function legendreValues(s: number, derivative: number, out: Float64Array): void {
  const z = 2 * s - 1;
  out[0] = 1;
  if (out.length > 1) out[1] = z;
  for (let n = 2; n < out.length; n++) {
    out[n] = ((2 * n - 1) * z * out[n - 1] - (n - 1) * out[n - 2]) / n;
  }
  for (let pass = 0; pass < derivative; pass++) {
    // P'_n = P'_(n-2) + (2n - 1) P_(n-1), and the change of variable brings a factor 2.
    let below = out[0];
    out[0] = 0;
    for (let n = 1; n < out.length; n++) {
      const value = out[n];
      out[n] = (n > 1 ? out[n - 2] : 0) + 2 * (2 * n - 1) * below;
      below = value;
    }
  }
}

/** The same, with a row for each point and a column for each polynomial. */
export function legendreMatrix(points: ArrayLike<number>, terms: number, derivative = 0): Matrix {
  const matrix = createMatrix(points.length, terms);
  for (let p = 0; p < points.length; p++) {
    legendreValues(points[p], derivative, matrix.data.subarray(p * terms, (p + 1) * terms));
  }
  return matrix;
}

/** The series, one term longer, of the integral from the left edge of a cell of this `width`. */
export function integrateSeries(series: Float64Array, width = 1): Float64Array {
  const integral = new Float64Array(series.length + 1);
  for (let n = 0; n < series.length; n++) {
    const part = (width * series[n]) / (2 * (2 * n + 1));
    integral[n + 1] += part;
    if (n === 0) integral[0] += part;
    else integral[n - 1] -= part;
  }
  return integral;
}

const projections = new Map<number, Float64Array>();

/**
 * The row-major matrix from values at the `terms` Gauss-Legendre nodes to the series that
 * interpolates them. Do not alter it.
 */
export function legendreProjection(terms: number): Float64Array {
  let matrix = projections.get(terms);
  if (matrix === undefined) {
    const { nodes, weights } = gaussLegendre(terms);
    const values = new Float64Array(terms);
    matrix = new Float64Array(terms * terms);
    for (let q = 0; q < terms; q++) {
      legendreValues(nodes[q], 0, values);
      for (let n = 0; n < terms; n++) {
        matrix[n * terms + q] = (2 * n + 1) * weights[q] * values[n];
      }
    }
    projections.set(terms, matrix);
  }
  return matrix;
}
