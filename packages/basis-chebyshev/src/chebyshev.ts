import type { Basis, BasisOptions, CellwiseBasis, LocalFamily } from "@dyadic/core";
import {
  cellwiseBasis,
  dyadicSize,
  interpolatePatch,
  polynomialCell,
  requireDyadicSize,
  requireOrder,
  uniformEdges,
} from "@dyadic/piecewise";
import { gaussChebyshev, gaussLegendre } from "@dyadic/quadrature";

const MAX_ORDER = 64;
const DEFAULT_ORDER = 8;

/** Where only a size is given: the order nearest the default that divides it by a power of two. */
function orderFor(size: number): number {
  for (let order = DEFAULT_ORDER; order > DEFAULT_ORDER / 2; order--) {
    if (dyadicSize(size, order) === size) return order;
  }
  for (let order = MAX_ORDER - 1; order > DEFAULT_ORDER; order -= 2) {
    if (dyadicSize(size, order) === size) return order;
  }
  return Number.isInteger(size) && size >= 1 && size < DEFAULT_ORDER ? size : DEFAULT_ORDER;
}

/** The Legendre series of the first `order` Chebyshev polynomials, scaled as the wavelets are. */
function chebyshevSeries(order: number): Float64Array[] {
  const axes = [{ edges: Float64Array.of(0, 1), terms: order }];
  const angles = gaussLegendre(order).nodes.map((s) => Math.acos(2 * s - 1));
  return Array.from({ length: order }, (_, degree) => {
    const height = Math.sqrt((degree === 0 ? 2 : 4) / Math.PI);
    const values = angles.map((angle) => height * Math.cos(degree * angle));
    // Terms above the degree or of the other parity are zero, and rounding would blur that.
    return interpolatePatch(axes, values).coefficients.map((term, n) =>
      n <= degree && (degree - n) % 2 === 0 ? term : 0,
    );
  });
}

const cells = new Map<number, Basis>();

function cell(order = DEFAULT_ORDER): Basis {
  requireOrder("chebyshev", order, 1, MAX_ORDER);
  const functions =
    cells.get(order) ?? polynomialCell(chebyshevSeries(order), gaussChebyshev(order).nodes);
  cells.set(order, functions);
  return functions;
}

/**
 * The wavelets of Adibi and Assari (2010), "Chebyshev wavelet method for numerical solution of
 * Fredholm integral equations of the first kind": `order` Chebyshev polynomials on each of `2 ** k`
 * equal cells, orthonormal in the mean under each cell's weight, with Chebyshev's nodes.
 */
export const chebyshev = {
  name: "chebyshev",
  summary: "Chebyshev wavelets: Chebyshev polynomials on each cell, collocated at their zeros",
  create({ interval, size, order = orderFor(size) }: BasisOptions): CellwiseBasis {
    const functions = cell(order);
    requireDyadicSize("chebyshev", size, order);
    const height = Math.sqrt(size / order);
    const raise = (values: Float64Array): Float64Array => values.map((value) => value * height);
    return cellwiseBasis(uniformEdges(interval, size / order), functions, {
      toCells: raise,
      fromCells: (local) => local.map((value) => value / height),
      transposed: raise,
    });
  },
  roundSize: (size: number, order = orderFor(size)): number => dyadicSize(size, order),
  accuracy: (order = DEFAULT_ORDER): number => order,
  cell,
} satisfies LocalFamily;
