// Passes of Stockham's self-sorting FFT (Van Loan 1992, "Computational frameworks for the fast
// Fourier transform"). A pass splits `span` interleaved transforms of length `radix * count` into
// `radix * span` interleaved transforms of length `count`.

/** Complex numbers as two arrays. */
export interface Split {
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
}

export function createSplit(length: number): Split {
  return { real: new Float64Array(length), imaginary: new Float64Array(length) };
}

/** `exp(-2πi k / order)` for each `k` below `length`. */
export function rootsOfUnity(order: number, length: number = order): Split {
  const roots = createSplit(length);
  for (let k = 0; k < length; k++) setRoot(roots, k, k, order);
  return roots;
}

/** Stores `exp(-2πi k / order)`. Whole quarter turns are taken out first, so they are exact. */
export function setRoot(target: Split, at: number, k: number, order: number): void {
  const quarters = Math.round((4 * k) / order);
  const angle = (Math.PI * (4 * k - quarters * order)) / (2 * order);
  const sign = quarters & 2 ? -1 : 1;
  const cos = sign * Math.cos(angle);
  const sin = sign * Math.sin(angle);
  target.real[at] = quarters & 1 ? -sin : cos;
  target.imaginary[at] = quarters & 1 ? -cos : -sin;
}

export function radix4(from: Split, to: Split, roots: Split, count: number, span: number): void {
  const { real: xRe, imaginary: xIm } = from;
  const { real: yRe, imaginary: yIm } = to;
  const step = roots.real.length / (4 * count);
  const gap = count * span;
  for (let p = 0; p < count; p++) {
    const w1Re = roots.real[p * step];
    const w1Im = roots.imaginary[p * step];
    const w2Re = roots.real[2 * p * step];
    const w2Im = roots.imaginary[2 * p * step];
    const w3Re = roots.real[3 * p * step];
    const w3Im = roots.imaginary[3 * p * step];
    for (let a = p * span, out = 4 * a, end = a + span; a < end; a++, out++) {
      const b = a + gap;
      const c = b + gap;
      const d = c + gap;
      const evenSumRe = xRe[a] + xRe[c];
      const evenSumIm = xIm[a] + xIm[c];
      const evenGapRe = xRe[a] - xRe[c];
      const evenGapIm = xIm[a] - xIm[c];
      const oddSumRe = xRe[b] + xRe[d];
      const oddSumIm = xIm[b] + xIm[d];
      const oddGapRe = xRe[b] - xRe[d];
      const oddGapIm = xIm[b] - xIm[d];
      yRe[out] = evenSumRe + oddSumRe;
      yIm[out] = evenSumIm + oddSumIm;
      let re = evenGapRe + oddGapIm;
      let im = evenGapIm - oddGapRe;
      yRe[out + span] = re * w1Re - im * w1Im;
      yIm[out + span] = re * w1Im + im * w1Re;
      re = evenSumRe - oddSumRe;
      im = evenSumIm - oddSumIm;
      yRe[out + 2 * span] = re * w2Re - im * w2Im;
      yIm[out + 2 * span] = re * w2Im + im * w2Re;
      re = evenGapRe - oddGapIm;
      im = evenGapIm + oddGapRe;
      yRe[out + 3 * span] = re * w3Re - im * w3Im;
      yIm[out + 3 * span] = re * w3Im + im * w3Re;
    }
  }
}

/** Radix 2 comes last, where `count` is 1 and no roots are needed. */
export function lastRadix2(from: Split, to: Split, span: number): void {
  const { real: xRe, imaginary: xIm } = from;
  const { real: yRe, imaginary: yIm } = to;
  for (let a = 0, b = span; a < span; a++, b++) {
    yRe[a] = xRe[a] + xRe[b];
    yIm[a] = xIm[a] + xIm[b];
    yRe[b] = xRe[a] - xRe[b];
    yIm[b] = xIm[a] - xIm[b];
  }
}

/** Outputs `k` and `radix - k` share their cosine and sine sums, so they are made together. */
export function oddRadix(
  from: Split,
  to: Split,
  roots: Split,
  count: number,
  span: number,
  radix: number,
): void {
  const { real: xRe, imaginary: xIm } = from;
  const { real: yRe, imaginary: yIm } = to;
  const { real: wRe, imaginary: wIm } = roots;
  const order = wRe.length;
  const step = order / (radix * count);
  const gap = count * span;
  for (let p = 0; p < count; p++) {
    for (let k = 0; 2 * k < radix; k++) {
      const mirror = (radix - k) % radix;
      const turn = k * count * step;
      const upRe = wRe[k * p * step];
      const upIm = wIm[k * p * step];
      const downRe = wRe[mirror * p * step];
      const downIm = wIm[mirror * p * step];
      for (let a = p * span, out = radix * a, end = a + span; a < end; a++, out++) {
        let cosRe = xRe[a];
        let cosIm = xIm[a];
        let sinRe = 0;
        let sinIm = 0;
        for (let b = a + gap, c = a + (radix - 1) * gap, root = 0; b < c; b += gap, c -= gap) {
          root += root + turn < order ? turn : turn - order;
          cosRe += wRe[root] * (xRe[b] + xRe[c]);
          cosIm += wRe[root] * (xIm[b] + xIm[c]);
          sinRe -= wIm[root] * (xIm[b] - xIm[c]);
          sinIm += wIm[root] * (xRe[b] - xRe[c]);
        }
        yRe[out + k * span] = (cosRe + sinRe) * upRe - (cosIm + sinIm) * upIm;
        yIm[out + k * span] = (cosRe + sinRe) * upIm + (cosIm + sinIm) * upRe;
        yRe[out + mirror * span] = (cosRe - sinRe) * downRe - (cosIm - sinIm) * downIm;
        yIm[out + mirror * span] = (cosRe - sinRe) * downIm + (cosIm - sinIm) * downRe;
      }
    }
  }
}
