import type { Basis } from "@dyadic/core";
import { checkedEdges, findCell, requireOrder } from "@dyadic/piecewise";

const MAX_ORDER = 32;

/**
 * The B-splines of an order (degree + 1) on any knots, the two end knots taken `order` times. The
 * nodes are Greville's: the midpoints for order 1, the knots for order 2, and the midpoints and
 * the ends for order 3.
 */
export function bSplines(knots: ArrayLike<number>, order: number): Basis {
  requireOrder("B-spline", order, 1, MAX_ORDER);
  const edges = checkedEdges(knots);
  const size = edges.length + order - 2;
  return {
    size,
    edges,
    nodes: Float64Array.from({ length: size }, (_, i) => grevilleNode(edges, order, i)),
    degree: order - 1,
    evaluate(x, derivative, out) {
      if (derivative >= order) {
        out.fill(0, 0, size);
        return;
      }
      const from = order - derivative;
      let values = splineValues(edges, from, x);
      for (let k = from; k < order; k++) values = differentiate(edges, k, values);
      for (let k = from; k > order; k--) values = integrate(edges, k, values);
      out.set(values);
    },
  };
}

function knot(edges: Float64Array, index: number): number {
  return edges[Math.max(0, Math.min(edges.length - 1, index))];
}

/** The length of the support of spline `i`, which ends at knot `i + 1`. */
function support(edges: Float64Array, order: number, i: number): number {
  return knot(edges, i + 1) - knot(edges, i + 1 - order);
}

function grevilleNode(edges: Float64Array, order: number, i: number): number {
  if (order === 1) return (edges[i] + edges[i + 1]) / 2;
  // Summing offsets keeps a repeated end knot exact.
  const last = knot(edges, i);
  let offsets = 0;
  for (let back = 1; back < order - 1; back++) offsets += last - knot(edges, i - back);
  return last - offsets / (order - 1);
}

/** The recurrence of Cox and de Boor. */
function splineValues(edges: Float64Array, order: number, x: number): Float64Array {
  const values = new Float64Array(edges.length + order - 2);
  const cell = findCell(edges, x);
  values[cell] = 1;
  for (let k = 1; k < order; k++) {
    for (let i = cell + k - 1; i >= cell; i--) {
      const share = values[i] / support(edges, k, i);
      values[i + 1] += (x - knot(edges, i + 1 - k)) * share;
      values[i] = (knot(edges, i + 1) - x) * share;
    }
  }
  return values;
}

/** From values of the splines of `order` to the derivatives of those one order higher. */
function differentiate(edges: Float64Array, order: number, values: Float64Array): Float64Array {
  const slopes = new Float64Array(values.length + 1);
  for (let i = 0; i < values.length; i++) {
    const share = (order * values[i]) / support(edges, order, i);
    slopes[i] -= share;
    slopes[i + 1] += share;
  }
  return slopes;
}

/** From values of the splines of `order` to the integrals of those one order lower. */
function integrate(edges: Float64Array, order: number, values: Float64Array): Float64Array {
  const integrals = new Float64Array(values.length - 1);
  let tail = 0;
  for (let i = integrals.length - 1; i >= 0; i--) {
    tail += values[i + 1];
    integrals[i] = (tail * support(edges, order - 1, i)) / (order - 1);
  }
  return integrals;
}
