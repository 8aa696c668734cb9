import { createMatrix, type Matrix, multiply, transpose } from "@dyadic/linalg";

/** Rows in a strip. Fewer waste less on zeros, and more make better use of each product. */
const HEIGHT = 16;

/** A matrix whose entries lie near a diagonal, held as dense strips of rows without their zeros. */
export class Strips {
  readonly rows: number;
  readonly columns: number;
  private readonly strips: {
    readonly row: number;
    readonly column: number;
    readonly block: Matrix;
  }[] = [];

  constructor({ rows, columns, data }: Matrix) {
    this.rows = rows;
    this.columns = columns;
    for (let row = 0; row < rows; row += HEIGHT) {
      const height = Math.min(HEIGHT, rows - row);
      let [first, last] = [columns - 1, 0];
      for (let at = row * columns; at < (row + height) * columns; at++) {
        if (data[at] === 0) continue;
        first = Math.min(first, at % columns);
        last = Math.max(last, at % columns);
      }
      const block = createMatrix(height, Math.max(1, last - first + 1));
      for (let r = 0; r < height; r++) {
        const from = (row + r) * columns + first;
        block.data.set(data.subarray(from, from + block.columns), r * block.columns);
      }
      this.strips.push({ row, column: first, block });
    }
  }

  /** The product with a matrix of as many rows as this has columns. */
  times(right: Matrix, output: Float64Array = new Float64Array(this.rows * right.columns)): Matrix {
    const { columns } = right;
    const rowsOf = (data: Float64Array, first: number, rows: number): Matrix => ({
      rows,
      columns,
      data: data.subarray(first * columns, (first + rows) * columns),
    });
    for (const { row, column, block } of this.strips) {
      multiply(block, rowsOf(right.data, column, block.columns), rowsOf(output, row, block.rows));
    }
    return { rows: this.rows, columns, data: output };
  }

  /** Acts along the second axis of `values`. */
  alongRows(values: Matrix): Matrix {
    return transpose(this.times(transpose(values)));
  }
}
