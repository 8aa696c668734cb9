import type { Interval } from "@dyadic/core";

export interface PlotAxis {
  readonly label: string;
  readonly log?: boolean;
  /** By default, what the data span. */
  readonly range?: Interval;
}

interface Chart {
  readonly title?: string;
  readonly x: PlotAxis;
  /** A dashed upright line, such as the present time of an animation. */
  readonly cursor?: number;
  /** Of the area within the axes, in pixels. By default it follows from the width. */
  readonly height?: number;
}

export interface Series {
  /** Its entry in the legend. */
  readonly label?: string;
  readonly x: ArrayLike<number>;
  /** The line breaks at a value that the axes cannot show, such as NaN. */
  readonly y: ArrayLike<number>;
  /** `line` by default. `marked` is a line with a dot at each point. */
  readonly style?: "line" | "marked" | "rings" | "faint";
  /** A place in the palette; by default the series' own. */
  readonly colour?: number;
}

export interface CurvePanel extends Chart {
  readonly kind: "curves";
  readonly y: PlotAxis;
  readonly series: readonly Series[];
}

export interface HeatPanel extends Chart {
  readonly kind: "heat";
  readonly y: PlotAxis;
  /** Names the colour bar, and may fix its range. */
  readonly colour: Omit<PlotAxis, "log">;
  /** The grid's lines, ascending. They need not be evenly spaced. */
  readonly xs: ArrayLike<number>;
  readonly ys: ArrayLike<number>;
  /** The value at `xs[i]`, `ys[j]` has the index `i * ys.length + j`. */
  readonly values: ArrayLike<number>;
  /** Give x and y the same scale, unless that leaves only a strip. */
  readonly trueShape?: boolean;
  /** Fades what lies below this line, which has one y for each of `xs`. */
  readonly veil?: ArrayLike<number>;
}

/** A node of a dyadic tree. */
export interface TreeCell {
  /** The cell is about `2 ** -level` of the whole interval. */
  readonly level: number;
  readonly left: number;
  readonly right: number;
  /** The norm of its wavelet coefficients over that of the function. A leaf has none. */
  readonly detail?: number;
}

export interface TreePanel extends Chart {
  readonly kind: "tree";
  readonly cells: readonly TreeCell[];
  /** Rows are drawn down to this level at least, which keeps an animation steady. */
  readonly deepest?: number;
}

/** One pair of axes with what is drawn in them, as plain data. */
export type Panel = CurvePanel | HeatPanel | TreePanel;
