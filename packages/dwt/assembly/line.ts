// The two-filter cell of src/cells/cell.ts. A vector holds an even and an odd sample, and `filters`
// points at taps laid out by `arrangeTaps`. Analysis may run 3 outputs past the end of its windows,
// and synthesis 3 pairs before the start of its signal.

import { pair, total } from "./lanes";

/** The sums of the lanes of two vectors. */
function fold(first: v128, second: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(first, second, 0, 2), v128.shuffle<f64>(first, second, 1, 3));
}

/** Four outputs at a time share each load of the taps. */
export function analyse(
  filters: usize,
  taps: usize,
  signal: usize,
  low: usize,
  high: usize,
  count: usize,
): f64 {
  const end = filters + 16 * taps;
  for (let k: usize = 0; k < 8 * count; k += 32) {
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
    v128.store(low + k, low0);
    v128.store(low + k, low2, 16);
    v128.store(high + k, high0);
    v128.store(high + k, high2, 16);
    signal += 64;
  }
  return sum(low, count) + sum(high, count);
}

export function synthesise(
  filters: usize,
  taps: usize,
  signal: usize,
  low: usize,
  high: usize,
  count: usize,
): f64 {
  const end = signal + 16 * count;
  // The first pass takes the pairs of taps that are left over from fours.
  const first: usize = ((taps / 2 - 1) % 4) + 1;
  if (first === 1) {
    inline.always(pass(1, false, filters, low, high, signal, end));
  } else if (first === 2) {
    inline.always(pass(2, false, filters, low, high, signal, end));
  } else if (first === 3) {
    inline.always(pass(3, false, filters, low, high, signal, end));
  } else {
    inline.always(pass(4, false, filters, low, high, signal, end));
  }
  for (let done: usize = first; done < taps / 2; done += 4) {
    inline.always(pass(4, true, filters + 32 * done, low + 8 * done, high + 8 * done, signal, end));
  }
  return sum(signal, 2 * count);
}

/**
 * Applies `n` pairs of taps, held in registers, in transposed form: each coefficient is loaded once,
 * and the partial sums move from s0 to s2. Inlining makes `n` and `adds` constants.
 */
function pass(
  n: i32,
  adds: bool,
  filters: usize,
  low: usize,
  high: usize,
  out: usize,
  end: usize,
): void {
  const g0 = v128.load(filters);
  const h0 = v128.load(filters, 16);
  const g1 = v128.load(filters, 32);
  const h1 = v128.load(filters, 48);
  const g2 = v128.load(filters, 64);
  const h2 = v128.load(filters, 80);
  const g3 = v128.load(filters, 96);
  const h3 = v128.load(filters, 112);
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  const gap = high - low;
  for (let at = out - 16 * (n - 1); at < end; at += 16, low += 8) {
    const a = v128.load64_splat(low);
    const d = v128.load64_splat(low + gap);
    if (n === 4) v128.store(at, f64x2.add(s2, pair(g3, a, h3, d)));
    if (n >= 3) s2 = f64x2.add(s1, pair(g2, a, h2, d));
    if (n >= 2) s1 = f64x2.add(s0, pair(g1, a, h1, d));
    s0 = pair(g0, a, h0, d);
    if (adds) s0 = f64x2.add(v128.load(at, 48), s0);
    if (n < 4) v128.store(at, n === 1 ? s0 : n === 2 ? s1 : s2);
  }
}

function sum(at: usize, count: usize): f64 {
  const end = at + 8 * count;
  let first = f64x2.splat(0);
  let second = first;
  let third = first;
  let fourth = first;
  for (; at + 64 <= end; at += 64) {
    first = f64x2.add(first, v128.load(at));
    second = f64x2.add(second, v128.load(at, 16));
    third = f64x2.add(third, v128.load(at, 32));
    fourth = f64x2.add(fourth, v128.load(at, 48));
  }
  let result = total(f64x2.add(f64x2.add(first, second), f64x2.add(third, fourth)));
  for (; at < end; at += 8) {
    result += load<f64>(at);
  }
  return result;
}
