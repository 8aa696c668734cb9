import { InputError, type Interval, type Side } from "@dyadic/core";

export function uniformEdges([start, end]: Interval, cells: number): Float64Array {
  const edges = new Float64Array(cells + 1);
  for (let i = 0; i < cells; i++) edges[i] = start + ((end - start) * i) / cells;
  edges[cells] = end;
  return edges;
}

/** The cell that holds `x`, or the nearest one. At an edge, `side` chooses. */
export function findCell(edges: ArrayLike<number>, x: number, side: Side = "right"): number {
  let low = 0;
  let high = edges.length - 2;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (side === "right" ? edges[middle] <= x : edges[middle] < x) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A copy of a caller's edges, which must be finite, ascending and at least two. */
export function checkedEdges(edges: ArrayLike<number>): Float64Array {
  const copy = Float64Array.from(edges);
  if (copy.length < 2) {
    throw new InputError("bad-value", `A mesh needs at least two edges, not ${copy.length}.`);
  }
  copy.forEach((edge, i) => {
    if (Number.isFinite(edge) && (i === 0 || edge > copy[i - 1])) return;
    const message = `The edges of a mesh must be finite and ascending, but edge ${i} is ${edge}.`;
    throw new InputError("bad-value", message);
  });
  return copy;
}
