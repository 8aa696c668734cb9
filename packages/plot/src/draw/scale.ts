import type { Interval } from "@dyadic/core";

export interface Tick {
  readonly value: number;
  readonly label: string;
}

/** What an axis spans. The first end is at the left or the bottom. */
export interface Span {
  readonly range: Interval;
  readonly log?: boolean;
}

/** Beyond these, the arithmetic of a scale would overflow. */
const LARGEST = 1e300;
const SMALLEST = 1e-300;

export function isShown(value: number, log = false): boolean {
  return Math.abs(value) <= LARGEST && (!log || value >= SMALLEST);
}

/** The least and greatest of the values that can be shown, moved apart if they nearly coincide. */
export function extent(lists: Iterable<ArrayLike<number>>, log = false): Interval {
  let [low, high] = [Infinity, -Infinity];
  for (const list of lists) {
    for (let i = 0; i < list.length; i++) {
      if (!isShown(list[i], log)) continue;
      low = Math.min(low, list[i]);
      high = Math.max(high, list[i]);
    }
  }
  if (low > high) return log ? [1, 10] : [0, 1];
  if (high - low > Math.max(1e-11 * Math.abs(high), SMALLEST)) return [low, high];
  if (log) return [low / 2, high * 2];
  const margin = Math.abs(high) > SMALLEST ? Math.abs(high) / 10 : 1;
  return [low - margin, high + margin];
}

/** A little more than a range, so that curves stay clear of the frame. */
export function padded([low, high]: Interval, log = false): Interval {
  if (!log) return [low - (high - low) / 20, high + (high - low) / 20];
  const factor = Math.min(10, Math.exp((Math.log(high) - Math.log(low)) / 20));
  return [low / factor, high * factor];
}

/** Maps a span onto the pixels from `start` to `end`. */
export function scale({ range, log }: Span, start: number, end: number): (value: number) => number {
  const warp = log ? Math.log : (value: number): number => value;
  const [from, to] = range.map((value) => warp(value));
  return (value) => start + ((warp(value) - from) / (to - from)) * (end - start);
}

function superscript(exponent: number): string {
  return [...String(exponent)].map((c) => (c === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(c)])).join("");
}

/** A number as it is printed: with a true minus, and a power of ten if it is far from 1. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "unknown" : value > 0 ? "∞" : "−∞";
  const size = Number(Math.abs(value).toPrecision(digits));
  const sign = value < 0 ? "−" : "";
  if (size === 0 || (size >= 1e-3 && size < 1e6)) return sign + size;
  const [mantissa, exponent] = size.toExponential().split("e");
  return `${sign}${mantissa === "1" ? "" : `${mantissa}×`}10${superscript(Number(exponent))}`;
}

/** The least of 1, 2 or 5 times a power of ten that is `rough` or more. */
export function roundStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 5].find((factor) => factor * power >= rough * (1 - 1e-9)) ?? 10);
}

function multiples(low: number, high: number, step: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  const count = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length: count }, (_, i) => (first + i) * step);
}

function linearValues(low: number, high: number, most: number): number[] {
  const values = multiples(low, high, roundStep((high - low) / most));
  return values.length >= 2 ? values : linearValues(low, high, most + 1);
}

/** Round values within a span; about `most` of them at most. */
export function ticks({ range, log }: Span, most: number): Tick[] {
  const [low, high] = [Math.min(...range), Math.max(...range)];
  const labelled = (value: number): Tick => ({ value, label: formatNumber(value, 14) });
  if (!log || high < 5 * low) return linearValues(low, high, most).map(labelled);
  const [first, last] = [Math.log10(low), Math.log10(high)];
  if (last - first > 3) {
    const exponents = multiples(first, last, Math.ceil((last - first) / most));
    return exponents.map((n) => ({ value: 10 ** n, label: n ? `10${superscript(n)}` : "1" }));
  }
  const factors = 3 * (last - first) <= most + 1 || last - first < 2 ? [1, 2, 5] : [1];
  return multiples(Math.floor(first), last, 1)
    .flatMap((exponent) => factors.map((factor) => factor * 10 ** exponent))
    .filter((value) => value >= low && value <= high)
    .map(labelled);
}
