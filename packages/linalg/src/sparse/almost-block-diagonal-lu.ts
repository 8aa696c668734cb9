import type { LinearOperator } from "@dyadic/core";
import { addMultiple } from "../dense/slices.js";
import type { AlmostBlockDiagonal } from "./almost-block-diagonal.js";
import { fromLinkedInverse, withCopies, withLinkedParameters } from "./linked-parameters.js";

/** Growth in a parameter's column, for each block, beyond which too many digits are lost. */
const MOST_GROWTH = 1e4;

/**
 * The inverse of the matrix, or `undefined` where a pivot is zero. Time and memory are linear in
 * the number of blocks. `scales` holds a typical size for each unknown, and guides the pivoting.
 */
export function invertAlmostBlockDiagonal(
  matrix: AlmostBlockDiagonal,
  scales: Float64Array = new Float64Array(matrix.size).fill(1),
): LinearOperator | undefined {
  const lu = new FrontalLu(matrix);
  const isRegular = lu.factor(matrix, scales);
  if (!lu.hasGrown()) return isRegular ? lu : undefined;
  // Parameters are eliminated last. Where one must hold down a growing mode, that is shooting.
  const natural = scales.slice();
  lu.parameterWeights.forEach((weight, p) => {
    if (weight > 0) natural[matrix.size - matrix.shape.parameters + p] = 1 / weight;
  });
  const linked = withLinkedParameters(matrix);
  const inverse = invertAlmostBlockDiagonal(linked, withCopies(matrix, natural));
  return inverse && fromLinkedInverse(matrix, inverse);
}

/**
 * Gaussian elimination with scaled partial pivoting, a block at a time. The border rows are
 * carried along and may be pivots, which keeps growing and decaying modes apart. What a row holds
 * beyond the next block is always a mix of the border rows, so only the weights of that mix are
 * stored, as in Olver and Townsend (2013), "A fast and well-conditioned spectral method".
 *
 * A front has a block's rows and then the carried ones. Its columns are those of a stored row,
 * and then the weights.
 */
class FrontalLu implements LinearOperator {
  readonly size: number;
  /** Each parameter's largest entry in the scaled rows of the blocks. */
  readonly parameterWeights: number[];
  /** The same in the carried rows. */
  private readonly carriedWeights: number[];
  private readonly blocks: number;
  private readonly width: number;
  private readonly links: number;
  private readonly parameters: number;
  private readonly carried: number;
  private readonly columns: number;
  /** A block keeps its pivot rows whole, and only the multipliers of the rows that go on. */
  private readonly blockStride: number;
  private readonly factors: Float64Array;
  private readonly rowScales: Float64Array;
  private readonly pivots: Int32Array;
  private readonly border: ReadonlyMap<number, Float64Array>;
  private readonly work: Float64Array;

  constructor({ shape, size, stride, borderRows, border }: AlmostBlockDiagonal) {
    this.size = size;
    this.blocks = shape.blocks;
    this.width = shape.width;
    this.links = shape.links;
    this.parameters = shape.parameters;
    this.parameterWeights = new Array(shape.parameters).fill(0);
    this.carriedWeights = new Array(shape.parameters).fill(0);
    this.carried = borderRows;
    this.columns = stride + borderRows;
    this.border = border;
    this.blockStride = this.width * (this.columns + borderRows);
    const stored = this.blocks * this.blockStride + borderRows * this.columns;
    const scaled = stored + this.blocks * (this.width + borderRows);
    const pool = new Float64Array(scaled + this.columns + borderRows);
    this.factors = pool.subarray(0, stored);
    this.rowScales = pool.subarray(stored, scaled);
    this.work = pool.subarray(scaled);
    this.pivots = new Int32Array(size);
  }

