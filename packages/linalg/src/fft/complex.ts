/** Complex numbers as two arrays. */
export interface Split {
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
}

export function createSplit(length: number): Split {
  return { real: new Float64Array(length), imaginary: new Float64Array(length) };
}

/** Exchanging the real and imaginary parts turns a forward transform into an unscaled inverse. */
export function exchanged({ real, imaginary }: Split): Split {
  return { real: imaginary, imaginary: real };
}

/** `exp(-2πi power(j) / order)` for each `j` below `length`. Whole quarter turns are exact. */
export function rootsOfUnity(order: number, length: number, power = (j: number) => j): Split {
  const roots = createSplit(length);
  for (let j = 0; j < length; j++) {
    const k = power(j);
    const quarters = Math.round((4 * k) / order);
    const angle = (Math.PI * (4 * k - quarters * order)) / (2 * order);
    const sign = quarters & 2 ? -1 : 1;
    const cos = sign * Math.cos(angle);
    const sin = sign * Math.sin(angle);
    roots.real[j] = quarters & 1 ? -sin : cos;
    roots.imaginary[j] = quarters & 1 ? -cos : -sin;
  }
  return roots;
}

/** Entry by entry, for as many entries as there are factors. `to` may be `from`. */
export function modulate(from: Split, factors: Split, to: Split): void {
  const { real: xRe, imaginary: xIm } = from;
  const { real: wRe, imaginary: wIm } = factors;
  const { real: yRe, imaginary: yIm } = to;
  for (let k = 0; k < wRe.length; k++) {
    const re = xRe[k];
    const im = xIm[k];
    yRe[k] = re * wRe[k] - im * wIm[k];
    yIm[k] = re * wIm[k] + im * wRe[k];
  }
}

/** The real and then the imaginary part of each list's first entry, and so on. */
export function interleaved(lists: readonly Split[]): Float64Array {
  const parts = lists.flatMap(({ real, imaginary }) => [real, imaginary]);
  const numbers = new Float64Array(parts.length * parts[0].length);
  parts.forEach((part, first) => {
    for (let k = 0; k < part.length; k++) numbers[first + k * parts.length] = part[k];
  });
  return numbers;
}
