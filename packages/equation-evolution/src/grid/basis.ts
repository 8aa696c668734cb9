import type { Axis, Interval, Side } from "@dyadic/core";
import { applyKronecker, createMatrix, type Matrix } from "@dyadic/linalg";
import { findCell, legendreValues, uniformEdges } from "@dyadic/piecewise";

/** The functions that do not vanish at a point: consecutive ones, from `first`. */
export interface LocalValues {
  readonly first: number;
  readonly values: Float64Array;
}

/** The functions of one space variable in which a solution is held. */
export interface AxisBasis {
  readonly size: number;
  /** Legendre cells that hold the same functions, at least to rounding. */
  readonly cells: Axis;
  at(x: number, derivative: number, side?: Side): LocalValues;
  /** Points at which to compare solutions. Each `phase` from 0 to 1 gives other ones. */
  probes(phase: number): Float64Array;
}

const PROBES_IN_CELL = 6;

export function cellBasis(cells: Axis): AxisBasis {
  const { edges, terms } = cells;
  return {
    size: (edges.length - 1) * terms,
    cells,
    at(x, derivative, side) {
      const cell = findCell(edges, x, side);
      const width = edges[cell + 1] - edges[cell];
      const values = new Float64Array(terms);
      legendreValues((x - edges[cell]) / width, derivative, values);
      if (derivative > 0) for (let n = 0; n < terms; n++) values[n] /= width ** derivative;
      return { first: cell * terms, values };
    },
    probes(phase) {
      const points = new Float64Array((edges.length - 1) * PROBES_IN_CELL);
      for (let p = 0; p < points.length; p++) {
        const cell = Math.floor(p / PROBES_IN_CELL);
        // They crowd towards the edges, as the errors of a polynomial do.
        const angle = (Math.PI * ((p % PROBES_IN_CELL) + phase)) / PROBES_IN_CELL;
        points[p] = edges[cell] + (edges[cell + 1] - edges[cell]) * Math.sin(angle / 2) ** 2;
      }
      return points;
    },
  };
}

const MOST_WAVE_PROBES = 61;

/** Cosine `k` about `origin` is function `k`, and sine `k` is function `size - k`, where that is free. */
export function waveBasis(interval: Interval, origin: number, size: number): AxisBasis {
  const length = interval[1] - interval[0];
  return {
    size,
    // A cell spans two periods of the shortest wave, whose amplitude is within the tolerance.
    cells: { edges: uniformEdges(interval, Math.ceil(size / 4)), terms: 18 },
    at(x, derivative) {
      const values = new Float64Array(size);
      values[0] = derivative === 0 ? 1 : 0;
      for (let k = 1; 2 * k <= size; k++) {
        const frequency = (2 * Math.PI * k) / length;
        const angle = frequency * (x - origin) + (derivative * Math.PI) / 2;
        const factor = derivative === 0 ? 1 : frequency ** derivative;
        values[size - k] = factor * Math.sin(angle);
        values[k] = factor * Math.cos(angle);
      }
      return { first: 0, values };
    },
    probes(phase) {
      const count = Math.min(size + 1, MOST_WAVE_PROBES);
      return Float64Array.from(
        { length: count },
        (_, p) => interval[0] + (length * (p + phase)) / count,
      );
    },
  };
}

export function valueMatrix(basis: AxisBasis, points: Float64Array): Matrix {
  const matrix = createMatrix(points.length, basis.size);
  points.forEach((x, p) => {
    const { first, values } = basis.at(x, 0);
    matrix.data.set(values, p * basis.size + first);
  });
  return matrix;
}

/** The values of a series on a tensor grid of points. */
export function valuesOn(
  bases: readonly AxisBasis[],
  series: Float64Array,
  points: readonly Float64Array[],
): Float64Array {
  if (bases.length > 1) {
    return applyKronecker(
      bases.map((basis, axis) => valueMatrix(basis, points[axis])),
      series,
    );
  }
  return points[0].map((x) => {
    const { first, values } = bases[0].at(x, 0);
    let sum = 0;
    for (let n = 0; n < values.length; n++) sum += values[n] * series[first + n];
    return sum;
  });
}
