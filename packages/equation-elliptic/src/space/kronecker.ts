import { applyAlongAxis, type Matrix, multiply, transpose } from "@dyadic/linalg";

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
