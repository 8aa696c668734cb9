import { checkMesh } from "./mesh.js";

/** The step from one mesh to the next, with cells half as wide. */
export interface MeshRefinement {
  readonly coarseSize: number;
  readonly fineSize: number;
  /** Linear interpolation: a new node takes the mean of the ends of its coarse edge. */
  prolong(coarse: Float64Array, fine: Float64Array): void;
  /** The transpose of `prolong`. */
  restrict(fine: Float64Array, coarse: Float64Array): void;
  /** The fine unknowns whose hat functions are this level's part of the hierarchical basis. */
  newNodes(): Int32Array;
}

/** Marks a line of coarse nodes that lies on the boundary, and so has no unknowns. */
const BOUNDARY = -1;

/** The refinement that ends at `cells` cells along each axis. */
export function meshRefinement(dimension: number, cells: number): MeshRefinement {
  checkMesh(dimension, cells, 4);
  const fineSide = cells - 1;
  const coarseSide = cells / 2 - 1;
  // Fine node i lies halfway between coarse nodes floor(i / 2) and ceil(i / 2), on all axes at once.
  const [lower, upper] = [Math.floor, Math.ceil].map((round) => {
    let starts = [0];
    for (let axis = 1; axis < dimension; axis++) {
      starts = starts.flatMap((start) =>
        Array.from({ length: fineSide }, (_, i) => {
          const index = round((i + 1) / 2) - 1;
          const outside = start === BOUNDARY || index < 0 || index >= coarseSide;
          return outside ? BOUNDARY : (start + index) * coarseSide;
        }),
      );
    }
    return Int32Array.from(starts);
  });
  const coarseSize = coarseSide ** dimension;
  const fineSize = fineSide ** dimension;
  return {
    coarseSize,
    fineSize,
    prolong(coarse, fine) {
      for (let line = 0; line < lower.length; line++) {
        const first = line * fineSide;
        fine.fill(0, first, first + fineSide);
        if (lower[line] !== BOUNDARY) spread(coarse, lower[line], fine, first + 1, coarseSide);
        if (upper[line] !== BOUNDARY) spread(coarse, upper[line], fine, first, coarseSide);
      }
    },
    restrict(fine, coarse) {
      coarse.fill(0);
      for (let line = 0; line < lower.length; line++) {
        const first = line * fineSide;
        if (lower[line] !== BOUNDARY) gather(coarse, lower[line], fine, first + 1, coarseSide);
        if (upper[line] !== BOUNDARY) gather(coarse, upper[line], fine, first, coarseSide);
      }
    },
    newNodes() {
      const nodes = new Int32Array(fineSize - coarseSize);
      for (let line = 0, count = 0; line < lower.length; line++) {
        const holdsOldNodes = lower[line] !== BOUNDARY && lower[line] === upper[line];
        for (let i = 0; i < fineSide; i += holdsOldNodes ? 2 : 1)
          nodes[count++] = line * fineSide + i;
      }
      return nodes;
    },
  };
}

/** Adds half of each coarse value of a line to two neighbouring fine ones. */
function spread(
  coarse: Float64Array,
  from: number,
  fine: Float64Array,
  to: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) {
    const half = coarse[from + i] / 2;
    fine[to + 2 * i] += half;
    fine[to + 2 * i + 1] += half;
  }
}

/** The transpose of `spread`. */
function gather(
  coarse: Float64Array,
  to: number,
  fine: Float64Array,
  from: number,
  count: number,
): void {
  for (let i = 0; i < count; i++)
    coarse[to + i] += (fine[from + 2 * i] + fine[from + 2 * i + 1]) / 2;
}