  factor(matrix: AlmostBlockDiagonal, scales: Float64Array): boolean {
    const { blocks, width, links, parameters, carried, columns, factors } = this;
    const { stride } = matrix;
    const carry = new Float64Array(carried * columns);
    for (let b = 0; b < carried; b++) {
      for (let p = 0; p < parameters; p++) {
        carry[b * columns + width + p] = matrix.corner[b * parameters + p];
      }
      carry[b * columns + stride + b] = 1;
    }
    const { sizes, lastBlocks } = this.measureBorder(scales);
    const columnScales = new Float64Array(columns);

    for (let block = 0; block < blocks; block++) {
      const last = block === blocks - 1;
      const own = last ? width - links : width;
      const base = block * this.blockStride;
      for (let row = 0; row < own; row++) {
        const from = (block * width + row) * stride;
        const to = base + row * columns;
        for (let j = 0; j < stride; j++) factors[to + j] = matrix.rows[from + j];
        for (let j = stride; j < columns; j++) factors[to + j] = 0;
      }
      this.enterBlock(carry, block, lastBlocks);
      factors.set(carry, base + own * columns);

      for (let j = 0; j < width; j++) columnScales[j] = scales[block * width + j];
      for (let j = 0; j < links; j++) {
        columnScales[stride - links + j] = last ? 0 : scales[(block + 2) * width - links + j];
      }
      for (let b = 0; b < carried; b++) columnScales[stride + b] = sizes[b];
      this.scaleRows(block, own + carried, columnScales, scales);
      if (!this.eliminate(block, own + carried, last ? width + parameters : width)) return false;
      if (!last) this.leaveBlock(carry, base + width * columns);
    }
    return true;
  }

  hasGrown(): boolean {
    return this.parameterWeights.some(
      (own, p) => own > 0 && this.carriedWeights[p] > MOST_GROWTH * this.blocks * own,
    );
  }

  /** The largest scaled entry of each border row, and the last block that the row involves. */
  private measureBorder(scales: Float64Array): { sizes: number[]; lastBlocks: number[] } {
    const { width, carried } = this;
    const sizes: number[] = new Array(carried).fill(0);
    const lastBlocks: number[] = new Array(carried).fill(-1);
    for (const [block, entries] of this.border) {
      for (let b = 0; b < carried; b++) {
        for (let j = 0; j < width; j++) {
          const entry = Math.abs(entries[b * width + j]) * scales[block * width + j];
          if (entry > sizes[b]) sizes[b] = entry;
          if (entry > 0 && block > lastBlocks[b]) lastBlocks[b] = block;
        }
      }
    }
    return { sizes, lastBlocks };
  }

  /** Spells out the part of the carried rows that lies under this block. */
  private enterBlock(carry: Float64Array, block: number, lastBlocks: readonly number[]): void {
    const { width, carried, columns } = this;
    const entries = this.border.get(block);
    if (entries === undefined) return;
    for (let row = 0; row < carried * columns; row += columns) {
      for (let b = 0; b < carried; b++) {
        const at = row + columns - carried + b;
        const weight = carry[at];
        if (weight === 0) continue;
        for (let j = 0; j < width; j++) carry[row + j] += weight * entries[b * width + j];
        if (lastBlocks[b] <= block) carry[at] = 0;
      }
    }
  }

  /** Takes the rows that were no pivots on to the next block, and packs their multipliers. */
  private leaveBlock(carry: Float64Array, start: number): void {
    const { width, links, parameters, carried, columns, factors } = this;
    carry.fill(0);
    for (let b = 0; b < carried; b++) {
      const from = start + b * columns;
      const to = b * columns;
      for (let j = width; j < width + parameters; j++) carry[to + j] = factors[from + j];
      for (let j = 0; j < links; j++) {
        carry[to + width - links + j] = factors[from + width + parameters + j];
      }
      for (let j = columns - carried; j < columns; j++) carry[to + j] = factors[from + j];
      for (let j = 0; j < width; j++) factors[start + b * width + j] = factors[from + j];
    }
  }

  // Carried rows are scaled above the others, so that they do serve as pivots. Otherwise they all
  // turn towards the fastest mode, as in shooting, or grow as Wright (1993) describes in "A
  // collection of problems for which Gaussian elimination with partial pivoting is unstable".
  private scaleRows(
    block: number,
    rows: number,
    columnScales: Float64Array,
    scales: Float64Array,
  ): void {
    const { width, parameters, columns, factors } = this;
    for (let row = 0; row < rows; row++) {
      const at = block * this.blockStride + row * columns;
      let largest = 0;
      for (let j = 0; j < columns; j++) {
        const entry = Math.abs(factors[at + j]) * columnScales[j];
        if (entry > largest) largest = entry;
      }
      const isCarried = row >= rows - this.carried;
      const weights = isCarried ? this.carriedWeights : this.parameterWeights;
      for (let p = 0; p < parameters && largest > 0; p++) {
        weights[p] = Math.max(weights[p], Math.abs(factors[at + width + p]) / largest);
      }
      // The sizes of parameters are the least known, so they count only in a row of nothing else.
      for (let p = 0; p < parameters && largest === 0; p++) {
        largest = Math.abs(factors[at + width + p]) * scales[this.size - parameters + p];
      }
      const size = isCarried ? 2 : 1;
      const scale = largest > 1e-300 ? size / largest : 1;
      for (let j = 0; j < columns; j++) factors[at + j] *= scale;
      this.rowScales[block * (width + this.carried) + row] = scale;
    }
  }

