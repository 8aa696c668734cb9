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

/** Copies `rows` runs of `count` entries. Runs start a stride apart, in each array its own. */
export function copyRows(
  x: Float64Array,
  xAt: number,
  xStride: number,
  y: Float64Array,
  yAt: number,
  yStride: number,
  rows: number,
  count: number,
): void {
  const isOneRun = xStride === count && yStride === count;
  const run = isOneRun ? rows * count : count;
  for (let i = 0; i < (isOneRun ? 1 : rows); i++) {
    const from = xAt + i * xStride;
    const to = yAt + i * yStride;
    // Making a view costs about as much as moving this many numbers.
    if (run > 32) y.set(run === x.length ? x : x.subarray(from, from + run), to);
    else for (let j = 0; j < run; j++) y[to + j] = x[from + j];
  }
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

/**
 * Adds `factor` times a row-major matrix of `columns` columns, applied to `x`, to `rows` entries
 * of `y`. Four rows at a time share each load of `x` and keep four sums in flight.
 */
export function addMatrixProduct(
  y: Float64Array,
  yAt: number,
  rows: number,
  factor: number,
  matrix: Float64Array,
  x: Float64Array,
  xAt: number,
  columns: number,
): void {
  let row = 0;
  for (; row + 3 < rows; row += 4) {
    let first = 0;
    let second = 0;
    let third = 0;
    let fourth = 0;
    for (let j = 0, at = row * columns; j < columns; j++, at++) {
      const value = x[xAt + j];
      first += matrix[at] * value;
      second += matrix[at + columns] * value;
      third += matrix[at + 2 * columns] * value;
      fourth += matrix[at + 3 * columns] * value;
    }
    y[yAt + row] += factor * first;
    y[yAt + row + 1] += factor * second;
    y[yAt + row + 2] += factor * third;
    y[yAt + row + 3] += factor * fourth;
  }
  for (; row < rows; row++) y[yAt + row] += factor * dot(matrix, row * columns, x, xAt, columns);
}
