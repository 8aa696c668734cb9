import { addMultiple, dot } from "@dyadic/linalg";

export function scale(x: Float64Array, factor: number): void {
  for (let i = 0; i < x.length; i++) x[i] *= factor;
}

// With many modes these two loops are most of the work. Four vectors at a time share each load.

/** Adds a combination of `vectors` to `sum`. */
export function addCombination(
  sum: Float64Array,
  vectors: readonly Float64Array[],
  weights: Float64Array,
): Float64Array {
  let k = 0;
  for (; k + 3 < weights.length; k += 4) {
    const [a, b, c, d] = vectors.slice(k, k + 4);
    const [p, q, r, s] = [weights[k], weights[k + 1], weights[k + 2], weights[k + 3]];
    if (p === 0 && q === 0 && r === 0 && s === 0) continue;
    for (let i = 0; i < sum.length; i++) sum[i] += p * a[i] + q * b[i] + (r * c[i] + s * d[i]);
  }
  for (; k < weights.length; k++) addMultiple(sum, weights[k], vectors[k]);
  return sum;
}

/** One pass of Gram-Schmidt against orthonormal vectors. Gives the overlaps that it removed. */
export function removeOverlaps(vector: Float64Array, basis: readonly Float64Array[]): Float64Array {
  const overlaps = new Float64Array(basis.length);
  let k = 0;
  for (; k + 3 < basis.length; k += 4) {
    const [a, b, c, d] = basis.slice(k, k + 4);
    let p = 0;
    let q = 0;
    let r = 0;
    let s = 0;
    for (let i = 0; i < vector.length; i++) {
      const value = vector[i];
      p += value * a[i];
      q += value * b[i];
      r += value * c[i];
      s += value * d[i];
    }
    for (let i = 0; i < vector.length; i++)
      vector[i] -= p * a[i] + q * b[i] + (r * c[i] + s * d[i]);
    overlaps.set([p, q, r, s], k);
  }
  for (; k < basis.length; k++) {
    overlaps[k] = dot(vector, basis[k]);
    addMultiple(vector, -overlaps[k], basis[k]);
  }
  return overlaps;
}
