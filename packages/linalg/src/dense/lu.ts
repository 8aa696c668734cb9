import { InputError } from "@dyadic/core";
import { checkFinite, checkMatrix, checkSquare } from "../checks.js";
import { PivotedFactorisation } from "../factorisation.js";
import { createMatrix, identity, type Matrix, powerOfTwoNear } from "./matrix.js";
import { multiply } from "./product.js";
import { simdEliminate } from "./simd.js";
import { addMultiple, dot, sumOfMagnitudes, swap } from "./slices.js";

/** Many right sides are substituted this many rows at a time. */
const blockRows = 24;

export interface LuOptions {
  /** Keeps the factors in the matrix's own array, which the caller must then leave alone. */
  readonly overwrite?: boolean;
}

/** Gaussian elimination with partial pivoting. It accepts any square matrix: see `singular`. */
export function lu(matrix: Matrix, options?: LuOptions): Lu {
  checkSquare(matrix, "LU");
  return new Lu(matrix.rows, options?.overwrite ? matrix.data : new Float64Array(matrix.data));
}

/** Solves one system, and throws an `InputError` where the matrix is singular to rounding. */
export function solveLinear(matrix: Matrix, rightSide: ArrayLike<number>): Float64Array {
  checkSquare(matrix, "A linear system");
  checkFinite(matrix);
  // Scaled rows and columns keep units from passing for ill conditioning.
  const { rows: size } = matrix;
  const data = new Float64Array(matrix.data);
  const rowScales = scaleLines(data, size, size, 1);
  const columnScales = scaleLines(data, size, 1, size);
  const factors = new Lu(size, data);
  if (factors.condition() * Number.EPSILON >= 1) {
    throw new InputError("ill-posed", "The equations are dependent, at least to rounding.");
  }
  const scaled = Float64Array.from(rightSide, (value, i) => value / rowScales[i]);
  return factors.solve(scaled).map((value, j) => value / columnScales[j]);
}

/** Divides each row or column by a power of two near its largest entry, and returns those. */
function scaleLines(
  data: Float64Array,
  size: number,
  lineStride: number,
  stride: number,
): Float64Array {
  return Float64Array.from({ length: size }, (_, line) => {
    const at = line * lineStride;
    let largest = 0;
    for (let k = 0; k < size; k++) largest = Math.max(largest, Math.abs(data[at + k * stride]));
    const scale = powerOfTwoNear(largest);
    for (let k = 0; k < size; k++) data[at + k * stride] /= scale;
    return scale;
  });
}

export class Lu extends PivotedFactorisation {
  readonly size: number;
  protected readonly norm: number;
  protected readonly exchanges: Int32Array;
  private readonly factors: Float64Array;

  constructor(size: number, data: Float64Array) {
    super();
    let norm = 0;
    for (let i = 0; i < size; i++) norm = Math.max(norm, sumOfMagnitudes(data, i * size, size));
    this.size = size;
    this.norm = norm;
    this.exchanges = new Int32Array(size);
    this.factors = data;
    if (!simdEliminate(data, size, this.exchanges)) plainEliminate(data, size, this.exchanges);
  }

  /** Solves `A X = rightSides`. */
  solveMatrix(rightSides: Matrix): Matrix {
    const { size, factors, exchanges } = this;
    const { rows, columns } = rightSides;
    checkMatrix(rightSides);
    if (rows !== size) {
      throw new InputError("bad-value", `The right sides have ${rows} rows, but need ${size}.`);
    }
    const data = new Float64Array(rightSides.data);
    const solution = { rows, columns, data };
    const subtractRows = (i: number, from: number, to: number): void => {
      for (let k = from; k < to; k++) {
        addMultiple(data, i * columns, -factors[i * size + k], data, k * columns, columns);
      }
    };
    for (let i = 0; i < size; i++) swap(data, i * columns, exchanges[i] * columns, columns);
    for (let first = 0; first < size; first += blockRows) {
      const end = Math.min(size, first + blockRows);
      this.subtractBlock(solution, first, end, 0, first);
      for (let i = first; i < end; i++) subtractRows(i, first, i);
    }
    for (let end = size; end > 0; end -= blockRows) {
      const first = Math.max(0, end - blockRows);
      this.subtractBlock(solution, first, end, end, size);
      for (let i = end - 1; i >= first; i--) {
        subtractRows(i, i + 1, end);
        const pivot = this.pivot(i);
        for (let j = 0; j < columns; j++) data[i * columns + j] /= pivot;
      }
    }
    return solution;
  }

  inverse(): Matrix {
    return this.solveMatrix(identity(this.size));
  }

  /** Takes the solved rows `from` to `to` out of the rows `first` to `end`, by one product. */
  private subtractBlock(
    { columns, data }: Matrix,
    first: number,
    end: number,
    from: number,
    to: number,
  ): void {
    if (from === to) return;
    const block = createMatrix(end - first, to - from);
    for (let i = first; i < end; i++) {
      const row = this.factors.subarray(i * this.size + from, i * this.size + to);
      block.data.set(row, (i - first) * block.columns);
    }
    const solved = createMatrix(to - from, columns, data.subarray(from * columns, to * columns));
    const product = multiply(block, solved).data;
    addMultiple(data, first * columns, -1, product, 0, product.length);
  }

  protected pivot(step: number): number {
    return this.factors[step * this.size + step];
  }

  protected solveInPlace(x: Float64Array): void {
    const { size, factors, exchanges } = this;
    for (let i = 0; i < size; i++) {
      const value = x[exchanges[i]];
      x[exchanges[i]] = x[i];
      x[i] = value - dot(factors, i * size, x, 0, i);
    }
    for (let i = size - 1; i >= 0; i--) {
      const diagonal = i * size + i;
      x[i] = (x[i] - dot(factors, diagonal + 1, x, i + 1, size - i - 1)) / factors[diagonal];
    }
  }

  protected solveTransposedInPlace(x: Float64Array): void {
    const { size, factors, exchanges } = this;
    for (let i = 0; i < size; i++) {
      x[i] /= factors[i * size + i];
      addMultiple(x, i + 1, -x[i], factors, i * size + i + 1, size - i - 1);
    }
    for (let i = size - 1; i >= 0; i--) {
      addMultiple(x, 0, -x[i], factors, i * size, i);
      swap(x, i, exchanges[i], 1);
    }
  }
}

/** Updates each entry in the order that the SIMD kernel does, so the two agree exactly. */
export function plainEliminate(data: Float64Array, size: number, exchanges: Int32Array): void {
  for (let k = 0; k < size; k++) {
    let best = k;
    let largest = 0;
    for (let i = k; i < size; i++) {
      const magnitude = Math.abs(data[i * size + k]);
      if (magnitude > largest) {
        largest = magnitude;
        best = i;
      }
    }
    exchanges[k] = best;
    if (largest === 0) continue;
    if (best !== k) swap(data, k * size, best * size, size);
    const diagonal = k * size + k;
    for (let at = diagonal + size; at < size * size; at += size) {
      if (data[at] === 0) continue;
      data[at] /= data[diagonal];
      addMultiple(data, at + 1, -data[at], data, diagonal + 1, size - k - 1);
    }
  }
}
