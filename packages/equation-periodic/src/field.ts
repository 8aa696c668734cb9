import type { Axis, Field, Patch, Side } from "@dyadic/core";
import { InputError } from "@dyadic/core";
import { createMatrix, type Matrix, multiply, multiplyTransposedVector } from "@dyadic/linalg";
import { findCell, legendreProjection, legendreValues, uniformEdges } from "@dyadic/piecewise";
import { gaussLegendre } from "@dyadic/quadrature";
import { checkGrid, checkValues, type PeriodicGrid } from "./grid.js";

/** A field that can also be evaluated on a whole tensor grid at once, the last axis fastest. */
export interface GridField extends Field {
  sample(points: readonly ArrayLike<number>[]): Float64Array;
}

/** Values on the grid at ascending times. */
export interface Frames {
  readonly times: readonly number[];
  readonly values: readonly Float64Array[];
}

/** An axis whose polynomial on each cell passes through `terms` consecutive nodes. */
interface InterpolatedAxis extends Axis {
  readonly nodes: number;
  /** The cell's first node, and the matrix from values at its nodes to a Legendre series. */
  cell(index: number): { first: number; toSeries: Matrix };
}

/** A combination of consecutive nodes, which wraps round the end. */
interface Row {
  readonly first: number;
  readonly weights: Float64Array;
}

/**
 * The piecewise polynomial through values on a periodic grid. Each piece spans 8 steps and also
 * passes through points on either side, so its error is far below that of the methods here.
 */
export function periodicField(grid: PeriodicGrid, values: Float64Array): GridField {
  checkValues(values, grid);
  return interpolant([timeAxis([0, 1], 1), ...spaceAxes(grid)], [values], -1);
}

/** The same through frames, and of degree 8 between them. Time is the variable at `timeIndex`. */
export function spaceTimeField(
  grid: PeriodicGrid,
  { times, values }: Frames,
  timeIndex = grid.intervals.length,
): GridField {
  for (const frame of values) checkValues(frame, grid);
  if (
    times.length !== values.length ||
    times.length < 2 ||
    times.some((t, i) => !(i === 0 || t > times[i - 1]))
  ) {
    throw new InputError(
      "bad-value",
      "Two or more frames are needed, each with its time, in ascending order.",
    );
  }
  return interpolant([timeAxis(times, times.length), ...spaceAxes(grid)], values, timeIndex);
}

function spaceAxes(grid: PeriodicGrid): InterpolatedAxis[] {
  checkGrid(grid);
  const { intervals, size } = grid;
  const span = Math.min(8, size);
  // A narrower margin in three variables keeps the saved form small.
  const margin = intervals.length < 3 ? 7 : 4;
  const terms = span + 1 + 2 * margin;
  const toSeries = seriesMatrix(Array.from({ length: terms }, (_, i) => (i - margin) / span));
  const cell: InterpolatedAxis["cell"] = (index) => ({
    first: (index * span - margin) & (size - 1),
    toSeries,
  });
  return intervals.map((interval) => ({
    edges: uniformEdges(interval, size / span),
    terms,
    nodes: size,
    cell,
  }));
}

function timeAxis(times: readonly number[], nodes: number): InterpolatedAxis {
  const [span, margin] = [4, 2];
  const terms = Math.min(nodes, span + 1 + 2 * margin);
  const edges = Float64Array.from(times.filter((_, i) => i % span === 0 || i === times.length - 1));
  const cells: ReturnType<InterpolatedAxis["cell"]>[] = [];
  const cell: InterpolatedAxis["cell"] = (index) => {
    const first = Math.max(0, Math.min(index * span - margin, nodes - terms));
    const local = (t: number): number => (t - edges[index]) / (edges[index + 1] - edges[index]);
    cells[index] ??= {
      first,
      toSeries: seriesMatrix(times.slice(first, first + terms).map(local)),
    };
    return cells[index];
  };
  return { edges, terms, nodes, cell };
}

