// The cell of line.ts on whole rows, four columns at a time, adding in the same order. `ring` holds
// as many rows as there are taps, `pitch` bytes apart and read from row `oldest` round. The two
// rows of output follow it.

import { pair, total } from "./lanes";

export function analyseRows(
  filters: usize,
  taps: usize,
  ring: usize,
  pitch: usize,
  oldest: usize,
  width: usize,
): f64 {
  const end = filters + 16 * taps;
  const span = taps * pitch;
  let checksum = f64x2.splat(0);
  for (let column = ring; column < ring + 8 * width; column += 32) {
    let lowEven0 = f64x2.splat(0);
    let lowEven1 = lowEven0;
    let lowOdd0 = lowEven0;
    let lowOdd1 = lowEven0;
    let highEven0 = lowEven0;
    let highEven1 = lowEven0;
    let highOdd0 = lowEven0;
    let highOdd1 = lowEven0;
    let row = oldest * pitch;
    for (let tap = filters; tap < end; tap += 32) {
      let first = v128.load(column + row);
      let second = v128.load(column + row, 16);
      let weight = v128.load64_splat(tap);
      lowEven0 = f64x2.add(lowEven0, f64x2.mul(weight, first));
      lowEven1 = f64x2.add(lowEven1, f64x2.mul(weight, second));
      weight = v128.load64_splat(tap, 16);
      highEven0 = f64x2.add(highEven0, f64x2.mul(weight, first));
      highEven1 = f64x2.add(highEven1, f64x2.mul(weight, second));
      row += pitch;
      first = v128.load(column + row);
      second = v128.load(column + row, 16);
      weight = v128.load64_splat(tap, 8);
      lowOdd0 = f64x2.add(lowOdd0, f64x2.mul(weight, first));
      lowOdd1 = f64x2.add(lowOdd1, f64x2.mul(weight, second));
      weight = v128.load64_splat(tap, 24);
      highOdd0 = f64x2.add(highOdd0, f64x2.mul(weight, first));
      highOdd1 = f64x2.add(highOdd1, f64x2.mul(weight, second));
      row = select<usize>(0, row + pitch, row + pitch === span);
    }
    const low = put(column + span, f64x2.add(lowEven0, lowOdd0), f64x2.add(lowEven1, lowOdd1));
    const high = put(
      column + span + pitch,
      f64x2.add(highEven0, highOdd0),
      f64x2.add(highEven1, highOdd1),
    );
    checksum = f64x2.add(checksum, f64x2.add(low, high));
  }
  return total(checksum);
}

export function synthesiseRows(
  filters: usize,
  taps: usize,
  ring: usize,
  pitch: usize,
  oldest: usize,
  width: usize,
): f64 {
  const end = filters + 16 * taps;
  const span = taps * pitch;
  let checksum = f64x2.splat(0);
  for (let column = ring; column < ring + 8 * width; column += 32) {
    let even0 = f64x2.splat(0);
    let even1 = even0;
    let odd0 = even0;
    let odd1 = even0;
    let row = oldest * pitch;
    for (let tap = filters; tap < end; tap += 32) {
      const low0 = v128.load(column + row);
      const low1 = v128.load(column + row, 16);
      row += pitch;
      const high0 = v128.load(column + row);
      const high1 = v128.load(column + row, 16);
      let g = v128.load64_splat(tap);
      let h = v128.load64_splat(tap, 16);
      even0 = f64x2.add(even0, pair(g, low0, h, high0));
      even1 = f64x2.add(even1, pair(g, low1, h, high1));
      g = v128.load64_splat(tap, 8);
      h = v128.load64_splat(tap, 24);
      odd0 = f64x2.add(odd0, pair(g, low0, h, high0));
      odd1 = f64x2.add(odd1, pair(g, low1, h, high1));
      row = select<usize>(0, row + pitch, row + pitch === span);
    }
    const even = put(column + span, even0, even1);
    checksum = f64x2.add(checksum, f64x2.add(even, put(column + span + pitch, odd0, odd1)));
  }
  return total(checksum);
}

/** Stores two vectors, and returns their sum. */
function put(at: usize, first: v128, second: v128): v128 {
  v128.store(at, first);
  v128.store(at, second, 16);
  return f64x2.add(first, second);
}
