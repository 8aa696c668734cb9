export type Interval = readonly [start: number, end: number];

/** Finitely many functions on an interval. */
export interface Basis {
  readonly size: number;
  /** Ends of the cells on which every function is smooth, the interval's ends included. */
  readonly edges: Float64Array;
  /** `size` ascending points at which the functions can interpolate. */
  readonly nodes: Float64Array;
  /** Degree of the polynomials that equal the functions on each cell, at least to rounding. */
  readonly degree: number;
  /**
   * Writes the `derivative`-th derivative of every function at `x` into `out`. A negative
   * `derivative` asks for repeated integrals from the interval's start. An edge belongs to the
   * cell on its right, and the interval's end to the last cell.
   */
  evaluate(x: number, derivative: number, out: Float64Array): void;
}

/**
 * A basis that spans one copy of `cell` on each of its cells, with nothing tying them together.
 * Equations then work a cell at a time, at a cost linear in the size.
 */
export interface CellwiseBasis extends Basis {
  /** The functions of one cell on [0, 1]. A copy is stretched to its cell, and not rescaled. */
  readonly cell: Basis;
  /** From coefficients of this basis to those of the copies, cell after cell. */
  toCells(coefficients: Float64Array): Float64Array;
  /** The inverse of `toCells`. */
  fromCells(local: Float64Array): Float64Array;
}

export interface BasisOptions {
  readonly interval: Interval;
  readonly size: number;
  /** Polynomial or spline order (degree + 1), where the family has a choice. */
  readonly order?: number;
  /**
   * Which derivative of the solution the basis will expand; 0 by default. It matters only to a
   * family whose `size` and `order` describe the solution itself, as those of splines do.
   */
  readonly derivative?: number;
}

/** Bases of one kind in every size: what a plugin provides. */
export interface BasisFamily {
  readonly name: string;
  /** One line for listings. */
  readonly summary: string;
  /** The largest size on offer, where there is one. */
  readonly maxSize?: number;
  /** Throws an `InputError` for a size or order that the family does not have. */
  create(options: BasisOptions): Basis;
  /** The smallest size on offer that is at least `size`. */
  roundSize(size: number, order?: number): number;
  /** The best approximation of a smooth function has an error like `size ** -accuracy`. */
  accuracy(order?: number): number;
}

/** A family that can be refined locally, because any mesh carries one of its bases. */
export interface LocalFamily extends BasisFamily {
  /** The functions of one cell, on [0, 1]. */
  cell(order?: number): Basis;
}

export function isCellwise(basis: Basis): basis is CellwiseBasis {
  return "cell" in basis;
}

export function isLocal(family: BasisFamily): family is LocalFamily {
  return "cell" in family;
}
