import { InputError } from "@dyadic/core";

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
