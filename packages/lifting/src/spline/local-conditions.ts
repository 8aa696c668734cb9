/**
 * A few linear conditions on a few more unknowns, solved by Householder reflections. One such
 * system arises at every knot, so all of them share this storage, which a general QR would not.
 */
export class LocalConditions {
  /** The right side. Solving overwrites it. */
  readonly targets: Float64Array;
  private readonly capacity: number;
  /** Condition after condition; once solved, a triangular factor and the reflectors. */
  private readonly rows: Float64Array;
  private unknowns = 0;

  constructor(mostUnknowns: number, conditions: number) {
    this.targets = new Float64Array(conditions);
    this.capacity = mostUnknowns;
    this.rows = new Float64Array(conditions * mostUnknowns);
  }

  set(condition: number, unknown: number, value: number): void {
    this.rows[condition * this.capacity + unknown] = value;
  }

  /** Writes the shortest solution to `out`, from `at` on. */
  solve(unknowns: number, out: Float64Array, at = 0): void {
    const { rows, targets, capacity } = this;
    this.unknowns = unknowns;
    out.fill(0, at, at + unknowns);
    for (let m = 0; m < targets.length; m++) {
      const start = m * capacity;
      for (let l = 0; l < m; l++) this.reflect(l, rows, start);
      for (let l = 0; l < m; l++) targets[m] -= rows[start + l] * out[at + l];
      out[at + m] = targets[m] / this.makeReflector(m);
    }
    this.rotateBack(out, at);
  }

  /** After `solve`: writes one of the orthonormal directions that the conditions leave free. */
  freeDirection(index: number, out: Float64Array, at: number): void {
    out.fill(0, at, at + this.unknowns);
    out[at + this.targets.length + index] = 1;
    this.rotateBack(out, at);
  }

  private rotateBack(vector: Float64Array, at: number): void {
    for (let m = this.targets.length - 1; m >= 0; m--) this.reflect(m, vector, at);
  }

  /** Turns the tail of row `m` into v, where I - v vᵀ maps that tail to the value returned. */
  private makeReflector(m: number): number {
    const { rows, unknowns } = this;
    const start = m * this.capacity;
    let square = 0;
    for (let i = m; i < unknowns; i++) square += rows[start + i] ** 2;
    const pivot = rows[start + m] > 0 ? -Math.sqrt(square) : Math.sqrt(square);
    rows[start + m] -= pivot;
    const scale = 1 / Math.sqrt(-pivot * rows[start + m]);
    for (let i = m; i < unknowns; i++) rows[start + i] *= scale;
    return pivot;
  }

  private reflect(m: number, vector: Float64Array, at: number): void {
    const { rows, unknowns } = this;
    const start = m * this.capacity;
    let dot = 0;
    for (let i = m; i < unknowns; i++) dot += rows[start + i] * vector[at + i];
    for (let i = m; i < unknowns; i++) vector[at + i] -= dot * rows[start + i];
  }
}