  private eliminate(block: number, rows: number, count: number): boolean {
    const { columns, factors } = this;
    const base = block * this.blockStride;
    const end = base + rows * columns;
    for (let k = 0; k < count; k++) {
      const top = base + k * columns;
      let best = top;
      let largest = 0;
      for (let row = top; row < end; row += columns) {
        const entry = Math.abs(factors[row + k]);
        if (entry > largest) {
          largest = entry;
          best = row;
        }
      }
      if (!(largest > 0 && largest < Number.POSITIVE_INFINITY)) return false;
      this.pivots[block * this.width + k] = (best - base) / columns;
      for (let j = 0; j < columns && best !== top; j++) {
        const entry = factors[top + j];
        factors[top + j] = factors[best + j];
        factors[best + j] = entry;
      }
      let reach = columns;
      while (factors[top + reach - 1] === 0) reach--;
      const pivot = factors[top + k];
      // Rows are updated in pairs, which share the loads of the pivot row.
      let waiting = -1;
      for (let row = top + columns; row < end; row += columns) {
        if (factors[row + k] === 0) continue;
        factors[row + k] /= pivot;
        if (waiting < 0) {
          waiting = row;
          continue;
        }
        const first = factors[waiting + k];
        const second = factors[row + k];
        for (let j = k + 1; j < reach; j++) {
          const entry = factors[top + j];
          factors[waiting + j] -= first * entry;
          factors[row + j] -= second * entry;
        }
        waiting = -1;
      }
      if (waiting >= 0) {
        addMultiple(
          factors,
          waiting + k + 1,
          -factors[waiting + k],
          factors,
          top + k + 1,
          reach - k - 1,
        );
      }
    }
    return true;
  }

  apply(input: Float64Array, output: Float64Array): void {
    this.substituteForward(input, output);
    this.substituteBack(output);
  }

  private substituteForward(input: Float64Array, output: Float64Array): void {
    const { blocks, width, carried, columns, factors, work, pivots, rowScales } = this;
    const carry = work.length - carried;
    for (let b = 0; b < carried; b++) work[carry + b] = input[this.size - carried + b];
    for (let block = 0; block < blocks; block++) {
      const last = block === blocks - 1;
      const own = last ? width - this.links : width;
      const count = last ? own + carried : width;
      const first = block * width;
      const scale = block * (width + carried);
      for (let i = 0; i < own; i++) work[i] = input[first + i] * rowScales[scale + i];
      for (let b = 0; b < carried; b++)
        work[own + b] = work[carry + b] * rowScales[scale + own + b];
      let row = block * this.blockStride;
      for (let k = 0; k < count; k++, row += columns) {
        const swap = pivots[first + k];
        let sum = work[swap];
        work[swap] = work[k];
        for (let j = 0; j < k; j++) sum -= factors[row + j] * work[j];
        work[k] = sum;
        output[first + k] = sum;
      }
      for (let b = 0; b < carried && !last; b++, row += width) {
        let sum = work[width + b];
        for (let j = 0; j < width; j++) sum -= factors[row + j] * work[j];
        work[carry + b] = sum;
      }
    }
  }

  /** `work` follows the columns of a front; under the weights it sums the border rows so far. */
  private substituteBack(output: Float64Array): void {
    const { blocks, width, links, parameters, carried, columns, factors, work } = this;
    work.fill(0);
    for (let block = blocks - 1; block >= 0; block--) {
      const first = block * width;
      const count = block === blocks - 1 ? width + parameters : width;
      for (let k = count - 1; k >= 0; k--) {
        const row = block * this.blockStride + k * columns;
        let sum = output[first + k];
        for (let j = k + 1; j < columns; j++) sum -= factors[row + j] * work[j];
        work[k] = sum / factors[row + k];
        output[first + k] = work[k];
      }
      for (let j = 0; j < links; j++) work[width + parameters + j] = work[width - links + j];
      const entries = this.border.get(block);
      for (let b = 0; b < carried && entries !== undefined; b++) {
        let sum = 0;
        for (let j = 0; j < width; j++) sum += entries[b * width + j] * work[j];
        work[columns - carried + b] += sum;
      }
    }
  }
}
