import type { BasisOptions, CellwiseBasis, LocalFamily } from "@dyadic/core";
import {
  cellwiseBasis,
  dyadicSize,
  legendreCell,
  requireDyadicSize,
  requireOrder,
  uniformEdges,
} from "@dyadic/piecewise";
import { haarTransform } from "./transform.js";

/** Haar wavelets, with the midpoints of the finest cells as nodes. */
export const haar = {
  name: "haar",
  summary: "Haar wavelets: piecewise constants, collocated at the midpoints",
  create({ interval, size, order = 1 }: BasisOptions): CellwiseBasis {
    requireOrder("haar", order, 1, 1);
    requireDyadicSize("haar", size);
    return cellwiseBasis(uniformEdges(interval, size), legendreCell(1), haarTransform);
  },
  roundSize: (size: number): number => dyadicSize(size),
  accuracy: (): number => 1,
  cell(order = 1) {
    requireOrder("haar", order, 1, 1);
    return legendreCell(1);
  },
} satisfies LocalFamily;
