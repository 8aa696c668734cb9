import { readChoice, readCount, readOptions } from "../input.js";

export interface CostOptions {
  /** The default is `direct`. */
  readonly algorithm?: "direct" | "fft";
  /** The default is `dwt`. */
  readonly transform?: "dwt" | "swt";
}

/** Real operations for each input sample of one level. */
export interface OperationCount {
  readonly multiplications: number;
  readonly additions: number;
  /** The length of FFT that makes the two add up to the least. */
  readonly fftLength?: number;
}

/**
 * The arithmetic in one level with filters of length `taps`, as Rioul and Duhamel (1992) count it:
 * split-radix real FFTs, and three multiplications to a complex product. Counts are not times.
 */
export function operationCount(taps: number, options: CostOptions = {}): OperationCount {
  const { algorithm = "direct", transform = "dwt" } = readOptions(options);
  const decimates = readChoice(transform, ["dwt", "swt"], "transform") === "dwt";
  readCount(taps, 2, "taps");
  if (readChoice(algorithm, ["direct", "fft"], "algorithm") === "direct") {
    const outputs = decimates ? 1 : 2;
    return { multiplications: outputs * taps, additions: outputs * (taps - 1) };
  }
  const least = Math.ceil(Math.log2(taps)) - (decimates && taps > 2 ? 1 : 0);
  const counts = Array.from({ length: 10 }, (_, more) => fftCount(taps, least + more, decimates));
  const total = (count: OperationCount): number => count.multiplications + count.additions;
  return counts.reduce((best, count) => (total(count) < total(best) ? count : best));
}

function fftCount(taps: number, power: number, decimates: boolean): OperationCount {
  const fftLength = 2 ** power;
  const block = decimates ? 2 * fftLength - taps + 2 : fftLength - taps + 1;
  const [multiplications, additions] = decimates
    ? [2 * power * fftLength + 8, 2 * (3 * power - 1) * fftLength + 16]
    : [1.5 * (power - 1) * fftLength + 6, 4.5 * (power - 1) * fftLength + 12];
  return { multiplications: multiplications / block, additions: additions / block, fftLength };
}
