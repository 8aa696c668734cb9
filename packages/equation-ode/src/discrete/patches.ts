import type { Patch } from "@dyadic/core";
import { SeriesCursor } from "./series-cursor.js";
import type { TrialSpace } from "./trial-space.js";

/** Values of the unknowns and the scalars, free of any basis. */
export interface Iterate {
  readonly patches: readonly Patch[];
  readonly scalars: readonly number[];
}

/** The edges of the pieces on which the functions of a space are smooth. */
export function smoothEdges({ edges, blocks, cell }: TrialSpace): Float64Array {
  const inner = cell.basis.edges;
  const pieces = inner.length - 1;
  if (pieces === 1) return edges;
  const all = new Float64Array(blocks * pieces + 1);
  for (let i = 0; i < blocks * pieces; i++) {
    const c = Math.floor(i / pieces);
    all[i] = edges[c] + (edges[c + 1] - edges[c]) * inner[i % pieces];
  }
  all[blocks * pieces] = edges[blocks];
  return all;
}

export function toIterate(space: TrialSpace, state: Float64Array): Iterate {
  const edges = smoothEdges(space);
  const patches = space.orders.map((_, unknown) => toPatch(space, state, unknown, edges));
  return { patches, scalars: space.scalars(state) };
}

/** Integrating the series term by term keeps the derivatives accurate on the narrowest cells. */
function toPatch(
  space: TrialSpace,
  state: Float64Array,
  unknown: number,
  edges: Float64Array,
): Patch {
  const { basis, size, toSeries } = space.cell;
  const order = space.orders[unknown];
  const pieces = basis.edges.length - 1;
  const given = basis.degree + 1;
  const terms = given + order;
  const coefficients = new Float64Array((edges.length - 1) * terms);
  const constants: number[] = new Array(order).fill(0);
  for (let cell = 0; cell < space.blocks; cell++) {
    const first = cell * space.width + unknown * size;
    for (let j = 0; j < order; j++) {
      constants[j] = state[cell * space.width + space.constants[unknown] + j];
    }
    for (let piece = 0; piece < pieces; piece++) {
      const index = cell * pieces + piece;
      const at = index * terms;
      for (let n = 0, row = piece * given * size; n < given; n++, row += size) {
        let total = 0;
        for (let i = 0; i < size; i++) total += toSeries[row + i] * state[first + i];
        coefficients[at + n] = total;
      }
      const h = edges[index + 1] - edges[index];
      for (let j = order - 1; j >= 0; j--) {
        const rise = h * coefficients[at];
        integrateInPlace(coefficients, at, terms - j - 1, h);
        coefficients[at] += constants[j];
        constants[j] += rise;
      }
    }
  }
  return { axes: [{ edges, terms }], coefficients };
}

function integrateInPlace(series: Float64Array, at: number, terms: number, h: number): void {
  let below = (h * series[at]) / 2;
  for (let n = 0; n <= terms; n++) {
    const own = (h * series[at + n]) / (4 * n + 2);
    const above = n + 1 < terms ? (h * series[at + n + 1]) / (4 * n + 6) : 0;
    series[at + n] = below - above;
    below = own;
  }
}

/** The state that matches an iterate's constants, and its highest derivatives at the nodes. */
export function toState(space: TrialSpace, { patches, scalars }: Iterate): Float64Array {
  const { edges, width, orders } = space;
  const { size, basis, interpolation } = space.cell;
  const state = new Float64Array(space.size);
  const values = new Float64Array(size);
  const coefficients = new Float64Array(size);
  patches.forEach((patch, unknown) => {
    const order = orders[unknown];
    const cursor = new SeriesCursor(patch, order);
    for (let cell = 0; cell < space.blocks; cell++) {
      const h = edges[cell + 1] - edges[cell];
      for (let j = 0; j < order; j++) {
        state[cell * width + space.constants[unknown] + j] = cursor.value(edges[cell], 0, j);
      }
      for (let q = 0; q < size; q++)
        values[q] = cursor.value(edges[cell], h * basis.nodes[q], order);
      interpolation?.apply(values, coefficients);
      state.set(coefficients, cell * width + unknown * size);
    }
  });
  state.set(scalars, space.size - space.parameters);
  return state;
}
