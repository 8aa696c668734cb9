import { addMultiple, norm } from "@dyadic/linalg";
import {
  type Block,
  diagonalBlocks,
  type QuasiTriangular,
  solveSylvester,
} from "./quasi-triangular.js";
import { scale } from "./vectors.js";

/** Eigenvalues and couplings that differ by less than this share are copies of one eigenvalue. */
const REPEATED = 1e-10;

/** An eigenvalue of a small matrix with its eigenvector: of a pair, the one in the upper half. */
export interface RitzPair {
  readonly value: Block;
  /** The real part, and the imaginary part where there is one. */
  readonly parts: readonly Float64Array[];
  /** One row, or two for a pair, whose products with a residual give the eigenvalue's error. */
  readonly sensitivity: readonly Float64Array[];
  /** The distance to the nearest other eigenvalue. */
  readonly gap: number;
}

/** The eigenpairs of a matrix whose entries are uncertain by `rounding`. It alters the matrix. */
export function ritzPairs(matrix: QuasiTriangular, rounding: number): RitzPair[] {
  const { size, entries } = matrix;
  const negligible = (value: number, { modulus }: Block): boolean =>
    Math.abs(value) <= REPEATED * modulus + rounding;
  // Rounding can turn a double real eigenvalue into a complex pair.
  for (const block of diagonalBlocks(matrix)) {
    const below = (block.at + 1) * size + block.at;
    if (block.width === 2 && negligible(entries[below], block)) entries[below] = 0;
  }
  const blocks = diagonalBlocks(matrix);
  const right = blocks.flatMap((_, index) => invariantColumns(matrix, blocks, index, negligible));
  const left = inverseRows(right);

  return blocks.map((value) => {
    const { at, width, imaginary } = value;
    let gap = width === 2 ? 2 * imaginary : Number.POSITIVE_INFINITY;
    for (const other of blocks) if (other !== value) gap = Math.min(gap, distance(value, other));
    if (width === 1) {
      const length = norm(right[at]);
      const sensitivity = [left[at].map((entry) => length * entry)];
      return { value, parts: [right[at]], sensitivity, gap };
    }
    // The block [a b; c d] has the eigenvector (eigenvalue - d, c).
    const [b, c] = [entries[at * size + at + 1], entries[(at + 1) * size + at]];
    const half = value.real - entries[(at + 1) * size + at + 1];
    const length = Math.hypot(half, imaginary, c);
    const parts = [right[at].slice(), right[at].slice()];
    scale(parts[0], half / length);
    addMultiple(parts[0], c / length, right[at + 1]);
    scale(parts[1], imaginary / length);
    const skew = (Math.abs(b) + Math.abs(c)) / (2 * imaginary);
    const rightNorm = Math.hypot(norm(parts[0]), norm(parts[1]));
    const sensitivity = left
      .slice(at, at + 2)
      .map((row) => row.map((entry) => skew * rightNorm * entry));
    return { value, parts, sensitivity, gap };
  });
}

function distance(a: Block, b: Block): number {
  return Math.sqrt((a.real - b.real) ** 2 + (a.imaginary - b.imaginary) ** 2);
}

/** The columns `X`, the identity in the rows of the block `L`, with `matrix X = X L`. */
function invariantColumns(
  matrix: QuasiTriangular,
  blocks: readonly Block[],
  index: number,
  negligible: (value: number, block: Block) => boolean,
): Float64Array[] {
  const { size, entries } = matrix;
  const own = blocks[index];
  const { width } = own;
  const columns = Array.from({ length: width }, (_, j) => {
    const column = new Float64Array(size);
    column[own.at + j] = 1;
    return column;
  });
  const part = new Float64Array(4);
  for (let above = index - 1; above >= 0; above--) {
    const upper = blocks[above];
    let coupling = 0;
    for (let i = 0; i < upper.width; i++) {
      const row = (upper.at + i) * size;
      for (let j = 0; j < width; j++) {
        const column = columns[j];
        let sum = 0;
        for (let k = upper.at + upper.width; k < own.at + width; k++) {
          sum -= entries[row + k] * column[k];
        }
        part[i * width + j] = sum;
        coupling = Math.max(coupling, Math.abs(sum));
      }
    }
    // Dividing noise by noise could make the vectors of a repeated eigenvalue nearly parallel.
    if (negligible(coupling, own) && negligible(distance(upper, own), own)) continue;
    solveSylvester(matrix, upper, own, part);
    for (let i = 0; i < upper.width; i++) {
      for (let j = 0; j < width; j++) columns[j][upper.at + i] = part[i * width + j];
    }
  }
  return columns;
}

/** For a unit upper triangular matrix given by its columns. */
function inverseRows(columns: readonly Float64Array[]): Float64Array[] {
  return columns.map((_, i) => {
    const row = new Float64Array(columns.length);
    row[i] = 1;
    for (let j = i + 1; j < row.length; j++) {
      const column = columns[j];
      let sum = 0;
      for (let k = i; k < j; k++) sum -= row[k] * column[k];
      row[j] = sum;
    }
    return row;
  });
}
