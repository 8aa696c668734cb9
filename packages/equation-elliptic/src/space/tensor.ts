import { applyAlongAxis, type Matrix, multiply, transpose } from "@dyadic/linalg";

export function product(values: readonly number[]): number {
  return values.reduce((total, value) => total * value, 1);
}

/** Every choice of one item from each list, the last list running fastest. */
export function combinations<Item>(lists: readonly (readonly Item[])[]): Item[][] {
  return lists.reduce<Item[][]>(
    (heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])),
    [[]],
  );
}

/** The flat positions of a block of a tensor, given the block's indices along each axis. */
export function blockIndices(
  along: readonly ArrayLike<number>[],
  shape: readonly number[],
  offset: number,
): Int32Array {
  let indices = Int32Array.of(0);
  along.forEach((own, axis) => {
    const next = new Int32Array(indices.length * own.length);
    const shift = axis === along.length - 1 ? offset : 0;
    for (let i = 0, at = 0; i < indices.length; i++) {
      for (let j = 0; j < own.length; j++) next[at++] = indices[i] * shape[axis] + own[j] + shift;
    }
    indices = next;
  });
  return indices;
}

/** Writes a function of one axis at every point of a grid. */
export function spread(
  values: ArrayLike<number>,
  axis: number,
  shape: readonly number[],
  output: Float64Array,
): void {
  const run = product(shape.slice(axis + 1));
  const repeats = product(shape.slice(0, axis));
  for (let repeat = 0, at = 0; repeat < repeats; repeat++) {
    for (let i = 0; i < values.length; i++) {
      for (let j = 0; j < run; j++) output[at++] = values[i];
    }
  }
}

/** The points of a grid, as the inputs of a batch function. */
export function gridPoints(
  along: readonly ArrayLike<number>[],
  output?: Float64Array,
): Float64Array {
  const shape = along.map((points) => points.length);
  const count = product(shape);
  const inputs = output ?? new Float64Array(along.length * count);
  for (let axis = 0; axis < along.length; axis++) {
    spread(along[axis], axis, shape, inputs.subarray(axis * count));
  }
  return inputs;
}

/** Arrays that are reused from call to call, and grow as needed. */
export class Scratch {
  private readonly arrays: Float64Array[] = [];
  /** Views by length, which cost more to make than a small cell does to compute. */
  private readonly views: Map<number, Float64Array>[] = [];

  take(slot: number, length: number): Float64Array {
    if ((this.arrays[slot]?.length ?? -1) < length) {
      this.arrays[slot] = new Float64Array(length);
      this.views[slot] = new Map();
    }
    let view = this.views[slot].get(length);
    if (view === undefined) {
      view = this.arrays[slot].subarray(0, length);
      this.views[slot].set(length, view);
    }
    return view;
  }
}

/** Applies Kronecker products one axis at a time (sum factorisation; Orszag 1980). */
export class Kronecker {
  private readonly scratch = new Scratch();
  private readonly transposes = new WeakMap<Matrix, Matrix>();

  /** Without an `output`, the result lasts only until the next call. */
  apply(tables: readonly Matrix[], input: Float64Array, output?: Float64Array): Float64Array {
    const shape = tables.map(({ columns }) => columns);
    let current = input;
    const last = tables.length - 1;
    for (let axis = 0; axis < last; axis++) {
      const table = tables[axis];
      const next = this.scratch.take(axis & 1, (current.length / table.columns) * table.rows);
      current = applyAlongAxis(table, current, shape, axis, next);
      shape[axis] = table.rows;
    }
    // The last axis takes its table transposed, and tables are used many times over.
    const table = tables[last];
    const transposed = this.transposes.get(table) ?? transpose(table);
    this.transposes.set(table, transposed);
    const rows = current.length / table.columns;
    const data = output ?? this.scratch.take(last & 1, rows * table.rows);
    multiply({ rows, columns: table.columns, data: current }, transposed, {
      rows,
      columns: table.rows,
      data,
    });
    return data;
  }
}
