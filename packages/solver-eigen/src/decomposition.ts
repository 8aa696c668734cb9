import type { LinearOperator } from "@dyadic/core";
import { norm } from "@dyadic/linalg";
import type { QuasiTriangular } from "./quasi-triangular.js";
import { SortedSchur } from "./schur.js";
import { addCombination, removeOverlaps, scale } from "./vectors.js";

/** A vector that keeps this share of its norm through Gram-Schmidt needs no further pass. */
const SETTLED = 0.7;

/**
 * Orthonormal vectors `V` and a matrix `H` with `operator V = V H + next * (a last row)`; Stewart
 * (2001), "A Krylov-Schur algorithm for large eigenproblems". The first `locked` vectors span an
 * invariant subspace, and the others are active.
 */
export class KrylovDecomposition {
  readonly operator: LinearOperator;
  /** Called between pieces of work. It ends the solve by throwing. */
  readonly checkpoint: () => void;
  readonly vectors: Float64Array[] = [];
  locked = 0;
  /** The largest norm of an image so far, which is about the operator's. */
  magnitude = 0;
  /** Columns of `H`, of any length; the last row follows the rows of `vectors`. */
  private readonly columns: number[][] = [];
  private next: Float64Array | undefined;
  /** Storage to use again: for a small operator, allocation would cost as much as arithmetic. */
  private readonly spare: Float64Array[] = [];

  constructor(operator: LinearOperator, checkpoint: () => void) {
    this.checkpoint = checkpoint;
    this.operator = operator;
  }

  get active(): number {
    return this.vectors.length - this.locked;
  }

  /** False where the vectors span an invariant subspace. */
  get canGrow(): boolean {
    return this.next !== undefined;
  }

  /**
   * Drops the active vectors and begins again from `start`, which it takes over. Applying the
   * operator `purifications` times first rids it of the directions of infinite eigenvalues.
   */
  seed(start: Float64Array, purifications: number): void {
    this.spare.push(...this.vectors.splice(this.locked));
    this.columns.length = this.locked;
    this.next = this.orthonormalize(start, []);
    for (let pass = 0; pass < purifications && this.next !== undefined; pass++) {
      const used: Float64Array = this.next;
      this.next = this.orthonormalize(this.image(used), []);
      this.spare.push(used);
    }
  }

  /** One step of Arnoldi's process. */
  grow(): void {
    if (this.next === undefined) return;
    this.checkpoint();
    const image = this.image(this.next);
    if (!Number.isFinite(this.magnitude)) {
      this.next = undefined;
      return;
    }
    const column: number[] = [];
    this.vectors.push(this.next);
    this.columns.push(column);
    this.next = this.orthonormalize(image, column);
  }

  activeSchur(): SortedSchur {
    return new SortedSchur(this.section(this.locked, this.active), this.active, this.checkpoint);
  }

  lockedPart(): QuasiTriangular {
    return { size: this.locked, entries: this.section(0, this.locked) };
  }

  /** The residual of each Schur vector of the active part. */
  residuals({ size, vectors }: SortedSchur): Float64Array {
    const lastRow = this.activeRow(this.vectors.length);
    const residuals = new Float64Array(size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) residuals[i] += lastRow[j] * vectors[i * size + j];
    }
    return residuals;
  }

  /** Keeps the first `keep` Schur vectors of the active part, and locks the first `lock`. */
  truncate(schur: SortedSchur, residuals: Float64Array, keep: number, lock: number): void {
    const { locked } = this;
    const { size, entries } = schur;
    const vectors = this.vectors.splice(locked);
    const columns = this.columns.splice(locked);
    for (let k = 0; k < keep; k++) {
      this.checkpoint();
      const weights = schur.vectors.subarray(k * size, (k + 1) * size);
      const vector = addCombination(this.allocate().fill(0), vectors, weights);
      const column = new Array<number>(locked).fill(0);
      for (let j = 0; j < size; j++) {
        for (let i = 0; i < locked; i++) column[i] += weights[j] * columns[j][i];
      }
      for (let i = 0; i < keep; i++) column.push(entries[i * size + k]);
      if (k >= lock) column.push(residuals[k]);
      this.vectors.push(vector);
      this.columns.push(column);
    }
    this.locked += lock;
    this.spare.push(...vectors);
  }

  private activeRow(row: number): number[] {
    return this.columns.slice(this.locked).map((column) => column[row] ?? 0);
  }

  private section(first: number, size: number): Float64Array {
    const entries = new Float64Array(size * size);
    for (let j = 0; j < size; j++) {
      const column = this.columns[first + j];
      const rows = Math.min(size, column.length - first);
      for (let i = 0; i < rows; i++) entries[i * size + j] = column[first + i];
    }
    return entries;
  }

  private allocate(): Float64Array {
    return this.spare.pop() ?? new Float64Array(this.operator.size);
  }

  private image(vector: Float64Array): Float64Array {
    const image = this.allocate();
    this.operator.apply(vector, image);
    this.magnitude = Math.max(this.magnitude, norm(image));
    return image;
  }

  /** Appends the overlaps and the remaining norm to `column`; no vector where none remains. */
  private orthonormalize(vector: Float64Array, column: number[]): Float64Array | undefined {
    const { vectors } = this;
    for (let i = 0; i < vectors.length; i++) column.push(0);
    const original = norm(vector);
    let before = original;
    for (let pass = 0; pass < 4; pass++) {
      removeOverlaps(vector, vectors).forEach((overlap, i) => {
        column[i] += overlap;
      });
      const after = norm(vector);
      if (!(after > Number.EPSILON * original) || vectors.length === vector.length) break;
      if (after > SETTLED * before) {
        scale(vector, 1 / after);
        column.push(after);
        return vector;
      }
      before = after;
    }
    return undefined;
  }
}
