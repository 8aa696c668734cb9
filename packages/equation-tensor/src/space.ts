import { type Basis, type BasisFamily, type Field, InputError, type Interval } from "@dyadic/core";
import { applyKronecker, createMatrix, lu, type Matrix, multiply, transpose } from "@dyadic/linalg";
import { axisNodes, interpolatePatch, patchField } from "@dyadic/piecewise";

/** The same basis along every side of a box. */
export interface TensorGrid {
  readonly intervals: readonly Interval[];
  readonly family: BasisFamily;
  /** Basis functions per variable. */
  readonly size: number;
  /** The family's order, where it has a choice. */
  readonly order?: number;
}

/**
 * The functions on [0, 1] whose derivative of an even `order` lies in the span of a basis. One is
 * known by its state: its values at the basis's nodes and, on either side of those, its value and
 * lower derivatives at each end, the highest outermost. Unlike the coefficients of the repeated
 * integrals, a state is well scaled.
 */
export class IntegratedSpace {
  readonly basis: Basis;
  readonly order: number;
  /** The length of a state. */
  readonly size: number;
  /** From a state to the coefficients of the integrals and of the powers of x. */
  private readonly coefficients: Matrix;

  constructor({ family, size, order: basisOrder }: TensorGrid, order: number) {
    this.basis = family.create({ interval: [0, 1], size, order: basisOrder, derivative: order });
    this.order = order;
    this.size = this.basis.size + order;
    const { nodes } = this.basis;
    if (!(nodes[0] > 0 && nodes[nodes.length - 1] < 1)) {
      const message = `Tensor collocation needs nodes inside the interval, and the ${family.name} basis has one at an end.`;
      throw new InputError("unsupported", message, { path: ["method", "basis"] });
    }
    const half = order / 2;
    const states = createMatrix(this.size, this.size);
    states.data.set(this.functionsAt(nodes, 0).data, half * this.size);
    for (let derivative = 0; derivative < half; derivative++) {
      for (const end of [0, 1]) {
        states.data.set(
          this.functionsAt([end], derivative).data,
          this.endIndex(end, derivative) * this.size,
        );
      }
    }
    // Inverting the transpose keeps the error small on smooth states, where it matters.
    this.coefficients = transpose(lu(transpose(states)).inverse());
  }

  /** Where a state holds a derivative at the end 0 or 1. */
  endIndex(end: number, derivative: number): number {
    const inner = this.order / 2 - 1 - derivative;
    return end === 0 ? inner : this.size - 1 - inner;
  }

  /** The matrix from a state to a derivative at these points. */
  at(points: ArrayLike<number>, derivative: number): Matrix {
    return multiply(this.functionsAt(points, derivative), this.coefficients);
  }

  /** The function with this state along every side of a box. */
  field(intervals: readonly Interval[], state: Float64Array): Field {
    const { edges, degree } = this.basis;
    const terms = degree + this.order + 1;
    const toNodes = this.at(axisNodes({ edges, terms }), 0);
    const axes = intervals.map(([start, end]) => ({
      edges: edges.map((s) => (s === 1 ? end : start + (end - start) * s)),
      terms,
    }));
    return patchField([
      interpolatePatch(
        axes,
        applyKronecker(
          intervals.map(() => toNodes),
          state,
        ),
      ),
    ]);
  }

  private functionsAt(points: ArrayLike<number>, derivative: number): Matrix {
    const { basis, order, size } = this;
    const matrix = createMatrix(points.length, size);
    for (let p = 0; p < points.length; p++) {
      const row = matrix.data.subarray(p * size, (p + 1) * size);
      basis.evaluate(points[p], derivative - order, row.subarray(0, basis.size));
      // The powers are x^j / j!, so a derivative or an integral only shifts them.
      for (let power = 0, value = 1; power + derivative < order; value *= points[p] / ++power) {
        if (power + derivative >= 0) row[basis.size + power + derivative] = value;
      }
    }
    return matrix;
  }
}

/** What takes a derivative on the unit cube to the same on the box. */
export function stretch(intervals: readonly Interval[], derivative: readonly number[]): number {
  return intervals.reduce(
    (product, [start, end], axis) => product / (end - start) ** derivative[axis],
    1,
  );
}
