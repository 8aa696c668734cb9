import type { Patch } from "@dyadic/core";
import { findCell } from "@dyadic/piecewise";

/** Evaluates a patch in one variable, and its derivatives, quickly at neighbouring points. */
export class SeriesCursor {
  private readonly edges: Float64Array;
  private readonly terms: number;
  private readonly coefficients: Float64Array;
  private readonly highest: number;
  /** The series of each derivative on the present cell. */
  private readonly series: Float64Array;
  private left = Number.NaN;
  private right = Number.NaN;

  constructor({ axes: [{ edges, terms }], coefficients }: Patch, highest: number) {
    this.edges = edges;
    this.terms = terms;
    this.coefficients = coefficients;
    this.highest = highest;
    this.series = new Float64Array((highest + 1) * terms);
  }

  /** At `origin + offset`, a sum that is never rounded, since a cell may be a few digits wide. */
  value(origin: number, offset: number, derivative: number): number {
    const x = origin + offset;
    if (!(x >= this.left && x < this.right)) this.moveTo(findCell(this.edges, x));
    const z = (2 * (origin - this.left + offset)) / (this.right - this.left) - 1;
    const { series, terms } = this;
    // Clenshaw's recurrence.
    let next = 0;
    let after = 0;
    for (let n = terms - 1 - derivative; n >= 0; n--) {
      const ratio = 1 / (n + 1);
      const term = (2 - ratio) * z * next - ((n + 1) / (n + 2)) * after;
      after = next;
      next = series[derivative * terms + n] + term;
    }
    return next;
  }

  private moveTo(cell: number): void {
    const { series, terms } = this;
    this.left = this.edges[cell];
    this.right = this.edges[cell + 1];
    const stretch = 2 / (this.right - this.left);
    for (let n = 0; n < terms; n++) series[n] = this.coefficients[cell * terms + n];
    for (let from = 0; from < this.highest * terms; from += terms) {
      let sum = 0;
      let other = 0;
      for (let n = terms - 2; n >= 0; n--) {
        const partial = other + series[from + n + 1];
        other = sum;
        sum = partial;
        series[from + terms + n] = stretch * (2 * n + 1) * partial;
      }
    }
  }
}
