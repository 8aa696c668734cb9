import type { RowCell } from "../cells/cell.js";
import { copy, type ExtensionMode, modulo, type Samples, sampleBeyond } from "../extension.js";
import { refuseOverflow } from "../filtering.js";
import { offsetOf, type Step } from "../step.js";

// One level on row-major planes, with bands aa, ad, da and dd. It filters down the columns by
// combining whole rows, and along each new row while that is in the cache, so nothing is transposed
// and no half-transformed plane is stored. The bits are those of filtering line by line.

export function splitPlane(
  rows: RowCell,
  mode: ExtensionMode,
  down: Step,
  along: Step,
  plane: Samples,
  [aa, ad, da, dd]: readonly Float64Array[],
): void {
  const { ring, output } = rows;
  const taps = ring.length;
  const firstRow = offsetOf(mode, taps) - taps + 1;
  let read = 0;
  for (let k = 0; k < down.bandLength; k++) {
    for (; read < 2 * k + taps; read++) {
      readRow(plane, down.length, firstRow + read, mode, ring[read % taps]);
    }
    refuseOverflow(rows.analyse((2 * k) % taps));
    const [from, to] = [k * along.bandLength, (k + 1) * along.bandLength];
    along.split(output[0], aa.subarray(from, to), ad.subarray(from, to));
    along.split(output[1], da.subarray(from, to), dd.subarray(from, to));
  }
}

function readRow(
  plane: Samples,
  height: number,
  index: number,
  mode: ExtensionMode,
  row: Float64Array,
): void {
  const width = row.length;
  if (index >= 0 && index < height) {
    copy(plane, index * width, row, 0, width);
    return;
  }
  for (let column = 0; column < width; column++) {
    row[column] = sampleBeyond(plane, column, width, height, index, mode);
  }
}

export function mergePlane(
  rows: RowCell,
  mode: ExtensionMode,
  down: Step,
  along: Step,
  [aa, ad, da, dd]: readonly Samples[],
  plane: Float64Array,
): void {
  const { ring, output } = rows;
  const taps = ring.length;
  const delay = taps - 1 - offsetOf(mode, taps);
  const firstRow = (delay >> 1) - taps / 2 + 1;
  let read = 0;
  for (let k = 0, top = -(delay & 1); top < down.length; k++, top += 2) {
    for (; read < k + taps / 2; read++) {
      // Only periodization reaches past the bands.
      const from = modulo(firstRow + read, down.bandLength) * along.bandLength;
      const to = from + along.bandLength;
      const slot = (2 * read) % taps;
      along.merge(aa.subarray(from, to), ad.subarray(from, to), ring[slot]);
      along.merge(da.subarray(from, to), dd.subarray(from, to), ring[slot + 1]);
    }
    refuseOverflow(rows.synthesise((2 * k) % taps));
    for (let row = Math.max(top, 0); row < Math.min(top + 2, down.length); row++) {
      plane.set(output[row - top], row * along.length);
    }
  }
}
