import type { Basis, BasisOptions, CellwiseBasis, LocalFamily } from "@dyadic/core";
import {
  cellwiseBasis,
  checkedEdges,
  legendreCell,
  requireOrder,
  requireWholeSize,
  uniformEdges,
} from "@dyadic/piecewise";

function cell(order = 1): Basis {
  requireOrder("block-pulse", order, 1, 1);
  return legendreCell(1);
}

/** The functions that are 1 on one cell of a mesh and 0 elsewhere. */
export function blockPulsesOn(edges: ArrayLike<number>): CellwiseBasis {
  return cellwiseBasis(checkedEdges(edges), cell());
}

/** Block pulses on any number of equal cells, with the midpoints as nodes. */
export const blockPulse = {
  name: "block-pulse",
  summary: "Block-pulse functions: one constant on each cell, in any number",
  create({ interval, size, order }: BasisOptions): CellwiseBasis {
    requireWholeSize("block-pulse", size);
    return cellwiseBasis(uniformEdges(interval, size), cell(order));
  },
  roundSize: (size: number): number => Math.max(1, Math.ceil(size)),
  accuracy: (): number => 1,
  cell,
} satisfies LocalFamily;
