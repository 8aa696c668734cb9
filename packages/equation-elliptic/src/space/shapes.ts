import { createMatrix, fromRows, lu, type Matrix, multiply } from "@dyadic/linalg";
import {
  integrateSeries,
  legendreMatrix,
  legendreProjection,
  legendreValues,
} from "@dyadic/piecewise";

// The polynomials of one cell, on [0, 1], for an equation of order 2m. In order: m that carry the
// value and slope at 0; bubbles, which are Legendre polynomials integrated m times; and m that
// carry the value and slope at 1. Raising the degree only adds bubbles.

/** Legendre series of the linear and of the cubic Hermite functions. */
const VERTEX_SHAPES: Readonly<Record<number, readonly (readonly number[])[]>> = {
  1: [
    [1 / 2, -1 / 2],
    [1 / 2, 1 / 2],
  ],
  2: [
    [1 / 2, -3 / 5, 0, 1 / 10],
    [1 / 12, -1 / 20, -1 / 12, 1 / 20],
    [1 / 2, 3 / 5, 0, -1 / 10],
    [-1 / 12, -1 / 20, 1 / 12, 1 / 20],
  ],
};

/** The bubble whose leading Legendre polynomial has this degree. Its height is about 1. */
function bubble(m: number, degree: number): Float64Array {
  let series: Float64Array = new Float64Array(degree - m + 1);
  series[degree - m] = 1;
  for (let pass = 0; pass < m; pass++) series = integrateSeries(series);
  const leading = series[degree];
  return series.map((value) => value / leading);
}

/** From a cell's coefficients to its Legendre series. */
export function shapeSeries(m: number, degree: number): Matrix {
  const size = degree + 1;
  const vertices = VERTEX_SHAPES[m];
  const bubbles = Array.from({ length: size - 2 * m }, (_, k) => bubble(m, 2 * m + k));
  const table = createMatrix(size, size);
  [...vertices.slice(0, m), ...bubbles, ...vertices.slice(m)].forEach((series, shape) => {
    for (let n = 0; n < series.length; n++) table.data[n * size + shape] = series[n];
  });
  return table;
}

/** A derivative of every shape of `series`, with one row for each point. */
export function shapeValues(series: Matrix, points: ArrayLike<number>, derivative: number): Matrix {
  return multiply(legendreMatrix(points, series.columns, derivative), series);
}

/** From values at `degree + 1` Gauss nodes to the coefficients of the polynomial through them. */
export function shapeInterpolation(m: number, degree: number): Matrix {
  const size = degree + 1;
  const shapes = shapeSeries(m, degree).data;
  const vertices = VERTEX_SHAPES[m];
  const projection = legendreProjection(size);
  const table = createMatrix(size, size);
  const series = new Float64Array(size);
  for (let q = 0; q < size; q++) {
    for (let n = 0; n < size; n++) series[n] = projection[n * size + q];
    for (let top = degree; top >= 2 * m; top--) {
      const [shape, weight] = [top - m, series[top]];
      table.data[shape * size + q] = weight;
      for (let n = top - 2 * m; n <= top; n++) series[n] -= weight * shapes[n * size + shape];
    }
    // What the bubbles leave is a Hermite polynomial, known by its values and slopes at the ends.
    const legendre = new Float64Array(vertices.length);
    for (let vertex = 0; vertex < 2 * m; vertex++) {
      legendreValues(vertex < m ? 0 : 1, vertex % m, legendre);
      const shape = vertexShapes(m, degree)[vertex];
      table.data[shape * size + q] = legendre.reduce((sum, value, n) => sum + value * series[n], 0);
    }
  }
  return table;
}

/** For each vertex shape, a column of the bubbles' coefficients in its least-squares fit. */
export function bubbleFit(m: number, degree: number): Matrix {
  const size = degree + 1;
  const { data } = shapeSeries(m, degree);
  const inner = (first: number, second: number): number => {
    let sum = 0;
    for (let n = 0; n < size; n++)
      sum += (data[n * size + first] * data[n * size + second]) / (2 * n + 1);
    return sum;
  };
  const bubbles = Array.from({ length: size - 2 * m }, (_, k) => m + k);
  const vertices = vertexShapes(m, degree);
  if (bubbles.length === 0) return createMatrix(0, 2 * m);
  const products = (columns: number[]): Matrix =>
    fromRows(bubbles.map((row) => columns.map((column) => inner(row, column))));
  return lu(products(bubbles)).solveMatrix(products(vertices));
}

export function vertexShapes(m: number, degree: number): number[] {
  return Array.from({ length: 2 * m }, (_, k) => (k < m ? k : degree + 1 - 2 * m + k));
}
