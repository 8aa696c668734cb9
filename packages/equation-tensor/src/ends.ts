import { createMatrix, lu, type Matrix, multiply, multiplyTransposedVector } from "@dyadic/linalg";
import type { IntegratedSpace } from "./space.js";

/** A linear condition on [0, 1]: the weights of u, u', … at each end. */
export type EndCondition = readonly [start: readonly number[], end: readonly number[]];

/** States that meet some conditions: `inner * values + data * rightSides`. */
export interface Extension {
  /** From the values at the nodes. */
  readonly inner: Matrix;
  /** From the right sides of the conditions. */
  readonly data: Matrix;
}

export function periodicConditions(order: number): EndCondition[] {
  return Array.from({ length: order }, (_, derivative) => {
    const zeros = new Array<number>(derivative).fill(0);
    return [
      [...zeros, 1],
      [...zeros, -1],
    ];
  });
}

/** Solves as many conditions as the space's order for the ends of a state, if they fix them. */
export function extension(
  space: IntegratedSpace,
  conditions: readonly EndCondition[],
): Extension | undefined {
  const { order, size } = space;
  const nodes = size - order;
  const ends = Array.from({ length: order }, (_, i) => (i < order / 2 ? i : i + nodes));
  const onEnds = createMatrix(order, order);
  const onNodes = createMatrix(order, nodes);
  conditions.forEach((condition, i) => {
    const row = rowOf(space, condition);
    onEnds.data.set(
      ends.map((index) => row[index]),
      i * order,
    );
    onNodes.data.set(row.subarray(order / 2, order / 2 + nodes), i * nodes);
  });
  const factors = lu(onEnds);
  if (factors.singular) return undefined;
  const inverse = factors.inverse();
  const coupling = multiply(inverse, onNodes);

  const [inner, data] = [createMatrix(size, nodes), createMatrix(size, order)];
  for (let j = 0; j < nodes; j++) inner.data[(order / 2 + j) * nodes + j] = 1;
  ends.forEach((index, i) => {
    for (let j = 0; j < nodes; j++) inner.data[index * nodes + j] = -coupling.data[i * nodes + j];
    data.data.set(inverse.data.subarray(i * order, (i + 1) * order), index * order);
  });
  return { inner, data };
}

function rowOf(space: IntegratedSpace, [start, end]: EndCondition): Float64Array {
  const row = new Float64Array(space.size);
  for (let derivative = 0; derivative < Math.max(start.length, end.length); derivative++) {
    const weights = Float64Array.of(start[derivative] ?? 0, end[derivative] ?? 0);
    multiplyTransposedVector(space.at([0, 1], derivative), weights).forEach((value, j) => {
      row[j] += value;
    });
  }
  return row;
}
