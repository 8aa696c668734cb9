import { type Field, InputError, type Patch, type Side } from "@dyadic/core";
import { applyKronecker } from "@dyadic/linalg";
import { axisNodes, findCell, interpolatePatch, legendreValues } from "@dyadic/piecewise";
import { type AxisBasis, valueMatrix } from "../grid/basis.js";

/** The solution over one step in time. */
export interface Slab {
  readonly start: number;
  readonly end: number;
  readonly bases: readonly (readonly AxisBasis[])[];
  /** For each unknown and each Legendre polynomial in time, a series in space. */
  readonly series: readonly (readonly (Float64Array | Float32Array)[])[];
}

function timeValues(
  { start, end }: Slab,
  terms: number,
  time: number,
  derivative = 0,
): Float64Array {
  const values = new Float64Array(terms);
  legendreValues((time - start) / (end - start), derivative, values);
  return derivative === 0 ? values : values.map((value) => value / (end - start) ** derivative);
}

/** An unknown's series in space at one time. */
export function seriesAt(slab: Slab, unknown: number, time: number): Float64Array {
  const terms = slab.series[unknown];
  const sum = new Float64Array(terms[0].length);
  timeValues(slab, terms.length, time).forEach((value, n) => {
    const term = terms[n];
    for (let i = 0; i < sum.length; i++) sum[i] += value * term[i];
  });
  return sum;
}

export function bytesOf({ series }: Slab): number {
  return series.flat().reduce((sum, term) => sum + term.byteLength, 0);
}

function evaluateSlab(
  slab: Slab,
  unknown: number,
  point: readonly number[],
  orders: readonly number[],
  side: Side | undefined,
): number {
  const [bases, terms] = [slab.bases[unknown], slab.series[unknown]];
  const local = bases.map((basis, axis) => basis.at(point[axis], orders[axis], side));
  const inner = local[bases.length - 1];
  const outer = bases.length > 1 ? local[0] : { first: 0, values: [1] };
  const stride = bases[bases.length - 1].size;
  const inTime = timeValues(slab, terms.length, point[bases.length], orders[bases.length]);
  let sum = 0;
  terms.forEach((term, n) => {
    for (let i = 0; i < outer.values.length; i++) {
      const first = (outer.first + i) * stride + inner.first;
      let line = 0;
      for (let j = 0; j < inner.values.length; j++) line += inner.values[j] * term[first + j];
      sum += inTime[n] * outer.values[i] * line;
    }
  });
  return sum;
}

/** A series in the Legendre cells of its bases. */
function inCells(
  bases: readonly AxisBasis[],
  series: Float64Array | Float32Array,
): ArrayLike<number> {
  if (bases.every(({ size, cells }) => size === (cells.edges.length - 1) * cells.terms))
    return series;
  const values = bases.map((basis) => valueMatrix(basis, axisNodes(basis.cells)));
  const axes = bases.map(({ cells }) => cells);
  return interpolatePatch(axes, applyKronecker(values, Float64Array.from(series))).coefficients;
}

/** The coefficients are made when they are asked for: most callers want only the edges. */
function patchOf(slab: Slab, unknown: number, timeAxis: number): Patch {
  const [bases, terms] = [slab.bases[unknown], slab.series[unknown]];
  const inSpace = bases.map(({ cells }) => cells);
  const inTime = { edges: Float64Array.of(slab.start, slab.end), terms: terms.length };
  const run = inSpace
    .slice(timeAxis)
    .reduce((size, own) => size * (own.edges.length - 1) * own.terms, 1);
  let coefficients: Float64Array | undefined;
  return {
    axes: inSpace.toSpliced(timeAxis, 0, inTime),
    get coefficients(): Float64Array {
      if (coefficients !== undefined) return coefficients;
      const parts = terms.map((term) => inCells(bases, term));
      const all = new Float64Array(parts.length * parts[0].length);
      parts.forEach((part, n) => {
        for (let i = 0; i < part.length; i++) {
          all[(Math.floor(i / run) * parts.length + n) * run + (i % run)] = part[i];
        }
      });
      coefficients = all;
      return all;
    },
  };
}

/** One unknown over consecutive slabs. It refuses a time that they do not cover. */
export function slabField(slabs: readonly Slab[], unknown: number, timeAxis: number): Field {
  const edges = [slabs[0].start, ...slabs.map(({ end }) => end)];
  const [first, last] = [edges[0], edges[slabs.length]];
  const slack = 16 * Number.EPSILON * Math.max(Math.abs(first), Math.abs(last));
  const timeLast = (values: readonly number[]): number[] => [
    ...values.toSpliced(timeAxis, 1),
    values[timeAxis],
  ];
  return {
    evaluate(point, derivative = [], side = "right") {
      const time = point[timeAxis];
      if (!(time >= first - slack && time <= last + slack)) {
        const message = `The solution is known at times from ${first} to ${last}, not at ${time}.`;
        throw new InputError("bad-value", message);
      }
      const orders = timeLast(point.map((_, axis) => derivative[axis] ?? 0));
      return evaluateSlab(
        slabs[findCell(edges, time, side)],
        unknown,
        timeLast(point),
        orders,
        side,
      );
    },
    patches: () => slabs.map((slab) => patchOf(slab, unknown, timeAxis)),
  };
}
