export function dot(x: Float64Array, y: Float64Array): number {
  let even = 0;
  let odd = 0;
  const last = x.length - 1;
  for (let i = 0; i < last; i += 2) {
    even += x[i] * y[i];
    odd += x[i + 1] * y[i + 1];
  }
  return even + odd + (last % 2 === 0 ? x[last] * y[last] : 0);
}

export function norm(x: Float64Array): number {
  return Math.sqrt(dot(x, x));
}

export function addScaled(target: Float64Array, factor: number, x: Float64Array): void {
  for (let i = 0; i < x.length; i++) target[i] += factor * x[i];
}

export function scale(x: Float64Array, factor: number): void {
  for (let i = 0; i < x.length; i++) x[i] *= factor;
}
