import { addMultiple, dot } from "@dyadic/linalg";
/**
 * Speeds up `x ← x - correction(x)` by extrapolating from earlier iterates (Anderson 1965,
 * "Iterative procedures for nonlinear integral equations"). On a linear problem this is GMRES.
 */
export class Anderson {
  private readonly depth: number;
  /** Differences of weighted corrections, kept orthonormal. */
  private readonly directions: Float64Array[] = [];
  /** The same combinations of the differences of the corrected iterates. */
  private readonly moves: Float64Array[] = [];
  private last?: { readonly weighted: Float64Array; readonly corrected: Float64Array };

  constructor(depth: number) {
    this.depth = depth;
  }

  /** Improves the iterate that has just been corrected. `weighted` is that correction, scaled. */
  improve(corrected: Float64Array, weighted: Float64Array): void {
    const { directions, moves, last } = this;
    this.last = { weighted: weighted.slice(), corrected: corrected.slice() };
    if (last === undefined) return;
    if (directions.length === this.depth) {
      directions.shift();
      moves.shift();
    }
    const { weighted: direction, corrected: move } = last;
    addMultiple(direction, -1, weighted);
    addMultiple(move, -1, corrected);
    const before = dot(direction, direction);
    directions.forEach((earlier, k) => {
      const overlap = dot(earlier, direction);
      addMultiple(direction, -overlap, earlier);
      addMultiple(move, -overlap, moves[k]);
    });
    const after = dot(direction, direction);
    if (after > 1e-16 * before) {
      const factor = 1 / Math.sqrt(after);
      for (let i = 0; i < move.length; i++) {
        direction[i] *= factor;
        move[i] *= factor;
      }
      directions.push(direction);
      moves.push(move);
    }
    directions.forEach((earlier, k) => {
      addMultiple(corrected, -dot(earlier, weighted), moves[k]);
    });
  }
}
