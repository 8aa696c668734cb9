/** A quadrature rule on the unit cell, with the functions that are alive there. */
export interface Element {
  readonly points: readonly (readonly number[])[];
  readonly weights: readonly number[];
  /**
   * `shapes[point][0]` holds the functions' values, and `shapes[point][1 + axis]` their slopes.
   * The functions are in grid order, the last axis running fastest, and sum to 1.
   */
  readonly shapes: readonly (readonly (readonly number[])[])[];
}

/**
 * Shifts of one function on a uniform grid of the unit interval, square or cube. Along an axis,
 * every cell meets `series.length` of them. All but the outermost layer carry an unknown.
 */
export interface GridSpace {
  readonly dimension: number;
  /** Along each axis. */
  readonly cells: number;
  readonly element: Element;
  /** The Legendre series on a cell of each function of one variable that meets it. */
  readonly series: readonly (readonly number[])[];
  /** The blend of the outermost shift and the next that vanishes on the boundary. */
  readonly wall: readonly [outermost: number, next: number];
  /** One point of [0, 1] for each shift along an axis, both ends included. */
  readonly nodes: Float64Array;
  /** Turns values at `nodes` into coefficients, in place, and keeps the values at the ends. */
  fit(line: Float64Array): void;
}
