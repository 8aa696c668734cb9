/**
 * A row-major square matrix that is upper triangular but for blocks of size 2 on its diagonal, one
 * for each pair of complex eigenvalues.
 */
export interface QuasiTriangular {
  readonly size: number;
  readonly entries: Float64Array;
}

/** A diagonal block and its eigenvalue: of a pair, the one in the upper half plane. */
export interface Block {
  readonly at: number;
  readonly width: number;
  readonly real: number;
  readonly imaginary: number;
  readonly modulus: number;
}

export function blockAt({ size, entries }: QuasiTriangular, at: number): Block {
  const corner = at * size + at;
  const a = entries[corner];
  if (at + 1 === size || entries[corner + size] === 0) {
    return { at, width: 1, real: a, imaginary: 0, modulus: Math.abs(a) };
  }
  const d = entries[corner + size + 1];
  const real = (a + d) / 2;
  const square = -(((a - d) / 2) ** 2) - entries[corner + 1] * entries[corner + size];
  const imaginary = Math.sqrt(Math.max(0, square));
  return { at, width: 2, real, imaginary, modulus: Math.hypot(real, imaginary) };
}

export function diagonalBlocks(matrix: QuasiTriangular): Block[] {
  const blocks: Block[] = [];
  for (let at = 0; at < matrix.size; at += blocks[blocks.length - 1].width) {
    blocks.push(blockAt(matrix, at));
  }
  return blocks;
}

/**
 * Overwrites the row-major `right` by the `X` with `U X - X L = right`, for the diagonal blocks `U`
 * and `L`. Where they share an eigenvalue, they are taken to differ by a rounding error.
 */
export function solveSylvester(
  { size, entries }: QuasiTriangular,
  upper: Block,
  lower: Block,
  right: Float64Array,
): void {
  const least = Math.max(Number.EPSILON * lower.modulus, 1e-100 * upper.modulus, 1e-290);
  const floored = (pivot: number): number => (Math.abs(pivot) < least ? least : pivot);
  const count = upper.width * lower.width;
  if (count === 1) {
    right[0] /= floored(upper.real - lower.real);
    return;
  }
  const rows = Array.from({ length: count }, (_, unknown) => {
    const [i, j] = [Math.floor(unknown / lower.width), unknown % lower.width];
    const row = new Array<number>(count + 1).fill(0);
    for (let k = 0; k < upper.width; k++) {
      row[k * lower.width + j] += entries[(upper.at + i) * size + upper.at + k];
    }
    for (let k = 0; k < lower.width; k++) {
      row[i * lower.width + k] -= entries[(lower.at + k) * size + lower.at + j];
    }
    row[count] = right[unknown];
    return row;
  });
  for (let k = 0; k < count; k++) {
    for (let i = k + 1; i < count; i++) {
      if (Math.abs(rows[i][k]) > Math.abs(rows[k][k])) [rows[i], rows[k]] = [rows[k], rows[i]];
    }
    rows[k][k] = floored(rows[k][k]);
    for (let i = k + 1; i < count; i++) {
      const factor = rows[i][k] / rows[k][k];
      for (let j = k; j <= count; j++) rows[i][j] -= factor * rows[k][j];
    }
  }
  for (let k = count - 1; k >= 0; k--) {
    let sum = rows[k][count];
    for (let j = k + 1; j < count; j++) sum -= rows[k][j] * right[j];
    right[k] = sum / rows[k][k];
  }
}
