import type { Basis, LinearOperator } from "@dyadic/core";
import { axisNodes, interpolatePatch } from "@dyadic/piecewise";
import { gaussLegendre } from "@dyadic/quadrature";
import { invertDense } from "./dense.js";

/** The residual vanishes at the basis's nodes, or is orthogonal to its functions. */
export type Scheme = "collocation" | "galerkin";

/** The functions of a cell, and their integrals, at fixed points of [0, 1]. */
export class CellTable {
  readonly points: Float64Array;
  private readonly basis: Basis;
  /** Integrals at the even places, and derivatives at the odd. */
  private readonly tables: (Float64Array | undefined)[] = [];

  constructor(basis: Basis, points: Float64Array) {
    this.basis = basis;
    this.points = points;
  }

  /** One row for each point. Negative `times` gives derivatives. */
  integrals(times: number): Float64Array {
    const place = times < 0 ? -2 * times - 1 : 2 * times;
    let table = this.tables[place];
    if (table === undefined) {
      const { size } = this.basis;
      table = new Float64Array(this.points.length * size);
      for (let q = 0; q < this.points.length; q++) {
        const row = table.subarray(q * size, (q + 1) * size);
        this.basis.evaluate(this.points[q], 0 - times, row);
      }
      this.tables[place] = table;
    }
    return table;
  }
}

/** Where a scheme evaluates the residual, and how it turns those values into rows. */
export interface Sampling {
  readonly table: CellTable;
  /** One row of weights for each function; absent where each point is a row. */
  readonly test?: Float64Array;
}

const references = new WeakMap<Basis, ReferenceCell>();

/** Tables for a basis on [0, 1], each made when first needed and shared by all meshes. */
export class ReferenceCell {
  readonly basis: Basis;
  readonly size: number;
  readonly nodes: CellTable;
  readonly start: CellTable;
  readonly end: CellTable;
  /** The nodes and both ends: enough points to find a function's size. */
  readonly survey: CellTable;
  private readonly gaussTables = new Map<number, CellTable>();
  private galerkin?: Sampling;
  private nearEnds?: CellTable;
  private seriesMatrix?: Float64Array;
  private interpolator?: LinearOperator;

  static of(basis: Basis): ReferenceCell {
    let reference = references.get(basis);
    if (reference === undefined) {
      reference = new ReferenceCell(basis);
      references.set(basis, reference);
    }
    return reference;
  }

  private constructor(basis: Basis) {
    this.basis = basis;
    this.size = basis.size;
    this.nodes = new CellTable(basis, basis.nodes);
    this.start = new CellTable(basis, Float64Array.of(0));
    this.end = new CellTable(basis, Float64Array.of(1));
    // At high order the outermost nodes add nothing to the ends beside them.
    const inner = basis.size >= 8 ? basis.nodes.subarray(1, -1) : basis.nodes;
    this.survey = new CellTable(basis, Float64Array.of(0, ...inner, 1));
  }

  /** At `count` Gauss nodes of each smooth piece of the cell. */
  gauss(count: number): CellTable {
    let table = this.gaussTables.get(count);
    if (table === undefined) {
      const points = axisNodes({ edges: this.basis.edges, terms: count });
      const { nodes } = this.basis;
      const same = points.length === nodes.length && points.every((s, q) => s === nodes[q]);
      table = same ? this.nodes : new CellTable(this.basis, points);
      this.gaussTables.set(count, table);
    }
    return table;
  }

  sampling(scheme: Scheme): Sampling {
    if (scheme === "collocation") return { table: this.nodes };
    this.galerkin ??= this.galerkinSampling();
    return this.galerkin;
  }

  private galerkinSampling(): Sampling {
    const { edges, degree, size } = this.basis;
    const count = degree + 6;
    const { weights } = gaussLegendre(count);
    const table = this.gauss(count);
    const values = table.integrals(0);
    const points = table.points.length;
    const test = new Float64Array(size * points);
    for (let q = 0; q < points; q++) {
      const piece = Math.floor(q / count);
      const weight = weights[q % count] * (edges[piece + 1] - edges[piece]);
      for (let i = 0; i < size; i++) test[i * points + q] = weight * values[q * size + i];
    }
    return { table, test };
  }

  /** Just inside the left end, between the two nodes next to it, and the same on the right. */
  get margins(): CellTable {
    if (this.nearEnds === undefined) {
      const { nodes } = this.basis;
      const outer = nodes[0] / 256;
      const inner = (nodes[0] + nodes[1]) / 2;
      this.nearEnds = new CellTable(
        this.basis,
        Float64Array.of(outer, inner, 1 - inner, 1 - outer),
      );
    }
    return this.nearEnds;
  }

  /** From coefficients to the Legendre series of each smooth piece; row-major. */
  get toSeries(): Float64Array {
    if (this.seriesMatrix === undefined) {
      const { edges, degree, size } = this.basis;
      const values = this.gauss(degree + 1).integrals(0);
      const functions = { edges: new Float64Array(size + 1), terms: 1 };
      const { coefficients } = interpolatePatch([{ edges, terms: degree + 1 }, functions], values);
      // Rounding here would leak the leading coefficients into the tail of every series.
      const largest = coefficients.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
      const sparse = edges.length === 2 && degree + 1 === size;
      const noise = sparse ? 8 * size * Number.EPSILON * largest : 0;
      this.seriesMatrix = coefficients.map((entry) => (Math.abs(entry) <= noise ? 0 : entry));
    }
    return this.seriesMatrix;
  }

  /** From values at the nodes to coefficients. */
  get interpolation(): LinearOperator | undefined {
    const { size } = this;
    this.interpolator ??= invertDense({
      rows: size,
      columns: size,
      data: this.nodes.integrals(0).slice(),
    });
    return this.interpolator;
  }
}
