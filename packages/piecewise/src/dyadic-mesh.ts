import type { Feature } from "@dyadic/core";

/** Cell `index` of the `2 ** level` equal cells between two neighbouring roots. */
export interface DyadicCell {
  readonly root: number;
  readonly level: number;
  readonly index: number;
  readonly left: number;
  readonly right: number;
}

/** The leaves of one binary tree for each stretch between fixed points. Immutable. */
export class DyadicMesh {
  /** The interval's ends and the breakpoints, which are edges of every refinement. */
  readonly roots: readonly number[];
  readonly cells: readonly DyadicCell[];
  readonly edges: Float64Array;

  constructor(roots: readonly number[], cells?: readonly DyadicCell[]) {
    this.roots = roots;
    this.cells =
      cells ??
      roots.slice(1).map((right, root) => ({ root, level: 0, index: 0, left: roots[root], right }));
    this.edges = new Float64Array(this.cells.length + 1);
    for (let i = 0; i < this.cells.length; i++) this.edges[i] = this.cells[i].left;
    this.edges[this.cells.length] = roots[roots.length - 1];
  }

  /**
   * Halves each cell for which `split` holds, then asks the same of the halves. `origin` is the
   * position in this mesh of the cell that is being divided.
   */
  refine(split: (cell: DyadicCell, origin: number) => boolean): DyadicMesh {
    const cells: DyadicCell[] = [];
    const visit = (cell: DyadicCell, origin: number): void => {
      if (canHalve(cell) && split(cell, origin)) {
        for (const half of halves(cell)) visit(half, origin);
      } else {
        cells.push(cell);
      }
    };
    this.cells.forEach(visit);
    return cells.length === this.cells.length ? this : new DyadicMesh(this.roots, cells);
  }

  /** Every cell halved once. This may go a little past the limit at which `refine` stops. */
  bisect(): DyadicMesh {
    return new DyadicMesh(this.roots, this.cells.flatMap(halves));
  }

  /** Joins the siblings at `first` and `first + 1` wherever `merge` holds; one level only. */
  coarsen(merge: (parent: DyadicCell, first: number) => boolean): DyadicMesh {
    const cells: DyadicCell[] = [];
    for (let i = 0; i < this.cells.length; i++) {
      const cell = this.cells[i];
      const next = this.cells[i + 1];
      if (cell.level > 0 && cell.index % 2 === 0 && next.level === cell.level) {
        const { root, level, index, left } = cell;
        const parent = { root, level: level - 1, index: index / 2, left, right: next.right };
        if (merge(parent, i)) {
          cells.push(parent);
          i++;
          continue;
        }
      }
      cells.push(cell);
    }
    return cells.length === this.cells.length ? this : new DyadicMesh(this.roots, cells);
  }
}

export function halves({ root, level, index, left, right }: DyadicCell): [DyadicCell, DyadicCell] {
  const middle = left + (right - left) / 2;
  return [
    { root, level: level + 1, index: 2 * index, left, right: middle },
    { root, level: level + 1, index: 2 * index + 1, left: middle, right },
  ];
}

// The outermost Gauss nodes of a cell's quarters must still differ from their edges.
const NARROWEST = 1024 * Number.EPSILON;
const DEEPEST = 160;

/** Whether floating-point numbers are dense enough here to carry the cell's halves. */
export function canHalve({ level, left, right }: DyadicCell): boolean {
  return level < DEEPEST && right - left > NARROWEST * Math.max(Math.abs(left), Math.abs(right));
}

/** Whether a cell is so wide that a feature in it, or the skirt of one nearby, could hide. */
export function hidesFeature({ left, right }: DyadicCell, features: readonly Feature[]): boolean {
  return features.some(({ at, width }) => {
    const distance = Math.max(0, left - at, at - right);
    return right - left > 4 * Math.max(width, distance);
  });
}
