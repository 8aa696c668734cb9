import type { PointwiseMap } from "@dyadic/core";
import type { AlmostBlockDiagonal } from "@dyadic/linalg";
import { findCell } from "@dyadic/piecewise";
import type { Interface } from "../system.js";
import type { Sampling } from "./reference-cell.js";
import type { TrialSpace } from "./trial-space.js";

/** The derivative of one equation by one of its inputs, at every sample point. */
export interface Coefficient {
  readonly output: number;
  readonly input: number;
  readonly values: Float64Array;
}

export function coefficientsOf(
  map: PointwiseMap,
  inputs: Float64Array,
  count: number,
): Coefficient[] {
  const partials = new Float64Array(map.pattern.length * count);
  map.partials(inputs, partials, count);
  return map.pattern.map(({ output, input }, k) => ({
    output,
    input,
    values: partials.subarray(k * count, (k + 1) * count),
  }));
}

/** Adds the values of one equation at every sample point, from `values[from]` on, to its rows. */
export function addToRows(
  space: TrialSpace,
  { table, test }: Sampling,
  equation: number,
  values: Float64Array,
  from: number,
  output: Float64Array,
): void {
  const { size } = space.cell;
  const points = table.points.length;
  for (let cell = 0, at = from; cell < space.blocks; cell++, at += points) {
    const first = cell * space.width + equation * size;
    for (let i = 0; i < size; i++) {
      if (test === undefined) output[first + i] += values[at + i];
      else
        for (let q = 0; q < points; q++) output[first + i] += test[i * points + q] * values[at + q];
    }
  }
}

/** Adds the gradient at sample point `q` to each row, from `first` on, that weighs that point. */
export function addPointRow(
  { table, test }: Sampling,
  q: number,
  gradient: Float64Array,
  rows: Float64Array,
  first: number,
  stride: number,
): void {
  const points = table.points.length;
  const [begin, end] = test === undefined ? [q, q + 1] : [0, test.length / points];
  for (let i = begin; i < end; i++) {
    const weight = test === undefined ? 1 : test[i * points + q];
    if (weight === 0) continue;
    const row = (first + i) * stride;
    for (let j = 0; j < gradient.length; j++) rows[row + j] += weight * gradient[j];
  }
}

/** Adds the rows of the equations, for coefficients of the jet and the scalars. */
export function addEquationRows(
  space: TrialSpace,
  sampling: Sampling,
  coefficients: readonly Coefficient[],
  { rows, stride }: AlmostBlockDiagonal,
): void {
  const { table, test } = sampling;
  const points = table.points.length;
  const scratch = test === undefined ? undefined : new Float64Array(points * stride);
  for (const { output, input, values } of coefficients) {
    const scalar = input - 1 - space.jet.length;
    if (input === 0 || scalar >= space.parameters) continue;
    for (let cell = 0; cell < space.blocks; cell++) {
      const first = cell * space.width + output * space.cell.size;
      const target = scratch?.fill(0) ?? rows;
      const offset = scratch === undefined ? first * stride : 0;
      if (scalar < 0) {
        const { unknown, derivative } = space.jet[input - 1];
        space.addGradients(
          cell,
          table,
          unknown,
          derivative,
          values,
          cell * points,
          target,
          offset,
          stride,
        );
      } else {
        for (let q = 0; q < points; q++) {
          target[offset + q * stride + space.width + scalar] += values[cell * points + q];
        }
      }
      for (let q = 0; scratch !== undefined && q < points; q++) {
        addPointRow(
          sampling,
          q,
          scratch.subarray(q * stride, (q + 1) * stride),
          rows,
          first,
          stride,
        );
      }
    }
  }
}

/** The rows that join neighbouring cells: continuity, or an interface condition in its place. */
export class Joints {
  private readonly space: TrialSpace;
  private readonly interfaces: readonly { cell: number; row: number; condition: PointwiseMap }[];
  private readonly atEnds: Float64Array;

  constructor(space: TrialSpace, interfaces: readonly Interface[]) {
    this.space = space;
    this.atEnds = new Float64Array(space.blocks);
    this.interfaces = interfaces.map(({ at, unknown, derivative, condition }) => {
      const cell = nearestJoint(space.edges, at);
      return { cell, row: cell * space.width + space.constants[unknown] + derivative, condition };
    });
  }

  residual(state: Float64Array, output: Float64Array): void {
    const { space, atEnds } = this;
    for (const { unknown, derivative } of space.jet) {
      if (derivative === space.orders[unknown]) continue;
      space.values(state, space.cell.end, unknown, derivative, atEnds);
      let row = space.constants[unknown] + derivative;
      for (let cell = 0; cell + 1 < space.blocks; cell++, row += space.width) {
        output[row] = atEnds[cell] - state[row + space.width];
      }
    }
    for (const { cell, row, condition } of this.interfaces) {
      condition.values(this.bothSides(state, cell), output.subarray(row, row + 1), 1);
    }
  }

  addRows(state: Float64Array, { rows, stride }: AlmostBlockDiagonal): void {
    const { space } = this;
    const { width, jet, constants } = space;
    const nextBlock = stride - width;
    const factor = Float64Array.of(1);
    for (const { unknown, derivative } of jet) {
      if (derivative === space.orders[unknown]) continue;
      const link = constants[unknown] + derivative;
      for (let cell = 0; cell + 1 < space.blocks; cell++) {
        const at = (cell * width + link) * stride;
        space.addGradients(cell, space.cell.end, unknown, derivative, factor, 0, rows, at, 0);
        rows[at + nextBlock + link] = -1;
      }
    }
    for (const { cell, row, condition } of this.interfaces) {
      const at = row * stride;
      rows.fill(0, at, at + stride);
      for (const { input, values } of coefficientsOf(condition, this.bothSides(state, cell), 1)) {
        const { unknown, derivative } = jet[input % jet.length];
        if (input < jet.length) {
          space.addGradients(cell, space.cell.end, unknown, derivative, values, 0, rows, at, 0);
        } else if (input >= 2 * jet.length) {
          rows[at + width + input - 2 * jet.length] += values[0];
        } else if (derivative < space.orders[unknown]) {
          rows[at + nextBlock + constants[unknown] + derivative] += values[0];
        }
      }
    }
  }

  private bothSides(state: Float64Array, cell: number): Float64Array {
    const { space } = this;
    const places = space.jet.length;
    const inputs = new Float64Array(2 * places + space.parameters);
    space.jet.forEach(({ unknown, derivative }, j) => {
      space.values(state, space.cell.end, unknown, derivative, inputs, j, cell, cell + 1);
      space.values(
        state,
        space.cell.start,
        unknown,
        derivative,
        inputs,
        places + j,
        cell + 1,
        cell + 2,
      );
    });
    inputs.set(space.scalars(state), 2 * places);
    return inputs;
  }
}

/** The cell whose right edge is the interior edge nearest to `x`. */
function nearestJoint(edges: Float64Array, x: number): number {
  const cell = findCell(edges, x);
  const joint = x - edges[cell] < edges[cell + 1] - x ? cell - 1 : cell;
  return Math.max(0, Math.min(joint, edges.length - 3));
}
