import { InputError } from "@dyadic/core";
import { requireWhole } from "../checks.js";
import { RunMatrix } from "./run-matrix.js";

/** A spline's value or derivative at `x`. Beyond the knots, the end pieces go on. */
export interface Spline {
  (x: number, derivative?: number): number;
  readonly order: number;
  /** Each given once. The first and the last count `order` times. */
  readonly knots: Float64Array;
  /** One for each B-spline. */
  readonly coefficients: Float64Array;
}

/** The clamped B-splines of an order. Number `j` lies between knots `j + 1 - order` and `j + 1`. */
export class BSplines {
  readonly knots: Float64Array;
  readonly order: number;
  readonly size: number;

  constructor(knots: Float64Array, order: number) {
    this.knots = knots;
    this.order = order;
    this.size = knots.length + order - 2;
  }

  /** The end knots repeat for ever. */
  knot(index: number): number {
    return this.knots[Math.max(0, Math.min(index, this.knots.length - 1))];
  }

  /** Fills `out` with the `order` B-splines that reach `x`, and returns the number of the first. */
  evaluate(x: number, derivative: number, out: Float64Array): number {
    const cell = this.cellOf(x);
    out.fill(0);
    out[0] = derivative < this.order ? 1 : 0;
    // De Boor's recurrence. Its last passes differentiate instead of raising the degree.
    for (let degree = 1; degree < this.order; degree++) {
      const differentiates = degree >= this.order - derivative;
      let carried = 0;
      for (let r = 0; r < degree; r++) {
        const left = this.knot(cell + r + 1 - degree);
        const right = this.knot(cell + r + 1);
        const share = out[r] / (right - left);
        out[r] = carried + share * (differentiates ? -degree : right - x);
        carried = share * (differentiates ? degree : x - left);
      }
      out[degree] = carried;
    }
    return cell;
  }

  /** The matrix from coefficients to values at some points. */
  collocation(points: Float64Array): RunMatrix {
    const starts = Int32Array.from(points, (x) => this.cellOf(x));
    const matrix = RunMatrix.ofWidth(this.size, starts, this.order);
    for (let i = 0; i < points.length; i++) this.evaluate(points[i], 0, matrix.row(i));
    return matrix;
  }

  spline(coefficients: Float64Array): Spline {
    const values = new Float64Array(this.order);
    const at = (x: number, derivative = 0): number => {
      if (!Number.isFinite(x)) throw new InputError("not-finite", `A spline has no value at ${x}.`);
      requireWhole(derivative, 0, this.order, "derivative");
      const first = this.evaluate(x, derivative, values);
      return values.reduce((sum, value, r) => sum + value * coefficients[first + r], 0);
    };
    return Object.assign(at, { order: this.order, knots: this.knots, coefficients });
  }

  /** Fills `out` with the integrals of B-spline `j` times u^m, for u = (x - centre) / width. */
  moments(j: number, centre: number, width: number, out: Float64Array): void {
    // They are multiples of the complete symmetric polynomials in the knots.
    out.fill(0);
    out[0] = 1;
    for (let index = j + 1 - this.order; index <= j + 1; index++) {
      const u = (this.knot(index) - centre) / width;
      for (let m = 1; m < out.length; m++) out[m] += u * out[m - 1];
    }
    let factor = (this.knot(j + 1) - this.knot(j + 1 - this.order)) / width / this.order;
    for (let m = 0; m < out.length; m++) {
      out[m] *= factor;
      factor *= (m + 1) / (m + 1 + this.order);
    }
  }

  /** Fills `out` with the coefficients of B-spline `j` in the powers of u (Marsden's identity). */
  powers(j: number, centre: number, width: number, out: Float64Array): void {
    out.fill(0);
    out[0] = 1;
    for (let index = j + 2 - this.order; index <= j; index++) {
      const u = (this.knot(index) - centre) / width;
      for (let m = this.order - 1; m > 0; m--) out[m] += u * out[m - 1];
    }
    for (let m = 1, binomial = 1; m < this.order; m++) {
      binomial *= (this.order - m) / m;
      out[m] /= binomial;
    }
  }

  private cellOf(x: number): number {
    let low = 0;
    let high = this.knots.length - 2;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.knots[middle] <= x) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
