import {
  type Basis,
  type BasisOptions,
  type CellwiseBasis,
  InputError,
  type Interval,
  type LocalFamily,
} from "@dyadic/core";
import {
  cellwiseBasis,
  dyadicSize,
  legendreCell,
  requireDyadicSize,
  requireOrder,
  requireWholeSize,
  uniformEdges,
} from "@dyadic/piecewise";
import { transformBlocks } from "./transform.js";

function walshBlocks(interval: Interval, size: number, block: number): CellwiseBasis {
  const transform = (values: Float64Array): Float64Array => transformBlocks(values, block);
  return cellwiseBasis(uniformEdges(interval, size), legendreCell(1), {
    toCells: transform,
    fromCells: (values) => transform(values).map((sum) => sum / block),
    transposed: transform,
  });
}

/** Walsh functions in Paley order, with the midpoints of the finest cells as nodes. */
export const walsh = {
  name: "walsh",
  summary: "Walsh functions in Paley order: square waves of height 1 over the whole interval",
  create({ interval, size, order = 1 }: BasisOptions): CellwiseBasis {
    requireOrder("walsh", order, 1, 1);
    requireDyadicSize("walsh", size);
    return walshBlocks(interval, size, size);
  },
  roundSize: (size: number): number => dyadicSize(size),
  accuracy: (): number => 1,
  cell(order = 1): Basis {
    requireOrder("walsh", order, 1, 1);
    return legendreCell(1);
  },
} satisfies LocalFamily;

function requireBlock(order: number): void {
  if (Number.isFinite(order) && dyadicSize(order) === order) return;
  const message =
    "The order of a walsh-hybrid basis counts the Walsh functions of one block. " +
    `It is a power of two, not ${order}.`;
  throw new InputError("bad-value", message, { path: ["method", "order"] });
}

/**
 * The hybrid functions of Ordokhani (2009), "Solution of Fredholm-Hammerstein integral equations
 * with Walsh-hybrid functions": `order` Walsh functions on each of `size / order` equal blocks.
 * The order is 4 by default, or 2 or 1 where 4 does not divide the size.
 */
export const walshHybrid = {
  name: "walsh-hybrid",
  summary: "Walsh-hybrid functions: `order` Walsh functions on each of several equal blocks",
  create({ interval, size, order }: BasisOptions): CellwiseBasis {
    requireWholeSize("walsh-hybrid", size);
    const block = order ?? [4, 2].find((divisor) => size % divisor === 0) ?? 1;
    requireBlock(block);
    if (size % block !== 0) {
      const message =
        `The size of a walsh-hybrid basis is a multiple of its order, ${block}, not ${size}. ` +
        `Try ${block * Math.ceil(size / block)}.`;
      throw new InputError("bad-value", message, { path: ["method", "size"] });
    }
    return walshBlocks(interval, size, block);
  },
  roundSize: (size: number, order = 1): number => order * Math.max(1, Math.ceil(size / order)),
  accuracy: (): number => 1,
  cell(order = 1): Basis {
    requireBlock(order);
    return legendreCell(1);
  },
} satisfies LocalFamily;
