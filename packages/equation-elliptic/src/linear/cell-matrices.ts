import { createMatrix, type Matrix } from "@dyadic/linalg";
import type { LinearElement } from "../operator/weak-operator.js";
import type { Cell, Space } from "../space/space.js";
import { product } from "../space/tensor.js";

/** One cell's share of a bilinear form. Rows and columns follow `cell.indices`, joined. */
export function cellMatrix(
  space: Space,
  cell: Cell,
  parts: readonly LinearElement[],
): Float64Array {
  const shape = cell.position.map((at, axis) => space.mesh[axis].degrees[at] + 1);
  const each = product(shape);
  const size = each * cell.indices.length;
  // Sum factorisation yields entries with the test and trial index of each axis side by side.
  const blocks = new Map<number, Float64Array>();
  for (const { element, couplings } of parts) {
    for (const { test, trial, factor } of couplings) {
      const tables = element.test[test].map((own, axis) => pairs(own, element.trial[trial][axis]));
      const values =
        typeof factor === "number" ? new Float64Array(element.count).fill(factor) : factor;
      const entries = space.kronecker.apply(tables, values);
      const corner =
        (element.term.test[test].unknown * size + element.term.trial[trial].unknown) * each;
      const block = blocks.get(corner) ?? new Float64Array(each * each);
      for (let i = 0; i < block.length; i++) block[i] += entries[i];
      blocks.set(corner, block);
    }
  }
  const matrix = new Float64Array(size * size);
  const place = (block: Float64Array, axis: number, from: number, to: number): void => {
    const terms = shape[axis];
    const stride = product(shape.slice(axis + 1));
    for (let i = 0; i < terms; i++) {
      for (let j = 0; j < terms; j++) {
        const source = (from * terms + i) * terms + j;
        const target = to + (i * size + j) * stride;
        if (axis === shape.length - 1) matrix[target] = block[source];
        else place(block, axis + 1, source, target);
      }
    }
  };
  for (const [corner, block] of blocks) place(block, 0, 0, corner);
  return matrix;
}

/** The product of each test function with each trial function, at each point. */
function pairs(test: Matrix, trial: Matrix): Matrix {
  const points = trial.rows;
  const table = createMatrix(test.rows * trial.columns, points);
  for (let i = 0, at = 0; i < test.rows; i++) {
    for (let j = 0; j < trial.columns; j++) {
      for (let q = 0; q < points; q++) {
        table.data[at++] = test.data[i * points + q] * trial.data[q * trial.columns + j];
      }
    }
  }
  return table;
}
