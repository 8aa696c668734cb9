export type {
  Column,
  ColumnKey,
  Columns,
  DecimalMark,
  Delimiter,
  GapRule,
  Signal,
  Table,
  TableOptions,
} from "./api.js";
export { decodeText } from "./decode.js";
export { readTable } from "./read-table.js";
export { readPoints, readSignal } from "./signal.js";
