import { addMultiple, makeReflector, reflect } from "../dense/slices.js";

/**
 * Replaces A by `D⁻¹ A D`, with rows and columns of like size, and multiplies `scales` by D
 * (Parlett and Reinsch 1969, "Balancing a matrix for calculation of eigenvalues and eigenvectors").
 */
export function balance(a: Float64Array, size: number, scales?: Float64Array): void {
  for (let changed = true; changed; ) {
    changed = false;
    for (let i = 0; i < size; i++) {
      // Counting the diagonal spares nearly triangular matrices a scaling that spoils their vectors.
      let column = 0;
      let row = 0;
      for (let j = 0; j < size; j++) {
        column += Math.abs(a[j * size + i]);
        row += Math.abs(a[i * size + j]);
      }
      if (column === 0 || row === 0) continue;
      let factor = 1;
      while (2 * column * factor < row / factor) factor *= 2;
      while (column * factor > (2 * row) / factor) factor /= 2;
      if (!(column * factor + row / factor < 0.95 * (column + row))) continue;
      for (let j = 0; j < size; j++) {
        if (j === i) continue;
        a[j * size + i] *= factor;
        a[i * size + j] /= factor;
      }
      if (scales) scales[i] *= factor;
      changed = true;
    }
  }
}

/** Replaces A by the upper Hessenberg `Qᵀ A Q`, and multiplies `vectors` by Q. */
export function reduceToHessenberg(a: Float64Array, size: number, vectors?: Float64Array): void {
  let work: Float64Array | undefined;
  for (let k = 1; k < size - 1; k++) {
    let reduced = true;
    for (let i = k + 1; i < size && reduced; i++) reduced = a[i * size + k - 1] === 0;
    if (reduced) continue;

    // The reflector, then the sums of rows that it weights.
    work ??= new Float64Array(2 * size);
    const count = size - k;
    for (let i = k; i < size; i++) {
      work[i] = a[i * size + k - 1];
      a[i * size + k - 1] = 0;
    }
    a[k * size + k - 1] = makeReflector(work, k, count);
    work.fill(0, size);
    for (let i = k; i < size; i++) addMultiple(work, size, work[i], a, i * size + k, count);
    for (let i = k; i < size; i++) addMultiple(a, i * size + k, -2 * work[i], work, size, count);
    for (let i = 0; i < size; i++) {
      reflect(a, i * size + k, work, k, count);
      if (vectors) reflect(vectors, i * size + k, work, k, count);
    }
  }
}
