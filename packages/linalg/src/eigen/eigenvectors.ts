import { checkFinite, checkSquare } from "../checks.js";
import { createMatrix, identity, type Matrix, normalised } from "../dense/matrix.js";
import { multiply } from "../dense/product.js";
import { dot } from "../dense/slices.js";
import { type Eigenvalues, rescale } from "./eigenvalues.js";
import { balance, reduceToHessenberg } from "./hessenberg.js";
import { blockEigenvalues, iterateToSchur } from "./schur.js";

export interface Eigensystem extends Eigenvalues {
  /** Column `k` of `realVectors + i imaginaryVectors` has length 1 and belongs to eigenvalue `k`. */
  readonly realVectors: Matrix;
  readonly imaginaryVectors: Matrix;
}

type Complex = readonly [real: number, imaginary: number];

/** The eigenvalues and right eigenvectors of any real square matrix. */
export function eigensystem(matrix: Matrix): Eigensystem {
  checkSquare(matrix, "An eigenvalue problem");
  // Balancing usually gains digits, but undoing it can magnify the rounding in the vectors.
  const balanced = decompose(matrix, true);
  return hasSmallResiduals(matrix, balanced) ? balanced : decompose(matrix, false);
}

function hasSmallResiduals(matrix: Matrix, system: Eigensystem): boolean {
  const size = matrix.rows;
  const allowed = 100 * size * Number.EPSILON * checkFinite(matrix);
  const realImages = multiply(matrix, system.realVectors).data;
  const imaginaryImages = multiply(matrix, system.imaginaryVectors).data;
  return realImages.every((realImage, at) => {
    const value: Complex = [system.real[at % size], system.imaginary[at % size]];
    const entry: Complex = [system.realVectors.data[at], system.imaginaryVectors.data[at]];
    return magnitude(lessProduct([realImage, imaginaryImages[at]], value, entry)) <= allowed;
  });
}

function decompose(matrix: Matrix, balanced: boolean): Eigensystem {
  const size = matrix.rows;
  const { data, scale } = normalised(matrix);
  const scales = new Float64Array(size).fill(1);
  const basis = identity(size);
  if (balanced) balance(data, size, scales);
  reduceToHessenberg(data, size, basis.data);
  iterateToSchur(data, size, basis.data);
  const values = blockEigenvalues(data, size);

  const real = createMatrix(size, size);
  const imaginary = createMatrix(size, size);
  for (let k = 0; k < size; k++) {
    const [re, im] = schurVector(data, size, k, [values.real[k], values.imaginary[k]]);
    for (let i = 0; i < size; i++) {
      real.data[i * size + k] = re[i];
      imaginary.data[i * size + k] = im[i];
      basis.data[i * size + k] *= scales[i];
    }
  }
  const realVectors = multiply(basis, real);
  const imaginaryVectors = multiply(basis, imaginary);
  normaliseColumns(realVectors.data, imaginaryVectors.data, size);
  return { ...rescale(values, scale), realVectors, imaginaryVectors };
}

/** The eigenvector of a real Schur form for its `k`-th eigenvalue, by back substitution. */
function schurVector(
  t: Float64Array,
  size: number,
  k: number,
  value: Complex,
): [Float64Array, Float64Array] {
  const re = new Float64Array(size);
  const im = new Float64Array(size);
  const closesBlock = (i: number): boolean => i > 0 && i < size && t[i * size + i - 1] !== 0;
  const entry = (i: number, j: number): Complex =>
    i === j ? [t[i * size + i] - value[0], -value[1]] : [t[i * size + j], 0];
  const last = closesBlock(k + 1) ? k + 1 : k;
  const first = closesBlock(last) ? last - 1 : last;
  const rest = (i: number, from: number): Complex => [
    -dot(t, i * size + from, re, from, last + 1 - from),
    -dot(t, i * size + from, im, from, last + 1 - from),
  ];
  // A repeated eigenvalue would give a zero divisor; one the size of rounding stands in.
  const least = Math.max(Number.EPSILON * magnitude(value), 1e-100);
  const divisor = (z: Complex): Complex => (magnitude(z) < least ? [least, 0] : z);

  if (first === last) {
    re[k] = 1;
  } else {
    const weight = (i: number): number => magnitude(entry(i, first)) + magnitude(entry(i, last));
    const row = weight(first) > weight(last) ? first : last;
    [re[first], im[first]] = over(entry(row, last), [weight(row), 0]);
    [re[last], im[last]] = over(entry(row, first), [-weight(row), 0]);
  }
  for (let i = first - 1; i >= 0; i--) {
    if (closesBlock(i)) {
      // Two equations, by elimination with complete pivoting.
      const pairs = [
        [i, i],
        [i, i - 1],
        [i - 1, i],
        [i - 1, i - 1],
      ];
      const [p, q] = pairs.reduce((best, pair) =>
        magnitude(entry(pair[0], pair[1])) > magnitude(entry(best[0], best[1])) ? pair : best,
      );
      const [r, s] = [2 * i - 1 - p, 2 * i - 1 - q];
      const pivot = divisor(entry(p, q));
      const ratio = over(entry(r, q), pivot);
      const second = over(
        lessProduct(rest(r, i + 1), ratio, rest(p, i + 1)),
        divisor(lessProduct(entry(r, s), ratio, entry(p, s))),
      );
      [re[q], im[q]] = over(lessProduct(rest(p, i + 1), entry(p, s), second), pivot);
      [re[s], im[s]] = second;
      i--;
    } else {
      [re[i], im[i]] = over(rest(i, i + 1), divisor(entry(i, i)));
    }
    const growth = magnitude([re[i], im[i]]) + magnitude([re[i + 1], im[i + 1]]);
    if (growth < 1e20) continue;
    for (let j = i; j <= last; j++) {
      re[j] /= growth;
      im[j] /= growth;
    }
  }
  return [re, im];
}

function normaliseColumns(re: Float64Array, im: Float64Array, size: number): void {
  for (let k = 0; k < size; k++) {
    let length = 0;
    for (let at = k; at < re.length; at += size) length = Math.hypot(length, re[at], im[at]);
    for (let at = k; at < re.length; at += size) {
      re[at] /= length;
      im[at] /= length;
    }
  }
}

function magnitude(z: Complex): number {
  return Math.abs(z[0]) + Math.abs(z[1]);
}

/** `a - b c` */
function lessProduct(a: Complex, b: Complex, c: Complex): Complex {
  return [a[0] - b[0] * c[0] + b[1] * c[1], a[1] - b[0] * c[1] - b[1] * c[0]];
}

function over(a: Complex, b: Complex): Complex {
  const scale = magnitude(b);
  const re = b[0] / scale;
  const im = b[1] / scale;
  const square = scale * (re * re + im * im);
  return [(a[0] * re + a[1] * im) / square, (a[1] * re - a[0] * im) / square];
}
