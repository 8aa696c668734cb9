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

/** The polynomials of one cell, on [0, 1]. These are Bernstein's cubics: put your own here. */
const SHAPES: readonly ((s: number) => number)[] = [
  (s) => (1 - s) ** 3,
  (s) => 3 * s * (1 - s) ** 2,
  (s) => 3 * s ** 2 * (1 - s),
  (s) => s ** 3,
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
  summary: "Bernstein's cubics on equal cells",
  create({ interval, size, order }: BasisOptions): Basis {
    requireDyadicSize(NAME, size, ORDER);
    return cellwiseBasis(uniformEdges(interval, size / ORDER), cell(order));
  },
  roundSize: (size: number): number => dyadicSize(size, ORDER),
  accuracy: (): number => ORDER,
  cell,
} satisfies LocalFamily;
