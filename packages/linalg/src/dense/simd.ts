import { loadKernels } from "../generated/kernels.js";
import type { Matrix } from "./matrix.js";

// Each function copies its operands into WebAssembly memory and its results out again, so nothing
// lives there between calls. It returns false where the caller should take its plain path.

/** Below these, copying costs more than SIMD saves. */
const leastProductWork = 256;
const leastEliminationSize = 10;
/** A long run of products passes through memory in pieces of about this many numbers. */
const pieceLength = 1 << 16;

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
  const rightLength = depth * columns;
  const productLength = rows * columns;
  const piece = Math.min(count, Math.ceil(pieceLength / (rightLength + productLength)));
  const leftAt = kernels.scratchLength();
  const rightAt = leftAt + data.length;
  const productAt = rightAt + piece * rightLength;
  const heap = kernels.reserve(productAt + piece * productLength);
  if (heap === undefined) return false;

  heap.set(data, leftAt);
  for (let first = 0; first < count; first += piece) {
    const taken = Math.min(piece, count - first);
    heap.set(right.subarray(first * rightLength, (first + taken) * rightLength), rightAt);
    kernels.multiplyEach(8 * productAt, 8 * leftAt, 8 * rightAt, rows, depth, columns, taken);
    output.set(heap.subarray(productAt, productAt + taken * productLength), first * productLength);
  }
  return true;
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

  const run = stride === size ? size * size : size;
  for (let i = 0; i * run < data.length; i++) {
    heap.set(data.subarray(i * run, (i + 1) * run), matrixAt + i * stride);
  }
  kernels.eliminate(8 * matrixAt, 8 * stride, size, 8 * exchangesAt);
  for (let i = 0; i * run < data.length; i++) {
    data.set(heap.subarray(matrixAt + i * stride, matrixAt + i * stride + run), i * run);
  }
  for (let k = 0; k < size; k++) exchanges[k] = heap[exchangesAt + k];
  return true;
}
