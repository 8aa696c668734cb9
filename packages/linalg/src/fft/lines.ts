import { copyRows } from "../dense/slices.js";
import { createSplit, exchanged, modulate, rootsOfUnity } from "./complex.js";
import { type AxisTransform, lineStart, longestLine, radicesOf, stockham } from "./stockham.js";

/** For a tensor of `size` points, whose lines have `length` points that lie `stride` apart. */
export function axisTransform(size: number, length: number, stride: number): AxisTransform {
  const radices = radicesOf(length);
  if (radices !== undefined && length <= longestLine) return stockham(size, radices, stride);
  const transform = radices === undefined ? bluestein(length) : fourStep(length, radices);
  if (size === length) return transform;

  const work = createSplit(length);
  return ({ real, imaginary }, scale) => {
    for (let line = 0; line < size / length; line++) {
      const start = lineStart(line, length, stride);
      copyRows(real, start, stride, work.real, 0, 1, length, 1);
      copyRows(imaginary, start, stride, work.imaginary, 0, 1, length, 1);
      transform(work, scale);
      copyRows(work.real, 0, 1, real, start, stride, length, 1);
      copyRows(work.imaginary, 0, 1, imaginary, start, stride, length, 1);
    }
  };
}

/** A long line as a matrix of few rows (Bailey 1990, "FFTs in external or hierarchical memory"). */
function fourStep(length: number, radices: readonly number[]): AxisTransform {
  let [rows, taken] = [1, 0];
  while (length > rows * longestLine) rows *= radices[taken++];
  const columns = length / rows;
  const down = stockham(length, radices.slice(0, taken), columns);
  const across = stockham(length, radices.slice(taken), 1);
  const twiddles = rootsOfUnity(length, length, (j) => Math.floor(j / columns) * (j % columns));
  const work = createSplit(length);
  return (data, scale) => {
    down(data, 1);
    modulate(data, twiddles, work);
    across(work, scale);
    const { real, imaginary } = work;
    for (let j = 0, to = 0; j < columns; j++) {
      for (let from = j; from < length; from += columns, to++) {
        data.real[to] = real[from];
        data.imaginary[to] = imaginary[from];
      }
    }
  };
}

/** Bluestein 1970, "A linear filtering approach to the computation of discrete Fourier transform". */
function bluestein(length: number): AxisTransform {
  const padded = 2 ** Math.ceil(Math.log2(2 * length - 1));
  const transform = axisTransform(padded, padded, 1);
  // The square of k, by two halves of k, since the whole could pass 2^53.
  const square = (k: number): number => ((k * (k >> 8)) % (2 * length)) * 256 + k * (k & 255);
  const chirp = rootsOfUnity(2 * length, length, (k) => square(k) % (2 * length));
  const filter = createSplit(padded);
  for (let k = 0; k < length; k++) {
    for (const at of [k, (padded - k) % padded]) {
      filter.real[at] = chirp.real[k];
      filter.imaginary[at] = -chirp.imaginary[k];
    }
  }
  transform(filter, 1 / padded);

  const work = createSplit(padded);
  return (data, scale) => {
    modulate(data, chirp, work);
    work.real.fill(0, length);
    work.imaginary.fill(0, length);
    transform(work, 1);
    modulate(work, filter, work);
    transform(exchanged(work), scale);
    modulate(work, chirp, data);
  };
}
