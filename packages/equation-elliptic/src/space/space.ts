import type { BatchFunction, Field } from "@dyadic/core";
import { multiply } from "@dyadic/linalg";
import { patchField } from "@dyadic/piecewise";
import type { Constraint, EllipticProblem } from "../problem.js";
import { AxisSpace, type Mesh, ShapeCache } from "./axis-space.js";
import { Kronecker } from "./kronecker.js";
import { blockIndices, combinations, gridPoints, product } from "./tensor.js";

export interface Cell {
  /** Its place along each axis. */
  readonly position: readonly number[];
  /** For each unknown, where the cell's coefficients lie in a state. */
  readonly indices: readonly Int32Array[];
}

export type Layout = Pick<EllipticProblem, "variables" | "orders" | "constraints">;

/** The coefficients that a mesh would have, known before anything is allocated. */
export function countCoefficients({ variables, orders }: Layout, mesh: Mesh): number {
  const along = (m: number): number[] =>
    mesh.map(({ degrees }, axis) =>
      degrees.reduce((sum, degree) => sum + degree + 1 - m, variables[axis].periodic ? 0 : m),
    );
  return orders.reduce((sum, order) => sum + product(along(order / 2)), 0);
}

/** Tensor products of piecewise polynomials. A state lists one unknown after another. */
export class Space {
  readonly layout: Layout;
  readonly mesh: Mesh;
  /** Indexed by unknown, then by variable. */
  readonly axes: readonly (readonly AxisSpace[])[];
  readonly size: number;
  /** The last axis runs fastest. */
  readonly cells: readonly Cell[];
  /** The coefficients that constraints determine. */
  readonly fixed: Int32Array;
  readonly kronecker = new Kronecker();
  private readonly offsets = [0];

  constructor(layout: Layout, mesh: Mesh, shapes = new ShapeCache()) {
    this.layout = layout;
    this.mesh = mesh;
    this.axes = layout.orders.map((order) =>
      layout.variables.map(
        ({ periodic = false }, axis) => new AxisSpace(mesh[axis], order / 2, periodic, shapes),
      ),
    );
    for (let unknown = 0; unknown < this.axes.length; unknown++) {
      this.offsets.push(this.offsets[unknown] + product(this.shape(unknown)));
    }
    this.size = this.offsets[this.axes.length];
    this.cells = combinations(mesh.map(({ degrees }) => [...degrees.keys()])).map((position) => ({
      position,
      indices: this.axes.map((axes, unknown) =>
        this.block(
          unknown,
          axes.map(({ indices }, axis) => indices[position[axis]]),
        ),
      ),
    }));
    const fixed = layout.constraints.flatMap((constraint) => [...this.constrained(constraint)]);
    this.fixed = Int32Array.from(new Set(fixed));
  }

  shape(unknown: number): number[] {
    return this.axes[unknown].map(({ size }) => size);
  }

  /** A view of one unknown's coefficients. */
  part(state: Float64Array, unknown: number): Float64Array {
    return state.subarray(this.offsets[unknown], this.offsets[unknown + 1]);
  }

  /** The coefficients that one constraint determines, in the order of a tensor. */
  constrained({ unknown, region, derivative }: Constraint): Int32Array {
    const along = this.axes[unknown].map((space, axis) => {
      const extent = region[axis];
      if (extent === "interior") return Array.from({ length: space.size }, (_, i) => i);
      return [space.endIndex(extent, derivative[axis])];
    });
    return this.block(unknown, along);
  }

  clearFixed(vector: Float64Array): void {
    for (let i = 0; i < this.fixed.length; i++) vector[this.fixed[i]] = 0;
  }

  /** The coefficients of a function of the coordinates, in the space of one unknown. */
  interpolate(unknown: number, value: BatchFunction): Float64Array {
    const rules = this.axes[unknown].map((axis) => axis.interpolation());
    const values = new Float64Array(product(rules.map(({ points }) => points.length)));
    value(gridPoints(rules.map(({ points }) => points)), values, values.length);
    const tables = rules.map(({ analysis, synthesis }) => multiply(synthesis, analysis));
    return new Kronecker().apply(tables, values);
  }

  /** A state of another space, in this one. */
  transfer(from: Space, state: Float64Array): Float64Array {
    const result = new Float64Array(this.size);
    this.axes.forEach((axes, unknown) => {
      const tables = axes.map((space, axis) => space.transferFrom(from.axes[unknown][axis]));
      new Kronecker().apply(tables, from.part(state, unknown), this.part(result, unknown));
    });
    return result;
  }

  /** The Legendre series of an unknown on a cell. It lasts until `kronecker` is next used. */
  series(state: Float64Array, unknown: number, { position, indices }: Cell): Float64Array {
    const tables = this.axes[unknown].map((space, axis) => space.series(position[axis]));
    return this.kronecker.apply(tables, gather(state, indices[unknown]));
  }

  field(state: Float64Array, unknown: number): Field {
    const axes = this.mesh.map(({ edges, degrees }) => ({
      edges: Float64Array.from(edges),
      terms: Math.max(...degrees) + 1,
    }));
    const shape = axes.map(({ edges, terms }) => (edges.length - 1) * terms);
    const coefficients = new Float64Array(product(shape));
    for (const cell of this.cells) {
      const along = cell.position.map((at, axis) =>
        Array.from(
          { length: this.mesh[axis].degrees[at] + 1 },
          (_, n) => at * axes[axis].terms + n,
        ),
      );
      const places = blockIndices(along, shape, 0);
      const series = this.series(state, unknown, cell);
      for (let i = 0; i < places.length; i++) coefficients[places[i]] = series[i];
    }
    return patchField([{ axes, coefficients }]);
  }

  private block(unknown: number, along: readonly ArrayLike<number>[]): Int32Array {
    return blockIndices(along, this.shape(unknown), this.offsets[unknown]);
  }
}

export function gather(
  state: Float64Array,
  indices: Int32Array,
  output: Float64Array = new Float64Array(indices.length),
): Float64Array {
  for (let i = 0; i < indices.length; i++) output[i] = state[indices[i]];
  return output;
}
