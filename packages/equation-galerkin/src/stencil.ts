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
        for (let i = 0; i < side; ) {
          const row = lines[line] + alongLine[i];
          const at = line * side + i;
          if (i + 3 < side && alongLine[i + 3] === alongLine[i]) {
            multiplyFour(entries, row, steps, padded, margin + at, output, at);
            i += 4;
          } else {
            output[at] = multiplyOne(entries, row, steps, padded, margin + at);
            i += 1;
          }
        }
      }
      return output;
    },
  };
}

function multiplyOne(
  entries: Float64Array,
  row: number,
  steps: Int32Array,
  grid: Float64Array,
  at: number,
): number {
  const own = grid[at];
  let sum = entries[row] * own;
  for (let k = 1; k < steps.length; k++) sum += entries[row + k] * (grid[at + steps[k]] - own);
  return sum;
}

/** Four neighbours that share a row, whose entries are then read only once. */
function multiplyFour(
  entries: Float64Array,
  row: number,
  steps: Int32Array,
  grid: Float64Array,
  at: number,
  output: Float64Array,
  to: number,
): void {
  const own0 = grid[at];
  const own1 = grid[at + 1];
  const own2 = grid[at + 2];
  const own3 = grid[at + 3];
  let sum0 = entries[row] * own0;
  let sum1 = entries[row] * own1;
  let sum2 = entries[row] * own2;
  let sum3 = entries[row] * own3;
  for (let k = 1; k < steps.length; k++) {
    const entry = entries[row + k];
    const other = at + steps[k];
    sum0 += entry * (grid[other] - own0);
    sum1 += entry * (grid[other + 1] - own1);
    sum2 += entry * (grid[other + 2] - own2);
    sum3 += entry * (grid[other + 3] - own3);
  }
  output[to] = sum0;
  output[to + 1] = sum1;
  output[to + 2] = sum2;
  output[to + 3] = sum3;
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
