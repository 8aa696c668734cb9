import { type Block, blockAt, type QuasiTriangular, solveSylvester } from "./quasi-triangular.js";

/** From this size on, the reduction takes long enough to be worth interrupting. */
const SLOW = 200;
const SWEEPS_PER_VALUE = 60;
/** Eigenvalues whose moduli agree this closely are not worth an ill-conditioned exchange. */
const TIE = 1e-10;

/**
 * The real Schur form of a matrix, its eigenvalues in order of falling modulus. It is neither
 * balanced nor deflated against its norm, so a graded matrix keeps its small eigenvalues.
 */
export class SortedSchur implements QuasiTriangular {
  readonly size: number;
  readonly entries: Float64Array;
  /** Row `i` is Schur vector `i`. */
  readonly vectors: Float64Array;
  readonly converged: boolean;

  /** Overwrites the row-major `entries`. */
  constructor(entries: Float64Array, size: number, checkpoint: () => void) {
    this.size = size;
    this.entries = entries;
    this.vectors = new Float64Array(size * size);
    for (let i = 0; i < size; i++) this.vectors[i * size + i] = 1;
    const pause = size > SLOW ? checkpoint : undefined;
    this.reduceToHessenberg(pause);
    this.converged = this.iterate(pause);
    if (this.converged) this.sort();
  }

  /**
   * The similarity in the plane of `row` and `row + 1` that turns `(x, y)` onto the first axis. It
   * skips the zeros left of column `left` and below row `bottom`, and returns the vector's length.
   */
  private rotate(row: number, x: number, y: number, left: number, bottom: number): number {
    if (y === 0) return x;
    const { size, entries, vectors } = this;
    const largest = Math.max(Math.abs(x), Math.abs(y));
    const length = largest * Math.sqrt((x / largest) ** 2 + (y / largest) ** 2);
    const cos = x / length;
    const sin = y / length;
    const start = row * size;
    turn(entries, start + left, start + size, 1, size, cos, sin);
    turn(entries, row, (bottom + 1) * size, size, 1, cos, sin);
    turn(vectors, start, start + size, 1, size, cos, sin);
    return length;
  }

  /** Clears the entry below `(row, column)` against it. */
  private eliminate(row: number, column: number, bottom: number): void {
    const { size, entries } = this;
    const at = row * size + column;
    this.rotate(row, entries[at], entries[at + size], column, bottom);
    entries[at + size] = 0;
  }

  private reduceToHessenberg(checkpoint?: () => void): void {
    const last = this.size - 1;
    for (let column = 0; column < last - 1; column++) {
      checkpoint?.();
      for (let row = last - 1; row > column; row--) this.eliminate(row, column, last);
    }
  }

  private iterate(checkpoint?: () => void): boolean {
    let sweeps = 0;
    for (let high = this.size - 1; high > 0; ) {
      let low = high;
      while (low > 0 && !this.deflates(low)) low--;
      if (low >= high - 1) {
        if (low < high) this.splitIfReal(low);
        high = low - 1;
        sweeps = 0;
      } else if (++sweeps > SWEEPS_PER_VALUE) {
        return false;
      } else {
        checkpoint?.();
        this.francisStep(low, high, sweeps % 10 === 0);
      }
    }
    return true;
  }

  private deflates(row: number): boolean {
    const { size, entries } = this;
    const corner = row * size + row;
    let nearby = Math.abs(entries[corner]) + Math.abs(entries[corner - size - 1]);
    if (nearby === 0) nearby = Math.abs(entries[corner - size]);
    if (Math.abs(entries[corner - 1]) > Number.EPSILON * nearby) return false;
    entries[corner - 1] = 0;
    return true;
  }

