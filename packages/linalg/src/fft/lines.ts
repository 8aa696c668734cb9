import {
  createSplit,
  lastRadix2,
  oddRadix,
  radix4,
  rootsOfUnity,
  type Split,
  setRoot,
} from "./passes.js";
import { radix3, radix5 } from "./small-primes.js";

/** The forward transform, in place, of interleaved lines: point `j` of line `l` is at `j * lanes + l`. */
export type LineTransform = (data: Split) => void;

/** Past this prime, Bluestein's convolution is cheaper than a direct pass. */
const largestRadix = 31;

export function lineTransform(size: number, lanes: number): LineTransform {
  const radices: number[] = [];
  let rest = size;
  for (; rest % 4 === 0; rest /= 4) radices.push(4);
  for (let radix = 3; radix <= largestRadix; radix += 2) {
    for (; rest % radix === 0; rest /= radix) radices.push(radix);
  }
  if (rest > 2) return bluestein(size, lanes);
  if (rest === 2) radices.push(2);
  return stockham(size, lanes, radices);
}

/** Exchanging the real and imaginary parts turns a forward transform into an unscaled inverse. */
export function exchanged({ real, imaginary }: Split): Split {
  return { real: imaginary, imaginary: real };
}

function stockham(size: number, lanes: number, radices: readonly number[]): LineTransform {
  const roots = rootsOfUnity(size);
  const scratch = createSplit(size * lanes);
  return (data) => {
    let from = data;
    let count = size;
    let span = lanes;
    for (const radix of radices) {
      const to = from === data ? scratch : data;
      count /= radix;
      if (radix === 4) radix4(from, to, roots, count, span);
      else if (radix === 2) lastRadix2(from, to, span);
      else if (radix === 3) radix3(from, to, roots, count, span);
      else if (radix === 5) radix5(from, to, roots, count, span);
      else oddRadix(from, to, roots, count, span, radix);
      span *= radix;
      from = to;
    }
    if (from !== data) {
      data.real.set(from.real);
      data.imaginary.set(from.imaginary);
    }
  };
}

/** Bluestein 1970, "A linear filtering approach to the computation of discrete Fourier transform". */
function bluestein(size: number, lanes: number): LineTransform {
  const padded = 2 ** Math.ceil(Math.log2(2 * size - 1));
  const transform = lineTransform(padded, lanes);
  const chirp = createSplit(size);
  const filter = createSplit(padded);
  for (let k = 0, square = 0; k < size; k++) {
    setRoot(chirp, k, square, 2 * size);
    square = (square + 2 * k + 1) % (2 * size);
    for (const at of [k, (padded - k) % padded]) {
      filter.real[at] = chirp.real[k] / padded;
      filter.imaginary[at] = -chirp.imaginary[k] / padded;
    }
  }
  (lanes === 1 ? transform : lineTransform(padded, 1))(filter);

  const work = createSplit(padded * lanes);
  return (data) => {
    modulate(data, chirp, lanes, work);
    work.real.fill(0, size * lanes);
    work.imaginary.fill(0, size * lanes);
    transform(work);
    modulate(work, filter, lanes, work);
    transform(exchanged(work));
    modulate(work, chirp, lanes, data);
  };
}

function modulate(from: Split, factors: Split, lanes: number, to: Split): void {
  for (let k = 0; k < factors.real.length; k++) {
    const factorRe = factors.real[k];
    const factorIm = factors.imaginary[k];
    for (let at = k * lanes; at < (k + 1) * lanes; at++) {
      const re = from.real[at];
      const im = from.imaginary[at];
      to.real[at] = re * factorRe - im * factorIm;
      to.imaginary[at] = re * factorIm + im * factorRe;
    }
  }
}
