import type { Basis, BasisOptions, CellwiseBasis, LocalFamily } from "@dyadic/core";
import {
  cellwiseBasis,
  dyadicSize,
  legendreCell,
  requireDyadicSize,
  requireOrder,
  uniformEdges,
} from "@dyadic/piecewise";
import { MAX_ORDER } from "./filters.js";
import { decompose, reconstruct } from "./transform.js";

const DEFAULT_ORDER = 12;

/** Where only a size is given: the highest order up to 16 that halving the size reaches. */
function orderFor(size: number): number {
  let order = size;
  while (order > 16 && order % 2 === 0) order /= 2;
  return Number.isInteger(order) && order >= 1 && order <= MAX_ORDER ? order : DEFAULT_ORDER;
}

function cell(order = DEFAULT_ORDER): Basis {
  requireOrder("legendre", order, 1, MAX_ORDER);
  return legendreCell(order);
}

/** Alpert's multiwavelets, orthonormal in the mean over the interval, with Gauss's nodes. */
export const legendre = {
  name: "legendre",
  summary: "Legendre multiwavelets: high order, refined locally on a dyadic tree",
  create({ interval, size, order = orderFor(size) }: BasisOptions): CellwiseBasis {
    const functions = cell(order);
    requireDyadicSize("legendre", size, order);
    const height = Math.sqrt(size / order);
    return cellwiseBasis(uniformEdges(interval, size / order), functions, {
      toCells: (coefficients) => reconstruct(coefficients, order).map((value) => value * height),
      fromCells: (local) => decompose(local, order).map((value) => value / height),
      transposed: (local) => decompose(local, order).map((value) => value * height),
    });
  },
  roundSize: (size: number, order = orderFor(size)): number => dyadicSize(size, order),
  accuracy: (order = DEFAULT_ORDER): number => order,
  cell,
} satisfies LocalFamily;
