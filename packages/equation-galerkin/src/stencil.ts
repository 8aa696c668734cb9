import { ravel, unravel } from "./grid.js";

/**
 * A matrix on a grid. A row holds its sum, then its entries at `offsets`. Applying it to
 * differences keeps constants exactly in the kernel of the derivatives, so that rounding grows
 * like the number of cells and not like its square.
 */
export interface Stencil {
  /** Steps from a row's own place to those of its other entries, along each axis. */
  readonly offsets: readonly (readonly number[])[];
  readonly entries: Float64Array;
  /** Rows stored along each axis. Where the grid has more, the middle one is repeated. */
  readonly stored: number;
}

export interface StencilProduct {
  /** The grid to multiply. */
  readonly input: Float64Array;
  /** Multiplies `input`, and returns a grid that the next call overwrites. */
  multiply(): Float64Array;
}

export function stencilProduct(
  { offsets, entries, stored }: Stencil,
  side: number,
  dimension: number,
): StencilProduct {
  const steps = Int32Array.from([0, ...offsets.map((offset) => ravel(offset, side))]);
  const middle = stored >> 1;
  const storedRow = (i: number): number => Math.min(i, Math.max(middle, i - (side - stored)));
  const alongLine = Int32Array.from({ length: side }, (_, i) => storedRow(i) * steps.length);
  const lines = Int32Array.from(
    { length: side ** (dimension - 1) },
    (_, line) => ravel(unravel(line * side, side, dimension).map(storedRow), stored) * steps.length,
  );
  // Steps that leave the grid have zero entries, and the margins keep them inside the array.
  const margin = Math.max(...steps);
  const output = new Float64Array(side ** dimension);
  const padded = new Float64Array(output.length + 2 * margin);
  return {
    input: padded.subarray(margin, margin + output.length),
    multiply() {
      for (let line = 0; line < lines.length; line++) {
        multiplyLine(entries, lines[line], alongLine, steps, padded, margin, output, line * side);
      }
      return output;
    },
  };
}

function multiplyLine(
  entries: Float64Array,
  firstRow: number,
  alongLine: Int32Array,
  steps: Int32Array,
  padded: Float64Array,
  margin: number,
  output: Float64Array,
  start: number,
): void {
  const width = steps.length;
  for (let i = 0; i < alongLine.length; i++) {
    const row = firstRow + alongLine[i];
    const at = margin + start + i;
    const own = padded[at];
    let sum = entries[row] * own;
    // Offsets come in opposite pairs, so their number is even.
    for (let k = 1; k < width; k += 2) {
      sum +=
        entries[row + k] * (padded[at + steps[k]] - own) +
        entries[row + k + 1] * (padded[at + steps[k + 1]] - own);
    }
    output[start + i] = sum;
  }
}

/** The largest ratio of the sum of a row's magnitudes to its diagonal entry, off the boundary. */
export function gershgorinBound({ offsets, entries, stored }: Stencil, dimension: number): number {
  const width = offsets.length + 1;
  const inner = stored - 2;
  let bound = 1;
  for (let line = 0; line < inner ** (dimension - 1); line++) {
    const first = ravel(
      unravel(line * inner, inner, dimension).map((i) => i + 1),
      stored,
    );
    for (let row = first * width; row < (first + inner) * width; row += width) {
      let diagonal = entries[row];
      let others = 0;
      for (let k = 1; k < width; k++) {
        diagonal -= entries[row + k];
        others += Math.abs(entries[row + k]);
      }
      bound = Math.max(bound, 1 + others / Math.abs(diagonal));
    }
  }
  return bound;
}
