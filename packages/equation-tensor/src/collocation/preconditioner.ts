import type { LinearOperator } from "@dyadic/core";
import { applyAlongAxis, type Matrix, multiply } from "@dyadic/linalg";
import { type EndCondition, type Extension, extension, periodicConditions } from "../ends.js";
import { diagonalise, fastDiagonalisation, type Modes } from "../fast-diagonalisation.js";
import type { Layout } from "./layout.js";
import { ownSlope, type Slope } from "./region.js";

/** The linearised equations: in the interior, and on the two sides across each axis. */
export interface Linearisation {
  readonly interior: readonly Slope[];
  readonly sides: readonly (readonly (readonly Slope[])[] | "periodic")[];
}

/** The second derivative along an axis, with the conditions at its ends built in. */
interface Line extends Extension {
  readonly modes: Modes;
  /** From the right sides of the conditions to the second derivative at the nodes. */
  readonly lift: Matrix;
}

/** The rows of one side, each scaled to look like the side's mean condition. */
interface SideRows {
  readonly weights: readonly number[];
  readonly scales: Float64Array;
}

/**
 * The fast solve. For one unknown it inverts the nearest operator `Σ a ∂² + c` with constant
 * coefficients and conditions, so it is exact for Poisson's and Helmholtz's equations wherever
 * they leave no constant free.
 */
export class FastSolve {
  private readonly layout: Layout;
  private readonly interior: Int32Array;
  private readonly lines = new Map<string, Line | undefined>();

  constructor(layout: Layout, interior: Int32Array) {
    this.layout = layout;
    this.interior = interior;
  }

  inverse(linearisation: Linearisation, unknown: number): LinearOperator | undefined {
    const { layout, interior } = this;
    const sides = linearisation.sides.map((pair, axis) =>
      [0, 1].map((end) =>
        this.sideRows(pair === "periodic" ? pair : pair[end], unknown, axis, end),
      ),
    );
    const lines = sides.flatMap(([start, end], axis) => {
      const periodic = linearisation.sides[axis] === "periodic";
      return (
        this.line(
          periodic
            ? periodicConditions(2)
            : [
                [start.weights, []],
                [[], end.weights],
              ],
        ) ?? []
      );
    });
    const { scales, weights, shift } = this.interiorRows(linearisation.interior, unknown);
    if (lines.length < sides.length || ![...weights, shift].every(Number.isFinite))
      return undefined;
    const separable = fastDiagonalisation(
      lines.map(({ modes }) => modes),
      weights,
      shift,
    );
    const faces = sides.map((_, axis) =>
      [0, 1].map((end) => [layout.side(axis, end, false), layout.side(axis, end)]),
    );
    const data = new Float64Array(layout.count);
    const nodes = layout.space.basis.size;

    const apply = (input: Float64Array, output: Float64Array): void => {
      const load = scales.map((scale, p) => scale * input[interior[p]]);
      lines.forEach(({ lift }, axis) => {
        sides[axis].forEach(({ scales: factors }, end) => {
          faces[axis][end][1].forEach((position, p) => {
            data[position] = factors[p] * input[position];
          });
        });
        const stride = nodes ** (lines.length - 1 - axis);
        addFromEnds(
          load,
          lift,
          -weights[axis],
          data,
          faces[axis].map(([face]) => face),
          stride,
        );
      });
      let values: Float64Array = new Float64Array(load.length);
      separable.apply(load, values);

      // The ends follow from the conditions, one axis after another.
      const shape = lines.map(() => nodes);
      lines.forEach((line, axis) => {
        values = applyAlongAxis(line.inner, values, shape, axis);
        shape[axis] = nodes + 2;
        const stride = nodes ** (lines.length - 1 - axis);
        addFromEnds(
          values,
          line.data,
          1,
          data,
          faces[axis].map(([, side]) => side),
          stride,
        );
      });
      output.set(values);
    };
    return { size: layout.count, apply };
  }

  private line(conditions: readonly EndCondition[]): Line | undefined {
    const key = JSON.stringify(conditions);
    if (!this.lines.has(key)) {
      const { space } = this.layout;
      const ends = extension(space, conditions);
      const second = space.at(space.basis.nodes, 2);
      this.lines.set(
        key,
        ends && {
          ...ends,
          modes: diagonalise(multiply(second, ends.inner)),
          lift: multiply(second, ends.data),
        },
      );
    }
    return this.lines.get(key);
  }

  /** Scales each row by its second-order part, and averages what is left. */
  private interiorRows(
    slopes: readonly Slope[],
    unknown: number,
  ): { scales: Float64Array; weights: number[]; shift: number } {
    const zero = new Float64Array(this.interior.length);
    const second = this.layout.intervals.map(([start, end], axis) =>
      (ownSlope(slopes, unknown, axis, 2) ?? zero).map((value) => value / (end - start) ** 2),
    );
    const scales = zero.map((_, p) => {
      const size = second.reduce((sum, values) => sum + Math.abs(values[p]), 0);
      return (second[0][p] < 0 ? -1 : 1) / (size || 1);
    });
    // Where the linearisation has lost its second-order part, the Laplacian stands in.
    const weights = second.map((values) => scaledMean(values, scales) || 1 / second.length);
    return { scales, weights, shift: scaledMean(ownSlope(slopes, unknown, 0, 0) ?? zero, scales) };
  }

  private sideRows(
    slopes: readonly Slope[] | "periodic",
    unknown: number,
    axis: number,
    end: number,
  ): SideRows {
    const zero = new Float64Array(this.layout.side(axis, end).length);
    const length = this.layout.intervals[axis][1] - this.layout.intervals[axis][0];
    if (slopes === "periodic") return { weights: [], scales: zero.fill(end === 0 ? 1 : length) };
    const value = ownSlope(slopes, unknown, axis, 0) ?? zero;
    const slope = (ownSlope(slopes, unknown, axis, 1) ?? zero).map((entry) => entry / length);
    // On a cell, the outward slope weighs about this much more than the value.
    const outward = (end === 0 ? -2 : 2) * this.layout.space.basis.size;
    const scales = zero.map((_, p) => {
      const size = Math.abs(value[p]) + Math.abs(outward * slope[p]);
      return (Math.sign(outward * slope[p] || value[p]) || 1) / (size || 1);
    });
    const weights = [scaledMean(value, scales), scaledMean(slope, scales)].map((weight) =>
      Number(weight.toPrecision(12)),
    );
    return { weights: weights.some((weight) => weight !== 0) ? weights : [1], scales };
  }
}

function scaledMean(values: Float64Array, scales: Float64Array): number {
  return values.reduce((sum, value, p) => sum + value * scales[p], 0) / values.length;
}

/** Adds `factor * matrix * (data at the two ends)` to every line of `target` along one axis. */
function addFromEnds(
  target: Float64Array,
  matrix: Matrix,
  factor: number,
  data: Float64Array,
  [starts, ends]: readonly Int32Array[],
  stride: number,
): void {
  for (let line = 0; line < starts.length; line++) {
    const first = Math.floor(line / stride) * stride * matrix.rows + (line % stride);
    const [start, end] = [factor * data[starts[line]], factor * data[ends[line]]];
    for (let i = 0; i < matrix.rows; i++) {
      target[first + i * stride] += matrix.data[2 * i] * start + matrix.data[2 * i + 1] * end;
    }
  }
}
