// The two-filter cell of src/cells/cell.ts. A vector holds an even and an odd sample, and `filters`
// points at taps laid out by `arrangeTaps`. Four outputs at a time share each load of the taps.

import { pair, total } from "./lanes";

function product(taps: v128, at: usize): v128 {
  return f64x2.mul(taps, v128.load(at));
}

/** The sums of the lanes of two vectors. */
function fold(first: v128, second: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(first, second, 0, 2), v128.shuffle<f64>(first, second, 1, 3));
}

export function analyse(
  filters: usize,
  taps: usize,
  signal: usize,
  low: usize,
  high: usize,
  count: usize,
): f64 {
  const end = filters + 16 * taps;
  let checksum = f64x2.splat(0);
  for (; count >= 4; count -= 4) {
    let lowTaps = v128.load(filters);
    let highTaps = v128.load(filters, 16);
    let samples = v128.load(signal);
    let low0 = f64x2.mul(lowTaps, samples);
    let high0 = f64x2.mul(highTaps, samples);
    samples = v128.load(signal, 16);
    let low1 = f64x2.mul(lowTaps, samples);
    let high1 = f64x2.mul(highTaps, samples);
    samples = v128.load(signal, 32);
    let low2 = f64x2.mul(lowTaps, samples);
    let high2 = f64x2.mul(highTaps, samples);
    samples = v128.load(signal, 48);
    let low3 = f64x2.mul(lowTaps, samples);
    let high3 = f64x2.mul(highTaps, samples);
    for (let tap = filters + 32, at = signal + 16; tap < end; tap += 32, at += 16) {
      lowTaps = v128.load(tap);
      highTaps = v128.load(tap, 16);
      samples = v128.load(at);
      low0 = f64x2.add(low0, f64x2.mul(lowTaps, samples));
      high0 = f64x2.add(high0, f64x2.mul(highTaps, samples));
      samples = v128.load(at, 16);
      low1 = f64x2.add(low1, f64x2.mul(lowTaps, samples));
      high1 = f64x2.add(high1, f64x2.mul(highTaps, samples));
      samples = v128.load(at, 32);
      low2 = f64x2.add(low2, f64x2.mul(lowTaps, samples));
      high2 = f64x2.add(high2, f64x2.mul(highTaps, samples));
      samples = v128.load(at, 48);
      low3 = f64x2.add(low3, f64x2.mul(lowTaps, samples));
      high3 = f64x2.add(high3, f64x2.mul(highTaps, samples));
    }
    low0 = fold(low0, low1);
    low2 = fold(low2, low3);
    high0 = fold(high0, high1);
    high2 = fold(high2, high3);
    v128.store(low, low0);
    v128.store(low, low2, 16);
    v128.store(high, high0);
    v128.store(high, high2, 16);
    checksum = f64x2.add(checksum, f64x2.add(f64x2.add(low0, low2), f64x2.add(high0, high2)));
    signal += 64;
    low += 32;
    high += 32;
  }
  for (; count > 0; count--, signal += 16, low += 8, high += 8) {
    let lowSum = f64x2.splat(0);
    let highSum = f64x2.splat(0);
    for (let tap = filters, at = signal; tap < end; tap += 32, at += 16) {
      lowSum = f64x2.add(lowSum, product(v128.load(tap), at));
      highSum = f64x2.add(highSum, product(v128.load(tap, 16), at));
    }
    store<f64>(low, total(lowSum));
    store<f64>(high, total(highSum));
    checksum = f64x2.add(checksum, fold(lowSum, highSum));
  }
  return total(checksum);
}

export function synthesise(
  filters: usize,
  taps: usize,
  signal: usize,
  low: usize,
  high: usize,
  count: usize,
): f64 {
  const end = filters + 16 * taps;
  let checksum = f64x2.splat(0);
  for (; count >= 4; count -= 4) {
    let out0 = f64x2.splat(0);
    let out1 = out0;
    let out2 = out0;
    let out3 = out0;
    for (let tap = filters, a = low, d = high; tap < end; tap += 32, a += 8, d += 8) {
      const g = v128.load(tap);
      const h = v128.load(tap, 16);
      out0 = f64x2.add(out0, pair(g, v128.load64_splat(a), h, v128.load64_splat(d)));
      out1 = f64x2.add(out1, pair(g, v128.load64_splat(a, 8), h, v128.load64_splat(d, 8)));
      out2 = f64x2.add(out2, pair(g, v128.load64_splat(a, 16), h, v128.load64_splat(d, 16)));
      out3 = f64x2.add(out3, pair(g, v128.load64_splat(a, 24), h, v128.load64_splat(d, 24)));
    }
    v128.store(signal, out0);
    v128.store(signal, out1, 16);
    v128.store(signal, out2, 32);
    v128.store(signal, out3, 48);
    checksum = f64x2.add(checksum, f64x2.add(f64x2.add(out0, out1), f64x2.add(out2, out3)));
    signal += 64;
    low += 32;
    high += 32;
  }
  for (; count > 0; count--, signal += 16, low += 8, high += 8) {
    let out = f64x2.splat(0);
    for (let tap = filters, a = low, d = high; tap < end; tap += 32, a += 8, d += 8) {
      const g = v128.load(tap);
      const h = v128.load(tap, 16);
      out = f64x2.add(out, pair(g, v128.load64_splat(a), h, v128.load64_splat(d)));
    }
    v128.store(signal, out);
    checksum = f64x2.add(checksum, out);
  }
  return total(checksum);
}
