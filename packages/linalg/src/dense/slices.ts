// Operations on `count` consecutive entries of flat arrays. They check nothing.

export function dot(
  x: Float64Array,
  xAt: number,
  y: Float64Array,
  yAt: number,
  count: number,
): number {
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < count; i += 2) {
    even += x[xAt + i] * y[yAt + i];
    odd += x[xAt + i + 1] * y[yAt + i + 1];
  }
  return i < count ? even + odd + x[xAt + i] * y[yAt + i] : even + odd;
}

/** `y += factor * x` */
export function addMultiple(
  y: Float64Array,
  yAt: number,
  factor: number,
  x: Float64Array,
  xAt: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) y[yAt + i] += factor * x[xAt + i];
}

export function swap(x: Float64Array, first: number, second: number, count: number): void {
  for (let i = 0; i < count; i++) {
    const kept = x[first + i];
    x[first + i] = x[second + i];
    x[second + i] = kept;
  }
}

export function sumOfMagnitudes(x: Float64Array, at: number, count: number): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += Math.abs(x[at + i]);
  return sum;
}
