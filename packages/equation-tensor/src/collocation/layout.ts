import type { Interval } from "@dyadic/core";
import { applyAlongAxis, type Matrix } from "@dyadic/linalg";
import { IntegratedSpace, stretch, type TensorGrid } from "../space.js";

/**
 * The points of a collocation: the nodes and both ends along each axis, the last running fastest.
 * Where sides meet, the point belongs to the side across the later axis.
 */
export class Layout {
  readonly intervals: readonly Interval[];
  readonly space: IntegratedSpace;
  readonly shape: readonly number[];
  readonly count: number;
  /** The points along an axis of the unit cube. */
  readonly points: Float64Array;
  /** The first and second derivatives there. */
  private readonly derivatives: readonly Matrix[];

  constructor(grid: TensorGrid) {
    this.intervals = grid.intervals;
    this.space = new IntegratedSpace(grid, 2);
    this.shape = grid.intervals.map(() => this.space.size);
    this.count = this.space.size ** this.shape.length;
    this.points = Float64Array.of(0, ...this.space.basis.nodes, 1);
    this.derivatives = [1, 2].map((order) => this.space.at(this.points, order));
  }

  /** The positions of the points on no side. */
  interior(): Int32Array {
    return this.positions(this.shape.map(() => [1, this.space.size - 1]));
  }

  /** Those on the side at the end 0 or 1 of an axis, with or without its share of the edges. */
  side(axis: number, end: number, edges = true): Int32Array {
    const { size } = this.space;
    const own = end * (size - 1);
    return this.positions(
      this.shape.map((_, i) =>
        i === axis ? [own, own + 1] : i < axis && edges ? [0, size] : [1, size - 1],
      ),
    );
  }

  /** The coordinates of some points, one variable after another. */
  writeCoordinates(positions: Int32Array, out: Float64Array): void {
    const { size } = this.space;
    this.intervals.forEach(([start, end], axis) => {
      const stride = size ** (this.shape.length - 1 - axis);
      const line = this.points.map((s) => (s === 1 ? end : start + (end - start) * s));
      for (let p = 0; p < positions.length; p++) {
        out[axis * positions.length + p] = line[Math.floor(positions[p] / stride) % size];
      }
    });
  }

  /** A derivative at every point. It may be `values` itself. */
  differentiate(values: Float64Array, derivative: readonly number[]): Float64Array {
    let result = values;
    derivative.forEach((order, axis) => {
      if (order > 0) result = applyAlongAxis(this.derivatives[order - 1], result, this.shape, axis);
    });
    const factor = stretch(this.intervals, derivative);
    if (factor !== 1) for (let i = 0; i < result.length; i++) result[i] *= factor;
    return result;
  }

  private positions(ranges: readonly (readonly number[])[]): Int32Array {
    let positions = Int32Array.of(0);
    for (const [first, end] of ranges) {
      const [outer, length] = [positions, end - first];
      positions = new Int32Array(outer.length * length);
      for (let i = 0; i < positions.length; i++) {
        positions[i] = outer[Math.floor(i / length)] * this.space.size + first + (i % length);
      }
    }
    return positions;
  }
}
