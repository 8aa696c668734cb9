import { type Matrix, multiplyTransposedVector, multiplyVector, norm, svd } from "@dyadic/linalg";
import type { RegularizationMethod, Regularized } from "./api.js";
import { numericalRank } from "./rank.js";

/** Tikhonov parameters tried in each factor of ten. */
const STEPS_PER_DECADE = 24;

/** How well one parameter fits, without the cost of forming its solution. */
export type Fit = Omit<Regularized, "solution">;

/** `A x = b` in the singular vectors of `A`, where a method is a factor for each component. */
export class FilteredSystem {
  readonly method: RegularizationMethod;
  readonly rows: number;
  readonly singularValues: Float64Array;
  /** Components beyond this many are rounding errors, which no parameter lets in. */
  readonly rank: number;
  readonly cliff: boolean;
  /** The data along each left singular vector. */
  readonly components: Float64Array;
  /** The error that rounding alone puts in one component. */
  readonly rounding: number;
  private readonly rightVectors: Matrix;
  /** The norm of the data outside the span of the left singular vectors. */
  private readonly unreachable: number;

  constructor(matrix: Matrix, data: Float64Array, method: RegularizationMethod) {
    const { u, values, v } = svd(matrix);
    const { rank, cliff } = numericalRank(values);
    this.method = method;
    this.rows = matrix.rows;
    this.singularValues = values;
    this.rank = rank;
    this.cliff = cliff;
    this.rightVectors = v;
    this.components = multiplyTransposedVector(u, data);
    this.rounding = Number.EPSILON * norm(data);
    const reached = multiplyVector(u, this.components);
    this.unreachable = u.rows === u.columns ? 0 : norm(data.map((b, i) => b - reached[i]));
  }

  /** The parameters worth trying, from one that keeps next to nothing to one that keeps all. */
  candidates(): number[] {
    const values = this.singularValues.subarray(0, this.rank);
    if (this.rank === 0) return [0];
    if (this.method === "truncated-svd") return [2 * values[0], ...values];
    const decades = Math.log10(values[0] / values[this.rank - 1]) + 6;
    const grid = Array.from(
      { length: Math.ceil(decades * STEPS_PER_DECADE) },
      (_, step) => values[0] * 10 ** (2 - step / STEPS_PER_DECADE),
    );
    return [...grid, 0];
  }

  fit(parameter: number): Fit {
    let kept = 0;
    let misfit = this.unreachable;
    this.components.forEach((component, i) => {
      const odds = this.oddsOfDropping(i, parameter);
      kept += 1 / (1 + odds);
      misfit = Math.hypot(misfit, component / (1 + 1 / odds));
    });
    return { parameter, kept, residual: misfit / Math.sqrt(this.rows) };
  }

  /** What multiplies each component of the data on its way into the solution. */
  gains(parameter: number): Float64Array {
    return this.singularValues.map((value, i) =>
      i < this.rank ? 1 / (value * (1 + this.oddsOfDropping(i, parameter))) : 0,
    );
  }

  solve(parameter: number): Regularized {
    const weights = this.gains(parameter).map((gain, i) => gain * this.components[i]);
    return { ...this.fit(parameter), solution: multiplyVector(this.rightVectors, weights) };
  }

  /** The share of a component that is dropped over the share kept, so that neither cancels. */
  private oddsOfDropping(index: number, parameter: number): number {
    if (index >= this.rank) return Number.POSITIVE_INFINITY;
    const value = this.singularValues[index];
    if (this.method === "tikhonov") return (parameter / value) ** 2;
    return value >= parameter ? 0 : Number.POSITIVE_INFINITY;
  }
}
