import type { Basis, CellwiseBasis } from "@dyadic/core";
import { findCell } from "./edges.js";

/** The change from a basis's own coefficients to those of its cells. Each returns a new array. */
export interface CellTransform {
  toCells(coefficients: Float64Array): Float64Array;
  fromCells(local: Float64Array): Float64Array;
  /** The transpose of `toCells`: from values of the cells' functions to values of the basis. */
  transposed(local: Float64Array): Float64Array;
}

const copy = (values: Float64Array): Float64Array => values.slice();
const identity: CellTransform = { toCells: copy, fromCells: copy, transposed: copy };

/** A copy of `cell` on each cell of a mesh, recombined by `transform`. */
export function cellwiseBasis(
  edges: Float64Array,
  cell: Basis,
  transform: CellTransform = identity,
): CellwiseBasis {
  const size = (edges.length - 1) * cell.size;
  const nodes = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    const c = Math.floor(i / cell.size);
    nodes[i] = edges[c] + (edges[c + 1] - edges[c]) * cell.nodes[i % cell.size];
  }
  return {
    size,
    edges,
    nodes,
    degree: cell.degree,
    cell,
    toCells: transform.toCells,
    fromCells: transform.fromCells,
    evaluate(x, derivative, out) {
      out.set(transform.transposed(localValues(edges, cell, x, derivative)));
    },
  };
}

function localValues(
  edges: Float64Array,
  cell: Basis,
  x: number,
  derivative: number,
): Float64Array {
  const local = new Float64Array((edges.length - 1) * cell.size);
  const values = new Float64Array(cell.size);
  const own = findCell(edges, x);
  const width = edges[own + 1] - edges[own];
  cell.evaluate((x - edges[own]) / width, derivative, values);
  for (let i = 0; i < cell.size; i++) local[own * cell.size + i] = values[i] * width ** -derivative;

  // Right of its cell, a repeated integral goes on as its Taylor polynomial.
  let factorial = 1;
  for (let power = 0; power < -derivative; power++) {
    const times = -derivative - power;
    cell.evaluate(1, -times, values);
    for (let c = 0; c < own; c++) {
      const factor = ((edges[c + 1] - edges[c]) ** times * (x - edges[c + 1]) ** power) / factorial;
      for (let i = 0; i < cell.size; i++) local[c * cell.size + i] += factor * values[i];
    }
    factorial *= power + 1;
  }
  return local;
}