  /** One double-shift QR sweep. An `exceptional` shift breaks a cycle. */
  private francisStep(low: number, high: number, exceptional: boolean): void {
    const { size, entries } = this;
    const at = (row: number, column: number): number => entries[row * size + column];
    // The shifts are the roots of (z - a)(z - d) = coupling.
    let a = at(high - 1, high - 1);
    let d = at(high, high);
    let coupling = at(high - 1, high) * at(high, high - 1);
    if (exceptional) {
      const spread = Math.abs(at(high, high - 1)) + Math.abs(at(high - 1, high - 2));
      d += 0.75 * spread;
      a = d;
      coupling = -0.4375 * spread * spread;
    }
    const first = at(low, low);
    const below = at(low + 1, low);
    const x = (first - a) * (first - d) - coupling + at(low, low + 1) * below;
    const y = below * (first - a + (at(low + 1, low + 1) - d));
    const z = below * at(low + 2, low + 1);
    const bottom = Math.min(high, low + 3);
    this.rotate(low, x, this.rotate(low + 1, y, z, low, bottom), low, bottom);
    for (let column = low; column < high - 1; column++) {
      const reach = Math.min(high, column + 4);
      if (column + 3 <= high) this.eliminate(column + 2, column, reach);
      this.eliminate(column + 1, column, reach);
    }
  }

  private splitIfReal(row: number): void {
    const { size, entries } = this;
    const corner = row * size + row;
    const below = entries[corner + size];
    const last = entries[corner + size + 1];
    const half = (entries[corner] - last) / 2;
    const coupling = entries[corner + 1] * below;
    const discriminant = half * half + coupling;
    if (below === 0 || discriminant < 0) return;
    const offset = half + (half < 0 ? -1 : 1) * Math.sqrt(discriminant);
    this.rotate(row, offset, below, row, row + 1);
    entries[corner] = last + offset;
    entries[corner + size] = 0;
    entries[corner + size + 1] = offset === 0 ? last : last - coupling / offset;
  }

  private sort(): void {
    for (let pass = 0, sorted = false; !sorted && pass < this.size; pass++) {
      sorted = true;
      let upper = blockAt(this, 0);
      while (upper.at + upper.width < this.size) {
        const lower = blockAt(this, upper.at + upper.width);
        if (lower.modulus > upper.modulus * (1 + TIE)) {
          this.exchange(upper, lower);
          sorted = false;
          upper = blockAt(this, upper.at + lower.width);
        } else {
          upper = lower;
        }
      }
    }
  }

  /** Bai and Demmel (1993), "On swapping diagonal blocks in real Schur form". */
  private exchange(upper: Block, lower: Block): void {
    const { size, entries } = this;
    const { width } = lower;
    const height = upper.width + width;
    // The columns of this matrix span the invariant subspace of the lower block.
    const span = new Float64Array(height * width);
    for (let j = 0; j < width; j++) {
      for (let i = 0; i < upper.width; i++) {
        span[i * width + j] = -entries[(upper.at + i) * size + lower.at + j];
      }
      span[(upper.width + j) * width + j] = 1;
    }
    solveSylvester(this, upper, lower, span);
    for (let j = 0; j < width; j++) {
      for (let i = height - 2; i >= j; i--) {
        const [x, y] = [span[i * width + j], span[(i + 1) * width + j]];
        if (y === 0) continue;
        const length = this.rotate(upper.at + i, x, y, upper.at, upper.at + height - 1);
        turn(span, i * width, (i + 1) * width, 1, width, x / length, y / length);
      }
    }
    for (let row = upper.at + width; row < upper.at + height; row++) {
      entries.fill(0, row * size + upper.at, row * size + upper.at + width);
    }
    this.restore(lower, upper.at);
    this.restore(upper, upper.at + width);
  }

  /** Tidies a block that has moved to `row`. */
  private restore(block: Block, row: number): void {
    if (block.width === 2) this.splitIfReal(row);
    else this.entries[row * this.size + row] = block.real;
  }
}

/** Rotates each entry from `start` to `end`, in steps of `stride`, with the one `partner` on. */
function turn(
  values: Float64Array,
  start: number,
  end: number,
  stride: number,
  partner: number,
  cos: number,
  sin: number,
): void {
  for (let i = start; i < end; i += stride) {
    const x = values[i];
    const y = values[i + partner];
    values[i] = cos * x + sin * y;
    values[i + partner] = cos * y - sin * x;
  }
}
