import type { Basis, BasisOptions, LocalFamily } from "@dyadic/core";
import {
  axisNodes,
  cellwiseBasis,
  dyadicSize,
  interpolatePatch,
  polynomialCell,
  requireDyadicSize,
  requireOrder,
  uniformEdges,
} from "@dyadic/piecewise";

const NAME = "template-name";

/**
 * The polynomials of one cell, on [0, 1], with degrees 0, 1, 2 and so on. These are Chebyshev's of
 * the second kind: put your own here.
 */
const SHAPES: readonly ((s: number) => number)[] = [
  () => 1,
  (s) => 4 * s - 2,
  (s) => 16 * s ** 2 - 16 * s + 3,
  (s) => 64 * s ** 3 - 96 * s ** 2 + 40 * s - 4,
];
const ORDER = SHAPES.length;

/** From the shapes' Legendre series, `polynomialCell` has every derivative and integral. */
function cell(order = ORDER): Basis {
  requireOrder(NAME, order, ORDER, ORDER);
  const axis = { edges: Float64Array.of(0, 1), terms: ORDER };
  const nodes = axisNodes(axis);
  const series = SHAPES.map((shape) => interpolatePatch([axis], nodes.map(shape)).coefficients);
  return polynomialCell(series, nodes);
}

export const templateFamily = {
  name: NAME,
  summary: "Chebyshev polynomials of the second kind on each cell",
  create({ interval, size, order }: BasisOptions): Basis {
    requireDyadicSize(NAME, size, ORDER);
    return cellwiseBasis(uniformEdges(interval, size / ORDER), cell(order));
  },
  roundSize: (size: number): number => dyadicSize(size, ORDER),
  accuracy: (): number => ORDER,
  cell,
} satisfies LocalFamily;
