import type { Field, Interval, Patch } from "@dyadic/core";
import type { TreeCell, TreePanel } from "../panel.js";

/** Alpert's filters for an order: `twoScaleMatrix` of `@dyadic/basis-legendre`. */
export type TwoScale = (order: number) => Float64Array;

export interface DetailOptions {
  /** The variable along which the transform runs; the first by default. */
  readonly axis?: number;
  /** Use only the cells that hold this value of another variable, such as one time step. */
  readonly within?: { readonly axis: number; readonly value: number };
}

/** The highest order that has filters. Cells with more terms are shown as leaves. */
const MOST_TERMS = 64;

/** The edge that halves the stretch from one edge to another, if there is one. */
function middleEdge(edges: Float64Array, first: number, last: number): number | undefined {
  const middle = edges[first] + (edges[last] - edges[first]) / 2;
  const slack = 1e-9 * (edges[last] - edges[first]) + 4 * Number.EPSILON * Math.abs(middle);
  for (let [low, high] = [first + 1, last - 1]; low <= high; ) {
    const probe = (low + high) >> 1;
    if (Math.abs(edges[probe] - middle) <= slack) return probe;
    if (edges[probe] < middle) low = probe + 1;
    else high = probe - 1;
  }
  return undefined;
}

function isTree(edges: Float64Array, first: number, last: number): boolean {
  if (last === first + 1) return true;
  const middle = middleEdge(edges, first, last);
  return middle !== undefined && isTree(edges, first, middle) && isTree(edges, middle, last);
}

/** For each coefficient along an axis, the norm of its Legendre polynomial. */
function norms({ edges, terms }: Patch["axes"][number]): number[] {
  return Array.from({ length: (edges.length - 1) * terms }, (_, i) => {
    const cell = Math.floor(i / terms);
    return Math.sqrt((edges[cell + 1] - edges[cell]) / (2 * (i % terms) + 1));
  });
}

/** The lines of a patch's coefficients along `axis`, each as its start and its weight. */
function lines({ axes }: Patch, axis: number, within: DetailOptions["within"]) {
  let found = [{ start: 0, weight: 1 }];
  axes.forEach((each, other) => {
    const weights = norms(each);
    const isWanted = (i: number): boolean => {
      if (other === axis) return i === 0;
      if (other !== within?.axis) return true;
      const cell = Math.floor(i / each.terms);
      return each.edges[cell] <= within.value && within.value <= each.edges[cell + 1];
    };
    const indices = [...weights.keys()].filter(isWanted);
    found = found.flatMap(({ start, weight }) =>
      indices.map((i) => ({
        start: start * weights.length + i,
        weight: other === axis ? weight : weight * weights[i],
      })),
    );
  });
  return found;
}

/** Visits each node of a patch's trees, with its sum of squared details. Gives the squared norm. */
function transform(
  patch: Patch,
  { axis = 0, within }: DetailOptions,
  twoScale: TwoScale,
  visit: (left: number, right: number, energy?: number) => void,
): number {
  const { edges, terms } = patch.axes[axis];
  const all = lines(patch, axis, within);
  if (all.length === 0) return 0;
  const own = norms(patch.axes[axis]);
  const later = patch.axes.slice(axis + 1);
  const stride = later.reduce((size, each) => size * (each.edges.length - 1) * each.terms, 1);
  let total = 0;

  const leaf = (cell: number): Float64Array => {
    const series = new Float64Array(all.length * terms);
    all.forEach(({ start, weight }, line) => {
      for (let n = 0, i = cell * terms; n < terms; n++, i++) {
        const value = patch.coefficients[start + i * stride] * weight * own[i];
        series[line * terms + n] = value;
        total += value * value;
      }
    });
    visit(edges[cell], edges[cell + 1]);
    return series;
  };
  const ascend = (first: number, last: number): Float64Array => {
    const middle = middleEdge(edges, first, last);
    if (middle === undefined) return leaf(first);
    const [left, right] = [ascend(first, middle), ascend(middle, last)];
    const filters = twoScale(terms);
    const parent = new Float64Array(left.length);
    let energy = 0;
    for (let start = 0; start < parent.length; start += terms) {
      for (let row = 0; row < 2 * terms; row++) {
        let sum = 0;
        for (let n = 0, at = 2 * terms * row; n < terms; n++, at++) {
          sum += filters[at] * left[start + n] + filters[at + terms] * right[start + n];
        }
        if (row < terms) parent[start + row] = sum;
        else energy += sum * sum;
      }
    }
    visit(edges[first], edges[last], energy);
    return parent;
  };

  // A mesh with breakpoints is a row of trees; each is the longest that starts where the last ended.
  for (let first = 0, last = 0; first < edges.length - 1; first = last) {
    last = terms > MOST_TERMS ? first + 1 : edges.length - 1;
    while (!isTree(edges, first, last)) last--;
    ascend(first, last);
  }
  return total;
}

/**
 * The multiwavelet transform of a field on the dyadic tree of its own cells. With more variables,
 * a detail is the norm over all the others.
 */
export function waveletDetails(
  field: Field,
  twoScale: TwoScale,
  options: DetailOptions = {},
): TreeCell[] {
  const nodes = new Map<string, { span: Interval; energy?: number }>();
  let [start, end, total] = [Infinity, -Infinity, 0];
  for (const patch of field.patches()) {
    total += transform(patch, options, twoScale, (left, right, energy) => {
      const key = `${left} ${right}`;
      const earlier = nodes.get(key)?.energy;
      const sum = energy === undefined ? earlier : energy + (earlier ?? 0);
      nodes.set(key, { span: [left, right], energy: sum });
      [start, end] = [Math.min(start, left), Math.max(end, right)];
    });
  }
  return [...nodes.values()].map(({ span: [left, right], energy }) => ({
    level: Math.floor(Math.log2((end - start) / (right - left)) + 0.499),
    left,
    right,
    detail: energy === undefined ? undefined : Math.sqrt(energy / total) || 0,
  }));
}

/** A map of one unknown's details, to stand under its curve. */
export function detailPanel(cells: readonly TreeCell[], name: string, variable: string): TreePanel {
  return { kind: "tree", title: `Wavelet details of ${name}`, x: { label: variable }, cells };
}
