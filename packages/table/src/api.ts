/** `space` stands for any run of spaces and tabs. */
export type Delimiter = "comma" | "semicolon" | "tab" | "bar" | "space";
export type DecimalMark = "point" | "comma";
/** What becomes of a cell that holds no finite number. */
export type GapRule = "refuse" | "drop" | "interpolate";
/** A column's name, or its position counted from 1. */
export type ColumnKey = string | number;

/** Each of these is worked out from the text when it is not given. */
export interface TableOptions {
  readonly delimiter?: Delimiter;
  readonly decimal?: DecimalMark;
  /** Whether the first row, after `skip`, names the columns. */
  readonly header?: boolean;
  /** Lines to ignore at the top. */
  readonly skip?: number;
  /** The last line to read, counted from 1. */
  readonly lastLine?: number;
  /** Default `refuse`. */
  readonly gaps?: GapRule;
  /** How messages spell an option, for a front end that has flags or controls in their place. */
  readonly spellOption?: (option: string, value: string | number | boolean) => string;
}

export interface Column {
  /** From the header, or else `column 1`, `column 2`, … */
  readonly name: string;
  /** Counted from 1. */
  readonly position: number;
  /** Whether it holds numbers rather than dates or labels. */
  readonly numeric: boolean;
}

export interface Columns {
  readonly names: readonly string[];
  /** One array for each column asked for, all of one length, all finite. */
  readonly values: readonly Float64Array[];
  /** Sentences for the user on every line left out and every value filled in. */
  readonly notes: readonly string[];
}

export interface Table {
  readonly columns: readonly Column[];
  /** Reads some columns. Gaps and text in the others do no harm. */
  read(keys: readonly ColumnKey[]): Columns;
}

export interface Signal {
  readonly name: string;
  readonly samples: Float64Array;
  /** The increasing column that the samples stand beside, if there is one. */
  readonly time?: {
    readonly name: string;
    readonly values: Float64Array;
    /** Absent where the times are not evenly spaced. */
    readonly step?: number;
  };
  readonly notes: readonly string[];
}
