import { createMatrix, identity, type Matrix, multiply, transpose } from "@dyadic/linalg";
import { findCell } from "@dyadic/piecewise";
import { gaussLegendre } from "@dyadic/quadrature";
import { bubbleFit, shapeInterpolation, shapeSeries, shapeValues, vertexShapes } from "./shapes.js";

/** Cells along one variable, each with its own polynomial degree. */
export interface AxisMesh {
  readonly edges: readonly number[];
  readonly degrees: readonly number[];
}

export type Mesh = readonly AxisMesh[];

/** Points of one cell: its quadrature nodes, one of its ends, or Chebyshev extrema for norms. */
export type Stencil = "nodes" | "left" | "right" | "extrema";

/** The rule on [0, 1] for a stencil. */
export function stencilRule(
  stencil: Stencil,
  degree: number,
): { nodes: ArrayLike<number>; weights: ArrayLike<number> } {
  if (stencil === "nodes") return gaussLegendre(degree + 2);
  if (stencil === "extrema") {
    const angles = Array.from({ length: degree + 1 }, (_, k) => (Math.PI * k) / degree);
    return { nodes: angles.map((angle) => (1 - Math.cos(angle)) / 2), weights: [] };
  }
  return { nodes: [stencil === "left" ? 0 : 1], weights: [1] };
}

/**
 * From a function's values at `points` to coefficients, in two steps. Between them the vertex
 * functions are orthogonal to the bubbles, so changing one of their coefficients has a local effect.
 */
export interface Interpolation {
  readonly points: ArrayLike<number>;
  readonly analysis: Matrix;
  readonly synthesis: Matrix;
}

/** Tables on [0, 1], which the cells and meshes of one solve share. */
export class ShapeCache {
  private readonly tables = new Map<string, Matrix>();

  series(m: number, degree: number): Matrix {
    return this.remember(`series ${m} ${degree}`, () => shapeSeries(m, degree));
  }

  interpolation(m: number, degree: number): Matrix {
    return this.remember(`interpolation ${m} ${degree}`, () => shapeInterpolation(m, degree));
  }

  fit(m: number, degree: number): Matrix {
    return this.remember(`fit ${m} ${degree}`, () => bubbleFit(m, degree));
  }

  values(m: number, degree: number, stencil: Stencil, derivative: number): Matrix {
    return this.remember(`${stencil} ${m} ${degree} ${derivative}`, () => {
      const table = shapeValues(
        this.series(m, degree),
        stencilRule(stencil, degree).nodes,
        derivative,
      );
      // These are 0 or 1. Rounding would let data that are huge on a side leak into the cell.
      const exact = table.rows === 1 && derivative < m;
      return exact ? { ...table, data: table.data.map(Math.round) } : table;
    });
  }

  private remember(key: string, compute: () => Matrix): Matrix {
    const table = this.tables.get(key) ?? compute();
    this.tables.set(key, table);
    return table;
  }
}

/** Piecewise polynomials in one variable, with `m - 1` continuous derivatives. */
export class AxisSpace {
  readonly mesh: AxisMesh;
  readonly m: number;
  readonly periodic: boolean;
  readonly size: number;
  /** For each cell, the index of each of its shapes. */
  readonly indices: readonly Int32Array[];
  private readonly shapes: ShapeCache;
  private readonly tables = new Map<string, Matrix>();

  constructor(mesh: AxisMesh, m: number, periodic: boolean, shapes: ShapeCache) {
    this.mesh = mesh;
    this.m = m;
    this.periodic = periodic;
    this.shapes = shapes;
    this.size = mesh.degrees.reduce((sum, degree) => sum + degree + 1 - m, periodic ? 0 : m);
    let first = 0;
    this.indices = mesh.degrees.map((degree) => {
      const own = Int32Array.from({ length: degree + 1 }, (_, k) => (first + k) % this.size);
      first += degree + 1 - m;
      return own;
    });
  }

  width(cell: number): number {
    return this.mesh.edges[cell + 1] - this.mesh.edges[cell];
  }

  /** The index of the function that carries a derivative at an end. */
  endIndex(end: "start" | "end", derivative: number): number {
    return (end === "start" ? 0 : this.size - this.m) + derivative;
  }

  /** Slopes are stored times the narrower cell beside their edge, so that they have no unit. */
  slopeLength(edge: number): number {
    const cells = this.indices.length;
    const before = edge > 0 ? edge - 1 : this.periodic ? cells - 1 : 0;
    const after = edge < cells ? edge : this.periodic ? 0 : cells - 1;
    return Math.min(this.width(before), this.width(after));
  }

  /** From a cell's coefficients to a derivative at the points of a stencil. */
  trial(cell: number, stencil: Stencil, derivative: number): Matrix {
    return this.remember(`trial ${cell} ${stencil} ${derivative}`, () => {
      const values = this.shapes.values(this.m, this.mesh.degrees[cell], stencil, derivative);
      return this.stretch(values, cell, derivative);
    });
  }

