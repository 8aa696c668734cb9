import { requireDyadicSize } from "@dyadic/piecewise";

/**
 * The fast Walsh transform in Paley order: entry `k` of the result is the sum of the values, each
 * times the sign of Walsh function `k` on its cell. The matrix is symmetric and its square is the
 * length, so the same call takes coefficients to cell values.
 */
export function walshTransform(values: ArrayLike<number>): Float64Array {
  requireDyadicSize("walsh", values.length);
  return transformBlocks(values, values.length);
}

/** The transform of each run of `block` values, a power of two. */
export function transformBlocks(values: ArrayLike<number>, block: number): Float64Array {
  // Paley order is Hadamard's with the bits of the index reversed.
  const result = new Float64Array(values.length);
  let reversed = 0;
  for (let i = 0; i < block; i++) {
    for (let start = 0; start < result.length; start += block) {
      result[start + reversed] = values[start + i];
    }
    let bit = block >> 1;
    for (; reversed & bit; bit >>= 1) reversed ^= bit;
    reversed |= bit;
  }
  for (let half = 1; half < block; half *= 2) {
    for (let start = 0; start < result.length; start += 2 * half) {
      for (let i = start; i < start + half; i++) {
        const other = result[i + half];
        result[i + half] = result[i] - other;
        result[i] += other;
      }
    }
  }
  return result;
}
