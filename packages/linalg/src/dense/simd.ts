import { loadKernels } from "../generated/kernels.js";
import type { Matrix } from "./matrix.js";
import { copyRows } from "./slices.js";

// Each function copies its operands into WebAssembly memory and its results out again, so nothing
// lives there between calls. It returns false where the caller should take its plain path.

/** Below these, copying costs more than SIMD saves. */
const leastProductWork = 256;
const leastEliminationSize = 10;
/** Products pass through memory in pieces of about this many numbers, so that it need not grow. */
const pieceLength = 1 << 15;
const leastBlock = 256;

/** Multiplies `left` into each of `count` consecutive matrices of `columns` columns. */
export function simdProducts(
  left: Matrix,
  right: Float64Array,
  columns: number,
  count: number,
  output: Float64Array,
): boolean {
  const { rows, columns: depth, data } = left;
  const kernels = output.length * depth >= leastProductWork ? loadKernels() : undefined;
  if (kernels === undefined) return false;
  const wide = Math.min(columns, blockExtent(depth + rows));
  const high = Math.min(rows, blockExtent(depth + wide));
  const isWhole = wide === columns && high === rows;
  const batch = isWhole ? Math.min(count, Math.ceil(pieceLength / ((depth + rows) * wide))) : 1;
  const leftAt = kernels.scratchLength();
  const rightAt = leftAt + high * depth;
  const productAt = rightAt + batch * depth * wide;
  const heap = kernels.reserve(productAt + batch * high * wide);
  if (heap === undefined) return false;

  for (let first = 0; first < count; first += batch) {
    const taken = Math.min(batch, count - first);
    for (let j = 0; j < columns; j += wide) {
      const width = Math.min(wide, columns - j);
      const source = first * depth * columns + j;
      copyRows(right, source, columns, heap, rightAt, width, taken * depth, width);
      for (let i = 0; i < rows; i += high) {
        const height = Math.min(high, rows - i);
        const target = (first * rows + i) * columns + j;
        copyRows(data, i * depth, depth, heap, leftAt, depth, height, depth);
        kernels.multiplyEach(8 * productAt, 8 * leftAt, 8 * rightAt, height, depth, width, taken);
        copyRows(heap, productAt, width, output, target, columns, taken * height, width);
      }
    }
  }
  return true;
}

/** How many rows or columns make a piece, if each brings this many numbers. */
function blockExtent(numbers: number): number {
  return leastBlock * Math.ceil(pieceLength / (leastBlock * numbers));
}

/** Overwrites a square matrix with its LU factors. */
export function simdEliminate(data: Float64Array, size: number, exchanges: Int32Array): boolean {
  const kernels = size >= leastEliminationSize ? loadKernels() : undefined;
  if (kernels === undefined) return false;
  // Rows a large power of two apart would compete for the same cache sets.
  const stride = size % 128 === 0 ? size + 8 : size;
  const matrixAt = kernels.scratchLength();
  const exchangesAt = matrixAt + size * stride;
  const heap = kernels.reserve(exchangesAt + size);
  if (heap === undefined) return false;

  copyRows(data, 0, size, heap, matrixAt, stride, size, size);
  kernels.eliminate(8 * matrixAt, 8 * stride, size, 8 * exchangesAt);
  copyRows(heap, matrixAt, stride, data, 0, size, size, size);
  for (let k = 0; k < size; k++) exchanges[k] = heap[exchangesAt + k];
  return true;
}
