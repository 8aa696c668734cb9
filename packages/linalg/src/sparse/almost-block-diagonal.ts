import type { LinearOperator } from "@dyadic/core";
import type { Matrix } from "../dense/matrix.js";

export interface BlockShape {
  readonly blocks: number;
  /** Unknowns in a block. */
  readonly width: number;
  /** The last `links` rows of a block also involve the last `links` unknowns of the next. */
  readonly links: number;
  /** Unknowns after the last block, which any row may involve. */
  readonly parameters: number;
}

/**
 * The matrix of a boundary value problem: a staircase of blocks, bordered by columns for unknown
 * constants and by rows for conditions. The last block has no linking rows. In their place come
 * the `links + parameters` border rows, each of which may involve any unknown.
 */
export class AlmostBlockDiagonal implements LinearOperator {
  readonly shape: BlockShape;
  readonly size: number;
  /** A stored row holds its block's unknowns, the parameters, then the next block's links. */
  readonly stride: number;
  readonly rows: Float64Array;
  readonly borderRows: number;
  /** The border rows under the parameters, row-major. */
  readonly corner: Float64Array;
  /** The border rows under each block that they involve, row-major. */
  readonly border = new Map<number, Float64Array>();

  constructor(shape: BlockShape) {
    const { blocks, width, links, parameters } = shape;
    this.shape = shape;
    this.size = blocks * width + parameters;
    this.stride = width + parameters + links;
    this.borderRows = links + parameters;
    this.rows = new Float64Array((this.size - this.borderRows) * this.stride);
    this.corner = new Float64Array(this.borderRows * parameters);
  }

  /** The border rows under a block, to be written to. */
  borderBlock(block: number): Float64Array {
    let entries = this.border.get(block);
    if (entries === undefined) {
      entries = new Float64Array(this.borderRows * this.shape.width);
      this.border.set(block, entries);
    }
    return entries;
  }

  apply(input: Float64Array, output: Float64Array): void {
    this.multiply(input, output, false);
  }

  /** `|A| |input|`: the size of the terms in each row, which sets its rounding error. */
  applyAbsolute(input: Float64Array, output: Float64Array): void {
    this.multiply(input, output, true);
  }

  private multiply(input: Float64Array, output: Float64Array, absolute: boolean): void {
    const { rows, stride, borderRows } = this;
    const { blocks, width, links, parameters } = this.shape;
    const dot = absolute ? absoluteDot : plainDot;
    const firstParameter = blocks * width;
    const firstBorder = this.size - borderRows;
    for (let block = 0; block < blocks; block++) {
      const first = block * width;
      const firstLink = first + width - links;
      for (let row = first; row < first + width && row < firstBorder; row++) {
        const at = row * stride;
        let sum = dot(rows, at, input, first, width);
        if (parameters > 0) sum += dot(rows, at + width, input, firstParameter, parameters);
        if (row >= firstLink) {
          sum += dot(rows, at + width + parameters, input, firstLink + width, links);
        }
        output[row] = sum;
      }
    }
    for (let b = 0; b < borderRows; b++) {
      output[firstBorder + b] = dot(this.corner, b * parameters, input, firstParameter, parameters);
    }
    for (const [block, entries] of this.border) {
      for (let b = 0; b < borderRows; b++) {
        output[firstBorder + b] += dot(entries, b * width, input, block * width, width);
      }
    }
  }

  toDense(): Matrix {
    const { size, rows, stride, borderRows } = this;
    const { blocks, width, links, parameters } = this.shape;
    const data = new Float64Array(size * size);
    const copy = (from: Float64Array, at: number, count: number, to: number): void =>
      data.set(from.subarray(at, at + count), to);
    const firstBorder = size - borderRows;
    for (let row = 0; row < firstBorder; row++) {
      const first = row - (row % width);
      copy(rows, row * stride, width, row * size + first);
      copy(rows, row * stride + width, parameters, row * size + blocks * width);
      if (row % width >= width - links) {
        copy(rows, (row + 1) * stride - links, links, row * size + first + 2 * width - links);
      }
    }
    for (let b = 0; b < borderRows; b++) {
      const row = (firstBorder + b) * size;
      copy(this.corner, b * parameters, parameters, row + blocks * width);
      for (const [block, entries] of this.border)
        copy(entries, b * width, width, row + block * width);
    }
    return { rows: size, columns: size, data };
  }
}

function plainDot(a: Float64Array, i: number, b: Float64Array, j: number, count: number): number {
  let sum = 0;
  for (let n = 0; n < count; n++) sum += a[i + n] * b[j + n];
  return sum;
}

function absoluteDot(
  a: Float64Array,
  i: number,
  b: Float64Array,
  j: number,
  count: number,
): number {
  let sum = 0;
  for (let n = 0; n < count; n++) sum += Math.abs(a[i + n] * b[j + n]);
  return sum;
}
