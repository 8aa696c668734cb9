import { multiply } from "@dyadic/linalg";
import { legendreMatrix } from "@dyadic/piecewise";
import { gaussLegendre } from "@dyadic/quadrature";
import { projectionMatrix } from "../grid/two-scale.js";
import { highestOrders, type LineForm } from "../problem.js";

/** What the meshes of one march share: the unknowns of a cell, and their polynomials. */
export class LineCell {
  readonly form: LineForm;
  readonly nodes: number;
  readonly orders: readonly number[];
  /** How many derivatives of each unknown are joined exactly: the even part of its order. */
  readonly smoothness: readonly number[];
  readonly terms: readonly number[];
  readonly offsets: readonly number[];
  readonly odd: readonly number[];
  readonly timeOrder: number;
  /** By derivative, a row of `longest` polynomials for each Gauss node, and one for each end. */
  readonly atNodes: readonly Float64Array[];
  readonly atEnds: readonly Float64Array[];
  readonly longest: number;
  /** For each end, the weights that extrapolate to it from the nodes. */
  readonly extrapolation: Float64Array;

  constructor(form: LineForm, nodes: number) {
    const jets = [form.equations, form.continuity, ...(form.ends ?? [])].flatMap((t) => t.jets);
    const sumBefore = (j: number): number => this.terms.slice(0, j).reduce((a, b) => a + b, 0);
    this.form = form;
    this.nodes = nodes;
    this.orders = highestOrders(form.equations, 0);
    this.smoothness = this.orders.map((order) => order - (order % 2));
    this.terms = this.smoothness.map((smoothness) => nodes + smoothness);
    this.offsets = [...this.terms.keys(), this.terms.length].map(sumBefore);
    this.odd = [...this.orders.keys()].filter((j) => this.orders[j] % 2 === 1);
    this.timeOrder = Math.max(1, ...jets.map(({ derivative }) => derivative[1]));
    this.longest = Math.max(...this.terms);
    const length = 1 + Math.max(...jets.map(({ derivative }) => derivative[0]));
    const tables = (points: ArrayLike<number>): Float64Array[] =>
      Array.from({ length }, (_, order) => legendreMatrix(points, this.longest, order).data);
    this.atNodes = tables(gaussLegendre(nodes).nodes);
    this.atEnds = tables([0, 1]);
    this.extrapolation = multiply(legendreMatrix([0, 1], nodes), projectionMatrix(nodes)).data;
  }
}
