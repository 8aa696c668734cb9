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

/** Turns the slice `x` into a unit `v` for which `(I - 2 v vᵀ) x = (result, 0, …, 0)`. */
export function makeReflector(x: Float64Array, at: number, count: number): number {
  const scale = sumOfMagnitudes(x, at, count);
  if (scale === 0) return 0;
  for (let i = 0; i < count; i++) x[at + i] /= scale;
  const norm = Math.sqrt(dot(x, at, x, at, count));
  const image = x[at] > 0 ? -norm : norm;
  x[at] -= image;
  const length = Math.sqrt(-2 * image * x[at]);
  for (let i = 0; i < count; i++) x[at + i] /= length;
  return image * scale;
}

/** `x = (I - 2 v vᵀ) x` */
export function reflect(
  x: Float64Array,
  xAt: number,
  v: Float64Array,
  vAt: number,
  count: number,
): void {
  addMultiple(x, xAt, -2 * dot(v, vAt, x, xAt, count), v, vAt, count);
}
