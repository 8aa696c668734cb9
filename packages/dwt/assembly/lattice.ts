// The lattice of src/cells/lattice.ts, four turns to a pass. The lanes of a vector work on the two
// halves of the block, so that a delay is only a change of register. `numbers` points at the two
// scales and then the tangents. Each stream takes `count + turns - 1` steps from the address given
// for it, and the first `turns - 1` of them make rubbish.

import { total } from "./lanes";

/** From the streams x and y interleaved in `pairs` to each on its own. */
export function analyseLattice(
  numbers: usize,
  turns: usize,
  scratch: usize,
  pairs: usize,
  xs: usize,
  ys: usize,
  count: usize,
): f64 {
  return inline.always(passes(true, numbers, turns, scratch, pairs, xs, ys, count));
}

/** The other way, with y before x in each pair. */
export function synthesiseLattice(
  numbers: usize,
  turns: usize,
  scratch: usize,
  pairs: usize,
  xs: usize,
  ys: usize,
  count: usize,
): f64 {
  return inline.always(passes(false, numbers, turns, scratch, pairs, xs, ys, count));
}

function passes(
  splits: bool,
  numbers: usize,
  turns: usize,
  scratch: usize,
  pairs: usize,
  xs: usize,
  ys: usize,
  count: usize,
): f64 {
  const half = count / 2;
  const end = scratch + 32 * (count - half + turns - 1);
  if (turns === 4) {
    return inline.always(pass(splits, true, true, numbers, scratch, end, pairs, xs, ys, half));
  }
  inline.always(pass(splits, true, false, numbers, scratch, end, pairs, xs, ys, half));
  for (numbers += 32; turns > 8; turns -= 4, numbers += 32) {
    middlePass(numbers, scratch, end);
  }
  return inline.always(pass(splits, false, true, numbers, scratch, end, pairs, xs, ys, half));
}

function middlePass(numbers: usize, scratch: usize, end: usize): void {
  inline.always(pass(false, false, false, numbers, scratch, end, 0, 0, 0, 0));
}

/** Inlining makes the three flags constants. Between passes the streams wait in `scratch`. */
function pass(
  splits: bool,
  isFirst: bool,
  isLast: bool,
  numbers: usize,
  scratch: usize,
  end: usize,
  pairs: usize,
  xs: usize,
  ys: usize,
  half: usize,
): f64 {
  const xScale = v128.load64_splat(numbers);
  const yScale = v128.load64_splat(numbers, 8);
  const t0 = v128.load64_splat(numbers, 16);
  const t1 = v128.load64_splat(numbers, 24);
  const t2 = v128.load64_splat(numbers, 32);
  const t3 = v128.load64_splat(numbers, 40);
  let checksum = f64x2.splat(0);
  // What each turn takes for x: the turn before made it one step ago.
  let x0 = checksum;
  let x1 = checksum;
  let x2 = checksum;
  let x3 = checksum;
  for (; scratch < end; scratch += 32, pairs += 16, xs += 8, ys += 8) {
    let y0: v128;
    if (!isFirst) {
      y0 = v128.load(scratch, 16);
    } else if (splits) {
      const early = v128.load(pairs);
      const late = v128.load(pairs + 16 * half);
      x0 = f64x2.mul(xScale, v128.shuffle<f64>(early, late, 0, 2));
      y0 = f64x2.mul(yScale, v128.shuffle<f64>(early, late, 1, 3));
    } else {
      x0 = f64x2.mul(xScale, loadApart(xs, 8 * half));
      y0 = f64x2.mul(yScale, loadApart(ys, 8 * half));
    }
    const y1 = minus(y0, t0, x0);
    const y2 = minus(y1, t1, x1);
    const y3 = minus(y2, t2, x2);
    const y = minus(y3, t3, x3);
    const x = plus(x3, t3, y3);
    x3 = plus(x2, t2, y2);
    x2 = plus(x1, t1, y1);
    x1 = plus(x0, t0, y0);
    if (!isFirst) x0 = v128.load(scratch);
    if (isLast) checksum = f64x2.add(checksum, f64x2.add(x, y));
    if (!isLast) {
      v128.store(scratch, x);
      v128.store(scratch, y, 16);
    } else if (splits) {
      storeApart(xs, 8 * half, x);
      storeApart(ys, 8 * half, y);
    } else {
      v128.store(pairs, v128.shuffle<f64>(y, x, 0, 2));
      v128.store(pairs + 16 * half, v128.shuffle<f64>(y, x, 1, 3));
    }
  }
  return total(checksum);
}

function plus(a: v128, factor: v128, b: v128): v128 {
  return f64x2.add(a, f64x2.mul(factor, b));
}

function minus(a: v128, factor: v128, b: v128): v128 {
  return f64x2.sub(a, f64x2.mul(factor, b));
}

function loadApart(at: usize, gap: usize): v128 {
  return v128.load64_lane(at + gap, v128.load64_zero(at), 1);
}

function storeApart(at: usize, gap: usize, lanes: v128): void {
  v128.store64_lane(at, lanes, 0);
  v128.store64_lane(at + gap, lanes, 1);
}
