import type { LinearOperator } from "@dyadic/core";
import { AlmostBlockDiagonal } from "./almost-block-diagonal.js";

/**
 * The same equations with a copy of the parameters in every block, each linked to the next, as in
 * Ascher and Russell (1981), "Reformulation of boundary value problems into 'standard' form".
 */
export function withLinkedParameters(matrix: AlmostBlockDiagonal): AlmostBlockDiagonal {
  const { blocks, width, links, parameters } = matrix.shape;
  const wide = width + parameters;
  const shape = { blocks, width: wide, links: links + parameters, parameters: 0 };
  const linked = new AlmostBlockDiagonal(shape);
  const { stride, borderRows } = matrix;
  for (let row = 0; row < matrix.size - borderRows; row++) {
    const place = Math.floor(row / width) * wide + (row % width);
    linked.rows.set(matrix.rows.subarray(row * stride, (row + 1) * stride), place * linked.stride);
  }
  for (let block = 0; block + 1 < blocks; block++) {
    for (let p = 0; p < parameters; p++) {
      const at = (block * wide + width + p) * linked.stride;
      linked.rows[at + width + p] = 1;
      linked.rows[at + stride + p] = -1;
    }
  }
  for (let b = 0; b < borderRows; b++) {
    for (const [block, entries] of matrix.border) {
      linked.borderBlock(block).set(entries.subarray(b * width, (b + 1) * width), b * wide);
    }
    const corner = matrix.corner.subarray(b * parameters, (b + 1) * parameters);
    linked.borderBlock(0).set(corner, b * wide + width);
  }
  return linked;
}

/** Values of a matrix's unknowns, in the order of its linked form. */
export function withCopies({ shape }: AlmostBlockDiagonal, values: Float64Array): Float64Array {
  const { blocks, width, parameters } = shape;
  const all = new Float64Array(blocks * (width + parameters));
  for (let block = 0; block < blocks; block++) {
    const first = block * (width + parameters);
    all.set(values.subarray(block * width, (block + 1) * width), first);
    all.set(values.subarray(blocks * width), first + width);
  }
  return all;
}

/** The inverse of a matrix, from the inverse of its linked form. */
export function fromLinkedInverse(
  { shape: { blocks, width, parameters }, size }: AlmostBlockDiagonal,
  inverse: LinearOperator,
): LinearOperator {
  const right = new Float64Array(inverse.size);
  const solution = new Float64Array(inverse.size);
  // In both orders the last block runs straight on into the parameters, or the border rows.
  const lengthOf = (block: number): number => (block + 1 < blocks ? width : width + parameters);
  return {
    size,
    apply(input, output) {
      for (let block = 0; block < blocks; block++) {
        const [from, to] = [block * width, block * (width + parameters)];
        for (let j = 0; j < lengthOf(block); j++) right[to + j] = input[from + j];
      }
      inverse.apply(right, solution);
      for (let block = 0; block < blocks; block++) {
        const [from, to] = [block * (width + parameters), block * width];
        for (let j = 0; j < lengthOf(block); j++) output[to + j] = solution[from + j];
      }
    },
  };
}
