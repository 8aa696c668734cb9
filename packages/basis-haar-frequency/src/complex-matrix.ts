import { createMatrix, type Matrix } from "@dyadic/linalg";

export type Complex = readonly [real: number, imaginary: number];

/**
 * A complex matrix as a real one of twice the size, with the block [a -b; b a] for an entry
 * `a + ib`. Products and inverses carry over.
 */
export function complexMatrix(
  rows: number,
  columns: number,
  entry: (row: number, column: number) => Complex,
): Matrix {
  const matrix = createMatrix(2 * rows, 2 * columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      const [real, imaginary] = entry(i, j);
      matrix.data.set([real, -imaginary], 2 * i * matrix.columns + 2 * j);
      matrix.data.set([imaginary, real], (2 * i + 1) * matrix.columns + 2 * j);
    }
  }
  return matrix;
}

export function complexEntry({ columns, data }: Matrix, row: number, column: number): Complex {
  const at = 2 * row * columns + 2 * column;
  return [data[at], data[at + columns]];
}

/** The product of `z` and `length * exp(i * angle)`. */
export function timesPolar([real, imaginary]: Complex, length: number, angle: number): Complex {
  const cos = length * Math.cos(angle);
  const sin = length * Math.sin(angle);
  return [real * cos - imaginary * sin, real * sin + imaginary * cos];
}
