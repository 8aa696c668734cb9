import type { Axis } from "@dyadic/core";
import { findCell, legendreValues } from "@dyadic/piecewise";
import { gaussLegendre } from "@dyadic/quadrature";
import { resampling } from "./interpolation.js";

/** Terms of a kernel's series in each variable, on a pair of clusters. */
export const RANK = 20;
/** A cluster with no more sources than this is not divided. */
const LEAF = 12;

/** Neighbouring cells, with the targets that lie in them. */
export interface Cluster {
  readonly first: number;
  readonly end: number;
  readonly left: number;
  readonly right: number;
  readonly firstTarget: number;
  readonly endTarget: number;
  readonly children?: readonly [Cluster, Cluster];
}

/** Halves the mesh by length, again and again; on a dyadic mesh that gives its own tree. */
export function clusterTree({ edges, terms }: Axis, targets: Float64Array): Cluster {
  const build = (first: number, end: number, firstTarget: number, endTarget: number): Cluster => {
    const own = { first, end, left: edges[first], right: edges[end], firstTarget, endTarget };
    if (end - first === 1 || (end - first) * terms <= LEAF) return own;
    const middle = own.left + (own.right - own.left) / 2;
    const below = findCell(edges, middle);
    const nearest = middle - edges[below] <= edges[below + 1] - middle ? below : below + 1;
    const cut = Math.max(first + 1, Math.min(end - 1, nearest));
    let target = firstTarget;
    while (target < endTarget && targets[target] < edges[cut]) target++;
    return {
      ...own,
      children: [build(first, cut, firstTarget, target), build(cut, end, target, endTarget)],
    };
  };
  return build(0, edges.length - 1, 0, targets.length);
}

/** The Legendre polynomials of a cluster at its targets; one row for each target. */
export function targetPolynomials(
  { left, right, firstTarget, endTarget }: Cluster,
  targets: Float64Array,
): Float64Array {
  const table = new Float64Array((endTarget - firstTarget) * RANK);
  const values = new Float64Array(RANK);
  for (let target = firstTarget; target < endTarget; target++) {
    legendreValues((targets[target] - left) / (right - left), 0, values);
    table.set(values, (target - firstTarget) * RANK);
  }
  return table;
}

/** Gives the integrals of a cluster's polynomials (rows) against each source's Lagrange polynomial. */
export function sourceMoments({ edges, terms }: Axis): (cluster: Cluster) => Float64Array {
  const count = Math.ceil((RANK + terms) / 2);
  const { nodes, weights } = gaussLegendre(count);
  const lagrange = resampling(terms, count);
  const values = new Float64Array(RANK);
  return ({ first, end, left, right }) => {
    const columns = (end - first) * terms;
    const table = new Float64Array(RANK * columns);
    for (let cell = first; cell < end; cell++) {
      const width = edges[cell + 1] - edges[cell];
      for (let q = 0; q < count; q++) {
        legendreValues((edges[cell] - left + width * nodes[q]) / (right - left), 0, values);
        for (let j = 0; j < terms; j++) {
          const weight = width * weights[q] * lagrange[q * terms + j];
          const column = (cell - first) * terms + j;
          for (let n = 0; n < RANK; n++) table[n * columns + column] += weight * values[n];
        }
      }
    }
    return table;
  };
}
