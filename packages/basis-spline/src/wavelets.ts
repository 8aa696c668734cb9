import { type Basis, InputError, type Interval } from "@dyadic/core";
import { type BandedLu, BandedMatrix, bandedLu } from "@dyadic/linalg";
import { uniformEdges } from "@dyadic/piecewise";
import { gaussLegendre } from "@dyadic/quadrature";
import { bSplines } from "./b-splines.js";
import { Level } from "./level.js";
import { fewestCells } from "./two-scale.js";

/**
 * The B-splines of the coarsest level, then the wavelets of each level from coarse to fine. Levels
 * are orthogonal to one another; the functions of one level are not. Chui and Quak (1992),
 * "Wavelets on a bounded interval".
 */
export interface SplineWavelets extends Basis {
  /** The cells are halved in number while that is even and leaves room for the wavelets. */
  readonly coarsestCells: number;
  /** The B-splines of the finest level, which span the same space. */
  readonly bSplines: Basis;
  /** The basis of that space whose integrals against this one form the identity matrix. */
  readonly dual: Basis;
  /** The inverse wavelet transform, in linear time. */
  toBSplines(coefficients: ArrayLike<number>): Float64Array;
  /** The wavelet transform, in linear time. */
  fromBSplines(coefficients: ArrayLike<number>): Float64Array;
}

export function splineWavelets(interval: Interval, cells: number, order: number): SplineWavelets {
  const finest = bSplines(uniformEdges(interval, cells), order);
  const fineToCoarse: Level[] = [];
  let coarsestCells = cells;
  while (coarsestCells % 2 === 0 && coarsestCells / 2 >= fewestCells(order)) {
    coarsestCells /= 2;
    fineToCoarse.push(new Level(order, coarsestCells));
  }
  const coarseToFine = [...fineToCoarse].reverse();
  const copy = (coefficients: ArrayLike<number>): Float64Array => {
    if (coefficients.length === finest.size) return Float64Array.from(coefficients);
    const message = `This spline basis has ${finest.size} coefficients, not ${coefficients.length}.`;
    throw new InputError("bad-value", message);
  };
  let gram: BandedLu | undefined;

  return {
    ...finest,
    coarsestCells,
    bSplines: finest,
    evaluate(x, derivative, out) {
      finest.evaluate(x, derivative, out);
      for (const level of fineToCoarse) level.combine(out);
    },
    dual: {
      ...finest,
      evaluate(x, derivative, out) {
        const values = out.subarray(0, finest.size);
        gram ??= bandedLu(bandedGram(finest));
        finest.evaluate(x, derivative, values);
        gram.solve(values, values);
        for (const level of fineToCoarse) level.analyze(values);
      },
    },
    toBSplines(coefficients) {
      const result = copy(coefficients);
      for (const level of coarseToFine) level.synthesize(result);
      return result;
    },
    fromBSplines(coefficients) {
      const result = copy(coefficients);
      for (const level of fineToCoarse) level.analyze(result);
      return result;
    },
  };
}

function bandedGram({ size, edges, degree }: Basis): BandedMatrix {
  const gram = new BandedMatrix(size, degree, degree);
  const { nodes, weights } = gaussLegendre(degree + 1);
  const values = new Float64Array(3 * degree + 1);
  for (let cell = 0; cell + 1 < edges.length; cell++) {
    // The splines that are alive on a cell depend on the nearby knots alone.
    const first = Math.max(0, cell - degree);
    const nearby = bSplines(edges.subarray(first, cell + degree + 2), degree + 1);
    const width = edges[cell + 1] - edges[cell];
    nodes.forEach((node, q) => {
      nearby.evaluate(edges[cell] + width * node, 0, values);
      for (let i = cell; i <= cell + degree; i++) {
        for (let j = cell; j <= cell + degree; j++) {
          gram.add(i, j, width * weights[q] * values[i - first] * values[j - first]);
        }
      }
    });
  }
  return gram;
}