/** From values at `nodes` to the Legendre series on [0, 1] of the polynomial through them. */
function seriesMatrix(nodes: readonly number[]): Matrix {
  const terms = nodes.length;
  const lagrange = createMatrix(terms, terms);
  gaussLegendre(terms).nodes.forEach((s, q) => {
    nodes.forEach((own, j) => {
      lagrange.data[q * terms + j] = nodes.reduce(
        (product, other, i) => (i === j ? product : (product * (s - other)) / (own - other)),
        1,
      );
    });
  });
  return multiply(createMatrix(terms, terms, legendreProjection(terms)), lagrange);
}

/** `axes` start with time. Without a time variable, `timeIndex` is -1 and there is one frame. */
function interpolant(
  axes: readonly InterpolatedAxis[],
  frames: readonly Float64Array[],
  timeIndex: number,
): GridField {
  const space = axes.slice(1);
  const variables = timeIndex < 0 ? space : space.toSpliced(timeIndex, 0, axes[0]);

  /** Applies rows along every variable. The result has the variables in their own order. */
  const contract = (rows: readonly (readonly Row[])[]): Float64Array => {
    const inTime = rows[timeIndex] ?? [{ first: 0, weights: Float64Array.of(1) }];
    const inSpace = rows.filter((_, variable) => variable !== timeIndex);
    const lengths = inSpace.map(({ length }) => length);
    const inner = lengths.slice(Math.max(0, timeIndex)).reduce((a, b) => a * b, 1);
    const result = new Float64Array(lengths.reduce((a, b) => a * b, inTime.length));
    const reduced: Float64Array[] = [];
    inTime.forEach(({ first, weights }, t) => {
      weights.forEach((weight, j) => {
        reduced[first + j] ??= contractCube(frames[first + j], space[0].nodes, inSpace);
        const frame = reduced[first + j];
        for (let outer = 0; outer * inner < frame.length; outer++) {
          const target = (outer * inTime.length + t) * inner;
          for (let i = 0; i < inner; i++) result[target + i] += weight * frame[outer * inner + i];
        }
      });
    });
    return result;
  };

  return {
    evaluate: (point, derivative = [], side = "right") =>
      contract(variables.map((axis, i) => [rowAt(axis, point[i], derivative[i] ?? 0, side)]))[0],
    sample: (points) =>
      contract(
        variables.map((axis, i) => Array.from(points[i], (x) => rowAt(axis, x, 0, "right"))),
      ),
    patches: (): Patch[] => [
      {
        axes: variables.map(({ edges, terms }) => ({ edges, terms })),
        coefficients: contract(variables.map(seriesRows)),
      },
    ],
  };
}

function rowAt(axis: InterpolatedAxis, x: number, derivative: number, side: Side): Row {
  const index = findCell(axis.edges, x, side);
  const width = axis.edges[index + 1] - axis.edges[index];
  const { first, toSeries } = axis.cell(index);
  const polynomials = new Float64Array(axis.terms);
  legendreValues((x - axis.edges[index]) / width, derivative, polynomials);
  return {
    first,
    weights: multiplyTransposedVector(toSeries, polynomials).map(
      (weight) => weight / width ** derivative,
    ),
  };
}

function seriesRows({ edges, terms, cell }: InterpolatedAxis): Row[] {
  return Array.from({ length: (edges.length - 1) * terms }, (_, i) => {
    const { first, toSeries } = cell(Math.floor(i / terms));
    return {
      first,
      weights: toSeries.data.subarray((i % terms) * terms, ((i % terms) + 1) * terms),
    };
  });
}

/** Applies rows along each axis of a periodic cube, and touches only the lines that they reach. */
function contractCube(
  values: Float64Array,
  size: number,
  rows: readonly (readonly Row[])[],
  axis = 0,
  offset = 0,
): Float64Array {
  const inner = rows.slice(axis + 1).reduce((product, { length }) => product * length, 1);
  const result = new Float64Array(rows[axis].length * inner);
  const slices = new Map<number, Float64Array>();
  rows[axis].forEach(({ first, weights }, r) => {
    for (let j = 0; j < weights.length; j++) {
      const at = offset * size + ((first + j) & (size - 1));
      if (axis === rows.length - 1) {
        result[r] += weights[j] * values[at];
        continue;
      }
      const slice = slices.get(at) ?? contractCube(values, size, rows, axis + 1, at);
      slices.set(at, slice);
      for (let i = 0; i < inner; i++) result[r * inner + i] += weights[j] * slice[i];
    }
  });
  return result;
}