  /** From values at the points of a stencil to their integrals against a cell's functions. */
  test(cell: number, stencil: Stencil, derivative: number): Matrix {
    return this.remember(`test ${cell} ${stencil} ${derivative}`, () => {
      const table = transpose(this.trial(cell, stencil, derivative));
      if (stencil !== "nodes") return table;
      const { weights } = stencilRule(stencil, this.mesh.degrees[cell]);
      const width = this.width(cell);
      for (let i = 0; i < table.data.length; i++) {
        table.data[i] *= width * weights[i % table.columns];
      }
      return table;
    });
  }

  /** From a cell's coefficients to its Legendre series. */
  series(cell: number): Matrix {
    return this.remember(`series ${cell}`, () =>
      this.stretch(this.shapes.series(this.m, this.mesh.degrees[cell]), cell, 0),
    );
  }

  /** The integral of each function. */
  integrals(): Float64Array {
    const integrals = new Float64Array(this.size);
    this.indices.forEach((own, cell) => {
      const { data } = this.series(cell);
      for (let k = 0; k < own.length; k++) integrals[own[k]] += data[k] * this.width(cell);
    });
    return integrals;
  }

  /** The coefficients of the function that is 1 everywhere. */
  unity(): Float64Array {
    const unity = new Float64Array(this.size);
    for (const own of this.indices) {
      unity[own[0]] = 1;
      unity[own[own.length - this.m]] = 1;
    }
    return unity;
  }

  /**
   * Each cell interpolates at its Gauss nodes, so that no jump or singular end is sampled, and
   * neighbours are averaged. The bubbles make up for that change as well as they can.
   */
  interpolation(): Interpolation {
    const { edges, degrees } = this.mesh;
    const points = new Float64Array(degrees.reduce((sum, degree) => sum + degree + 1, 0));
    const analysis = createMatrix(this.size, points.length);
    const synthesis = identity(this.size);
    const owners = new Float64Array(this.size);
    for (const own of this.indices) for (const index of own) owners[index]++;
    let first = 0;
    this.indices.forEach((own, cell) => {
      const { nodes } = gaussLegendre(own.length);
      const local = this.shapes.interpolation(this.m, degrees[cell]).data;
      const scales = this.scales(cell);
      const addRow = (index: number, shape: number, weight: number): void => {
        for (let q = 0; q < own.length; q++) {
          analysis.data[index * points.length + first + q] +=
            weight * local[shape * own.length + q];
        }
      };
      for (let k = 0; k < own.length; k++) {
        points[first + k] = edges[cell] + this.width(cell) * nodes[k];
        addRow(own[k], k, 1 / (scales[k] * owners[own[k]]));
      }
      const fit = this.shapes.fit(this.m, degrees[cell]);
      vertexShapes(this.m, degrees[cell]).forEach((vertex, column) => {
        for (let row = 0; row < fit.rows; row++) {
          const [bubble, weight] = [own[this.m + row], fit.data[row * fit.columns + column]];
          addRow(bubble, vertex, weight);
          synthesis.data[bubble * this.size + own[vertex]] -= weight * scales[vertex];
        }
      });
      first += own.length;
    });
    return { points, analysis, synthesis };
  }

  /** The matrix from the coefficients of `other` to those of this space. */
  transferFrom(other: AxisSpace): Matrix {
    const { points, analysis, synthesis } = this.interpolation();
    const values = createMatrix(points.length, other.size);
    const { edges } = other.mesh;
    for (let q = 0; q < points.length; q++) {
      const cell = findCell(edges, points[q]);
      const s = (points[q] - edges[cell]) / other.width(cell);
      const { data } = shapeValues(other.series(cell), [s], 0);
      other.indices[cell].forEach((index, k) => {
        values.data[q * other.size + index] += data[k];
      });
    }
    return multiply(synthesis, multiply(analysis, values));
  }

  /** The multiple of each reference shape that a cell's function is. */
  private scales(cell: number): Float64Array {
    const scales = new Float64Array(this.indices[cell].length).fill(1);
    if (this.m === 2) {
      scales[1] = this.width(cell) / this.slopeLength(cell);
      scales[scales.length - 1] = this.width(cell) / this.slopeLength(cell + 1);
    }
    return scales;
  }

  private stretch({ rows, columns, data }: Matrix, cell: number, derivative: number): Matrix {
    const scales = this.scales(cell);
    const factor = this.width(cell) ** -derivative;
    const table = createMatrix(rows, columns);
    for (let i = 0; i < data.length; i++) table.data[i] = data[i] * scales[i % columns] * factor;
    return table;
  }

  private remember(key: string, compute: () => Matrix): Matrix {
    const table = this.tables.get(key) ?? compute();
    this.tables.set(key, table);
    return table;
  }
}
