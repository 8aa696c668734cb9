import { InputError } from "@dyadic/core";
import { requireOrder } from "@dyadic/piecewise";

export const MAX_WAVELET_ORDER = 4;

/** A function as a combination of neighbouring B-splines of the next finer level. */
export interface TwoScaleRow {
  /** The index of the first of them. */
  readonly first: number;
  readonly weights: readonly number[];
}

// For each order: the `order - 1` functions of the left end, and last the interior one.

const SPLINES: readonly (readonly number[])[][] = [
  [[1, 1]],
  [
    [2, 1],
    [1, 2, 1],
  ],
  [
    [4, 2],
    [2, 3, 1],
    [1, 3, 3, 1],
  ],
  [
    [8, 4],
    [4, 6, 1.5],
    [2, 5.5, 4, 1],
    [1, 4, 6, 4, 1],
  ],
];

// Each row is the one combination on its support that is orthogonal to the coarse splines. The
// cubic end rows printed by Radunović (2007) are not orthogonal; these are exact.
const WAVELETS: readonly (readonly number[])[][] = [
  [[1, -1]],
  [
    [-12, 11, -6, 1],
    [1, -6, 10, -6, 1],
  ],
  [
    [6864, -8346, 4967, -2083, 406, -14],
    [780, -1949, 3481, -3362, 1618, -319, 11],
    [1, -29, 147, -303, 303, -147, 29, -1],
  ],
  [
    [1136914560, -1655323200, 1321223960, -633094403, 229000092, -46819570, 3456748, -27877],
    [
      113407810560, -310334449720, 409599117799, -442436404716, 314778993806, -131665074668,
      27809640281, -2055920496, 16580004,
    ],
    [
      1228360, -6643465, 26584020, -59678354, 77343956, -58651607, 25047312, -5312796, 392832,
      -3168,
    ],
    [1, -124, 1677, -7904, 18482, -24264, 18482, -7904, 1677, -124, 1],
  ],
];

/** The fewest cells that leave room for an interior wavelet between those of the two ends. */
export function fewestCells(order: number): number {
  return 2 * order - 1;
}

/**
 * The B-splines and the wavelets of a level of `cells` equal cells, in the B-splines of the next.
 * Linear wavelets are scaled as by Lakestani, Razzaghi and Dehghan (2005), the others to a largest
 * weight of 1.
 */
export function twoScaleRows(
  order: number,
  cells: number,
): { splines: TwoScaleRow[]; wavelets: TwoScaleRow[] } {
  requireOrder("spline wavelet", order, 1, MAX_WAVELET_ORDER);
  if (!Number.isInteger(cells) || cells < fewestCells(order)) {
    const least = fewestCells(order);
    const message = `Spline wavelets of order ${order} need ${least} or more cells, not ${cells}.`;
    throw new InputError("bad-value", message);
  }
  const splines = SPLINES[order - 1].map((row) => row.map((weight) => weight / 2 ** (order - 1)));
  const wavelets = WAVELETS[order - 1].map((row) => {
    const scale = order === 2 ? 12 : Math.max(...row.map(Math.abs));
    return row.map((weight) => weight / scale);
  });
  const fineSize = 2 * cells + order - 1;
  return {
    splines: layOut(splines, cells + order - 1, fineSize),
    wavelets: layOut(wavelets, cells, fineSize),
  };
}

function layOut(shapes: number[][], count: number, fineSize: number): TwoScaleRow[] {
  const atEnd = shapes.length - 1;
  return Array.from({ length: count }, (_, k) => {
    const fromRight = count - 1 - k;
    if (k < atEnd) return { first: k, weights: shapes[k] };
    if (fromRight >= atEnd) return { first: 2 * k - atEnd, weights: shapes[atEnd] };
    const weights = [...shapes[fromRight]].reverse();
    return { first: fineSize - fromRight - weights.length, weights };
  });
}
