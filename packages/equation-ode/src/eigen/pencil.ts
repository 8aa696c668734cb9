import type { LinearOperator } from "@dyadic/core";
import type { Coefficient } from "../discrete/assembly.js";
import { Discretization } from "../discrete/discretization.js";
import type { Jacobian } from "../discrete/jacobian.js";
import type { Scheme } from "../discrete/reference-cell.js";
import type { TrialSpace } from "../discrete/trial-space.js";
import type { EigenSystem } from "./api.js";

/** With one power of the eigenvalue this large, the terms without it are lost in rounding. */
export const DOMINANT = 2 ** 400;

/** The matrix polynomial `T(λ)` of an eigenproblem on one trial space. */
export class Pencil {
  readonly system: EigenSystem;
  readonly space: TrialSpace;
  readonly discretization: Discretization;
  /** The part without `λ`. */
  readonly constant: Jacobian;
  /** The coefficients of `λ`, `λ²` and so on, each times `DOMINANT`. */
  readonly terms: readonly Jacobian[];

  constructor(system: EigenSystem, space: TrialSpace, scheme?: Scheme) {
    this.system = system;
    this.space = space;
    this.discretization = new Discretization(system, space, { scheme });
    this.constant = this.discretization.jacobian(this.stateWith(() => 0));
    this.terms = Array.from({ length: system.degree }, (_, k) =>
      this.discretization.jacobian(this.stateWith((power) => (power === k + 1 ? DOMINANT : 0))),
    );
  }

  at(eigenvalue: number): Jacobian {
    if (eigenvalue === 0) return this.constant;
    return this.discretization.jacobian(this.stateWith((power) => eigenvalue ** power));
  }

  /** The coefficients of the equations at the sample points, which need no further assembly. */
  coefficientsAt(eigenvalue: number): Coefficient[] {
    return this.constant.coefficients.map(({ output, input, values }, k) => {
      const sums = values.slice();
      this.terms.forEach(({ coefficients }, index) => {
        const factor = eigenvalue ** (index + 1) / DOMINANT;
        const dominated = coefficients[k].values;
        for (let q = 0; q < sums.length; q++) sums[q] += factor * (dominated[q] - values[q]);
      });
      return { output, input, values: sums };
    });
  }

  /** Zero unknowns, with a value for each power of the eigenvalue. */
  stateWith(value: (power: number) => number): Float64Array {
    const { size } = this.space;
    const { degree } = this.system;
    const state = new Float64Array(size);
    for (let power = 1; power <= degree; power++) state[size - degree + power - 1] = value(power);
    return state;
  }

  /**
   * An operator with the eigenvalues `1 / (λ - shift)`, on states divided by `sizes`. For a degree
   * above 1 it is the companion form, whose part `j` is the state times `((λ - shift) / span) ** j`.
   */
  shiftInvert(
    shift: number,
    inverse: LinearOperator,
    sizes: Float64Array,
    span: number,
  ): LinearOperator {
    const { terms } = this;
    const { size } = this.space;
    const [state, image, load] = [0, 1, 2].map(() => new Float64Array(size));
    return {
      size: terms.length * size,
      apply(input, output) {
        load.fill(0);
        for (let power = 1; power <= terms.length; power++) {
          state.fill(0);
          // Expands (shift + μ) ** power by the binomial theorem.
          for (let j = 1, binomial = power; j <= power; j++, binomial *= (power - j + 1) / j) {
            const factor = binomial * shift ** (power - j) * span ** (j - 1);
            const from = (j - 1) * size;
            for (let i = 0; i < size; i++) state[i] += factor * sizes[i] * input[from + i];
          }
          terms[power - 1].apply(state, image);
          for (let i = 0; i < size; i++) load[i] -= image[i] * (1 / DOMINANT);
        }
        inverse.apply(load, image);
        for (let i = 0; i < size; i++) output[i] = image[i] / sizes[i];
        for (let i = size; i < output.length; i++) output[i] = input[i - size] / span;
      },
    };
  }
}
