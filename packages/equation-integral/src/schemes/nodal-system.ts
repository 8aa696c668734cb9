import type { LinearOperator, NonlinearSystem } from "@dyadic/core";
import { identity, largestMagnitude, lu, type Matrix, multiplyVector } from "@dyadic/linalg";
import type { Density } from "./equation.js";

/** An integral at the nodes, as a matrix times its density at the nodes. */
export interface NodalTerm {
  readonly matrix: Matrix;
  readonly density: Density;
}

/**
 * `u - Σ matrix g(u) = source` for the values of `u` at some nodes: what a Hammerstein equation
 * becomes once its densities are interpolated. The matrices serve every step of an iteration.
 */
export class NodalSystem implements NonlinearSystem {
  readonly size: number;
  readonly nodes: Float64Array;
  readonly source: Float64Array;
  readonly terms: readonly NodalTerm[];
  readonly linear: boolean;
  private scale = 1;

  constructor(
    nodes: Float64Array,
    source: Float64Array,
    terms: readonly NodalTerm[],
    linear = false,
  ) {
    this.size = nodes.length;
    this.nodes = nodes;
    this.source = source;
    this.terms = terms;
    this.linear = linear;
  }

  /** The same operator with another right side. */
  withSource(source: Float64Array): NodalSystem {
    return new NodalSystem(this.nodes, source, this.terms, this.linear);
  }

  /** The left side. */
  apply(state: Float64Array, output: Float64Array): void {
    output.set(state);
    for (const { matrix, density } of this.terms) {
      const values = this.nodes.map((t, j) => density.value(t, state[j]));
      const integrals = multiplyVector(matrix, values);
      for (let i = 0; i < this.size; i++) output[i] -= integrals[i];
    }
  }

  residual(state: Float64Array, output: Float64Array): void {
    this.apply(state, output);
    for (let i = 0; i < this.size; i++) output[i] -= this.source[i];
  }

  jacobian(state: Float64Array): Matrix {
    const { size } = this;
    const jacobian = identity(size);
    for (const { matrix, density } of this.terms) {
      const slopes = this.nodes.map((t, j) => density.slope(t, state[j]));
      for (let row = 0; row < size * size; row += size) {
        for (let j = 0; j < size; j++) jacobian.data[row + j] -= matrix.data[row + j] * slopes[j];
      }
    }
    return jacobian;
  }

  invertJacobian(state: Float64Array): LinearOperator | undefined {
    this.scale = Math.max(largestMagnitude(state), largestMagnitude(this.source)) || 1;
    const jacobian = this.jacobian(state);
    if (!jacobian.data.every(Number.isFinite)) return undefined;
    const factors = lu(jacobian, { overwrite: true });
    return factors.singular ? undefined : factors;
  }

  norm(step: Float64Array): number {
    return largestMagnitude(step) / this.scale;
  }
}
