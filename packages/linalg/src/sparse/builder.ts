import { checkCount, checkIndex } from "../checks.js";
import { doubled, groupStarts, RowAccumulator, type SparseMatrix } from "./sparse.js";

/** Collects entries in any order. Entries at the same place are summed. */
export class SparseBuilder {
  readonly rows: number;
  readonly columns: number;
  private rowIndices: Int32Array = new Int32Array(0);
  private columnIndices: Int32Array = new Int32Array(0);
  private values: Float64Array = new Float64Array(0);
  private count = 0;

  constructor(rows: number, columns: number = rows) {
    checkCount(rows, "The number of rows");
    checkCount(columns, "The number of columns");
    this.rows = rows;
    this.columns = columns;
  }

  add(row: number, column: number, value: number): void {
    checkIndex(row, column, this.rows, this.columns);
    if (value === 0) return;
    if (this.count === this.values.length) {
      this.rowIndices = doubled(this.rowIndices, Int32Array);
      this.columnIndices = doubled(this.columnIndices, Int32Array);
      this.values = doubled(this.values, Float64Array);
    }
    this.rowIndices[this.count] = row;
    this.columnIndices[this.count] = column;
    this.values[this.count++] = value;
  }

  /** The matrix so far, with the columns of each row in ascending order. */
  build(): SparseMatrix {
    const { rows, count, rowIndices, columnIndices, values } = this;
    const starts = groupStarts(rowIndices.subarray(0, count), rows);
    const next = starts.slice();
    const byRow = new Int32Array(count);
    for (let at = 0; at < count; at++) byRow[next[rowIndices[at]]++] = at;

    const matrix = new RowAccumulator(rows, this.columns, rows);
    for (let i = 0; i < rows; i++) {
      for (let at = starts[i]; at < starts[i + 1]; at++) {
        matrix.add(columnIndices[byRow[at]], values[byRow[at]]);
      }
      matrix.endRow();
    }
    return matrix.finish();
  }
}
