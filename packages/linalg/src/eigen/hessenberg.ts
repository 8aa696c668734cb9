import { makeReflector, reflect, reflectRows } from "../dense/orthogonal.js";

/**
 * Replaces A by `D⁻¹ A D`, with rows and columns of like size, and multiplies `scales` by D
 * (Parlett and Reinsch 1969, "Balancing a matrix for calculation of eigenvalues and eigenvectors").
 * Without `scales`, only the eigenvalues are preserved.
 */
export function balance(a: Float64Array, size: number, scales?: Float64Array): void {
  for (let changed = true; changed; ) {
    changed = false;
    for (let i = 0; i < size; i++) {
      let column = 0;
      let row = 0;
      for (let j = 0; j < size; j++) {
        // Counting the diagonal spares a nearly triangular matrix a scaling that spoils its vectors.
        if (j === i && !scales) continue;
        column += Math.abs(a[j * size + i]);
        row += Math.abs(a[i * size + j]);
      }
      if (column === 0 || row === 0) {
        if (!scales && column !== row) {
          isolate(a, size, i);
          changed = true;
        }
        continue;
      }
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

/** Where a row or column is empty off the diagonal, its partner has no effect on the eigenvalues. */
function isolate(a: Float64Array, size: number, i: number): void {
  for (let j = 0; j < size; j++) {
    if (j === i) continue;
    a[j * size + i] = 0;
    a[i * size + j] = 0;
  }
}

/** Replaces A by the upper Hessenberg `Qᵀ A Q`, and multiplies `vectors` by Q. */
export function reduceToHessenberg(a: Float64Array, size: number, vectors?: Float64Array): void {
  let v: Float64Array | undefined;
  let work: Float64Array | undefined;
  for (let k = 1; k < size - 1; k++) {
    let reduced = true;
    for (let i = k + 1; i < size && reduced; i++) reduced = a[i * size + k - 1] === 0;
    if (reduced) continue;

    v ??= new Float64Array(size);
    work ??= new Float64Array(size);
    const count = size - k;
    for (let i = k; i < size; i++) {
      v[i] = a[i * size + k - 1];
      a[i * size + k - 1] = 0;
    }
    a[k * size + k - 1] = makeReflector(v, k, count);
    reflectRows({ rows: size, columns: size, data: a }, k, v, work);
    for (let i = 0; i < size; i++) {
      reflect(a, i * size + k, v, k, count);
      if (vectors) reflect(vectors, i * size + k, v, k, count);
    }
  }
}
