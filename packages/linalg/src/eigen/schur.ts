import { checkSweeps } from "../checks.js";
import { powerOfTwoNear } from "../dense/matrix.js";

/**
 * Iterates a Hessenberg matrix until its diagonal blocks have at most two rows (Francis 1962, "The
 * QR transformation, part 2"). Without `vectors`, only those blocks are kept up to date. With
 * them, the matrix becomes a real Schur form, and they take up the transformations.
 */
export function iterateToSchur(h: Float64Array, size: number, vectors?: Float64Array): void {
  let sweeps = 0;
  for (let last = size - 1; last > 0; ) {
    const first = deflate(h, size, last, sweeps);
    if (first >= last - 1) {
      last = first - 1;
      sweeps = 0;
    } else {
      checkSweeps(++sweeps, size);
      sweep(h, size, first, last, sweeps % 10 === 0, vectors);
    }
  }
}

/** Zeroes the lowest negligible subdiagonal entry, and returns the first row of the block below. */
function deflate(h: Float64Array, size: number, last: number, sweeps: number): number {
  for (let k = last; k > 0; k--) {
    const at = k * size + k;
    let beside = Math.abs(h[at]) + Math.abs(h[at - size - 1]);
    if (beside === 0 || sweeps > 30) {
      // A diagonal at or near zero sets no scale, so the neighbouring subdiagonal entries do.
      if (k > 1) beside += Math.abs(h[at - size - 2]);
      if (k < last) beside += Math.abs(h[at + size]);
    }
    if (Math.abs(h[at - 1]) <= Number.EPSILON * beside + 1e-290) {
      h[at - 1] = 0;
      return k;
    }
  }
  return 0;
}

/** One double-shift step: a bulge is made at the top of the block and chased off its bottom. */
function sweep(
  h: Float64Array,
  size: number,
  first: number,
  last: number,
  exceptional: boolean,
  vectors?: Float64Array,
): void {
  // The shifts are the roots of (s - a)(s - d) = b c.
  const corner = last * size + last;
  let a = h[corner - size - 1];
  let b = h[corner - size];
  let c = h[corner - 1];
  let d = h[corner];
  if (exceptional) {
    // Shifts unrelated to the matrix's symmetry break a cycle.
    c = Math.abs(c) + Math.abs(h[corner - size - 2]);
    b = -0.4375 * c;
    d += 0.75 * c;
    a = d;
  }
  const top = first * size + first;
  const scale = Math.abs(h[top] - a) + Math.abs(h[top + size]) + Math.abs(c);
  const below = h[top + size] / scale;
  let x = ((h[top] - a) / scale) * (h[top] - d) - b * (c / scale) + below * h[top + 1];
  let y = below * (h[top] - a + (h[top + size + 1] - d));
  let z = below * h[top + 2 * size + 1];

  const firstRow = vectors ? 0 : first;
  const lastColumn = vectors ? size - 1 : last;
  for (let k = first; k < last; k++) {
    const three = k + 1 < last;
    const bulge = k * size + k - 1;
    if (k > first) {
      x = h[bulge];
      y = h[bulge + size];
      z = three ? h[bulge + 2 * size] : 0;
    }
    const sum = Math.abs(x) + Math.abs(y) + Math.abs(z);
    if (sum === 0) continue;
    x /= sum;
    y /= sum;
    z /= sum;
    const image = (x > 0 ? -1 : 1) * Math.sqrt(x * x + y * y + z * z);
    if (k > first) {
      h[bulge] = image * sum;
      h[bulge + size] = 0;
      if (three) h[bulge + 2 * size] = 0;
    }
    const weight = (image - x) / image;
    const v1 = y / (x - image);
    const v2 = z / (x - image);
    const rows = Math.min(last, k + 3) - firstRow + 1;
    reflectLines(h, k * size + k, size, 1, lastColumn - k + 1, three, weight, v1, v2);
    reflectLines(h, firstRow * size + k, 1, size, rows, three, weight, v1, v2);
    if (vectors) reflectLines(vectors, k, 1, size, size, three, weight, v1, v2);
  }
}

/** Applies `I - weight v vᵀ`, with `v = (1, v1, v2)`, to `count` triples or pairs of entries. */
function reflectLines(
  data: Float64Array,
  start: number,
  gap: number,
  step: number,
  count: number,
  three: boolean,
  weight: number,
  v1: number,
  v2: number,
): void {
  for (let i = 0, at = start; i < count; i++, at += step) {
    let sum = data[at] + v1 * data[at + gap];
    if (three) {
      sum += v2 * data[at + 2 * gap];
      data[at + 2 * gap] -= weight * sum * v2;
    }
    data[at] -= weight * sum;
    data[at + gap] -= weight * sum * v1;
  }
}

/** Reads the eigenvalues off the diagonal blocks. */
export function blockEigenvalues(
  h: Float64Array,
  size: number,
): { real: Float64Array; imaginary: Float64Array } {
  const real = new Float64Array(size);
  const imaginary = new Float64Array(size);
  for (let k = 0; k < size; k++) {
    const at = k * size + k;
    if (k === size - 1 || h[at + size] === 0) {
      real[k] = h[at];
      continue;
    }
    const d = h[at + size + 1];
    const half = (h[at] - d) / 2;
    const scale =
      Math.abs(half) + Math.sqrt(Math.abs(h[at + 1])) * Math.sqrt(Math.abs(h[at + size]));
    const unit = powerOfTwoNear(scale);
    const coupling = (h[at + 1] / unit) * (h[at + size] / unit);
    const discriminant = (half / unit) ** 2 + coupling;
    const root = unit * Math.sqrt(Math.abs(discriminant));
    if (discriminant < 0) {
      real[k] = d + half;
      real[k + 1] = d + half;
      imaginary[k] = root;
      imaginary[k + 1] = -root;
    } else {
      const shift = half < 0 ? half - root : half + root;
      const other = shift === 0 ? 0 : (h[at + 1] / shift) * h[at + size];
      real[k] = h[at] + other;
      real[k + 1] = d - other;
    }
    k++;
  }
  return { real, imaginary };
}
