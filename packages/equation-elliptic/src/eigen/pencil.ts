import { InputError, type LinearOperator } from "@dyadic/core";
import { dot, largestMagnitude } from "@dyadic/linalg";
import { canDissect, nestedDissection } from "../linear/dissection.js";
import { LinearSolver } from "../linear/linear-solver.js";
import { operatorScale, type Profile, profileOf } from "../operator/profile.js";
import { massTerm } from "../operator/terms.js";
import { type Jacobian, WeakOperator } from "../operator/weak-operator.js";
import type { KrylovChoice } from "../options.js";
import { lopsidedState } from "../solve/sensitivity.js";
import type { Space } from "../space/space.js";
import type { EllipticEigenproblem } from "./api.js";

/** Stiffness and mass on one space. */
export class Pencil {
  readonly space: Space;
  readonly mass: Jacobian;
  private readonly stiffness: Jacobian;
  private readonly ones: readonly number[];

  constructor(problem: EllipticEigenproblem, space: Space) {
    this.space = space;
    this.stiffness = new WeakOperator(space, problem.terms).linearise();
    this.mass = new WeakOperator(space, problem.mass).linearise();
    this.ones = problem.orders.map(() => 1);
    if (!this.stiffness.isFinite() || !this.mass.isFinite()) {
      throw new InputError("not-finite", "A coefficient is not finite somewhere in the domain.");
    }
    if (this.mass.parts.length === 0) {
      throw new InputError("ill-posed", "The eigenvalue multiplies nothing, so there are none.");
    }
  }

  profiles(shift: number): (Profile | undefined)[] {
    const shifted = this.stiffness.plus(-shift, this.mass);
    return this.ones.map((_, unknown) => profileOf(shifted, unknown));
  }

  /** The integral of the squares of all unknowns. */
  squaredNorm(state: Float64Array): number {
    const term = massTerm(this.space.mesh.length, this.ones);
    return quadratic(new WeakOperator(this.space, [term]).linearise(), state);
  }

  /** The order of magnitude of the gaps between the lowest eigenvalues. */
  typicalGap(): number {
    const state = lopsidedState(this.space, this.ones);
    const density = Math.abs(quadratic(this.mass, state) / this.squaredNorm(state));
    const scales = this.profiles(0).flatMap((profile) => (profile ? [operatorScale(profile)] : []));
    const gap = Math.min(...scales) / density;
    return gap > 0 && Number.isFinite(gap) ? gap : 1;
  }

  /** The inverse of the stiffness less `shift` times the mass, to about the given accuracy. */
  inverse(
    shift: number,
    accuracy: number,
    krylov: KrylovChoice,
    shouldStop: () => boolean,
  ): LinearOperator | undefined {
    const { space } = this;
    const shifted = this.stiffness.plus(-shift, this.mass);
    if (space.mesh.length < 3 && canDissect(space)) return this.factored(shifted, accuracy);
    const solver = new LinearSolver(krylov, shouldStop);
    const floating = this.ones.map(() => false);
    const profiles = this.profiles(shift);
    const solve = solver.prepare({ jacobian: shifted, operator: shifted, profiles, floating });
    if (solve === undefined) return undefined;
    const scales = (first: Float64Array): number[] =>
      this.ones.map(() => largestMagnitude(first) || 1);
    return {
      size: space.size,
      apply(input, output) {
        solve(input, output, { scales, negligible: 0, reduction: Math.max(accuracy, 1e-13) });
        if (solver.failed) output.fill(Number.NaN);
      },
    };
  }

  /** The factors lose digits on thin cells, which the operator itself does not; it corrects them. */
  private factored(shifted: Jacobian, accuracy: number): LinearOperator | undefined {
    const factors = nestedDissection(shifted);
    if (factors === undefined) return undefined;
    const { size } = factors;
    const [residual, correction] = [new Float64Array(size), new Float64Array(size)];
    const correct = (input: Float64Array, output: Float64Array): number => {
      shifted.apply(output, residual);
      for (let i = 0; i < size; i++) residual[i] = input[i] - residual[i];
      factors.apply(residual, correction);
      for (let i = 0; i < size; i++) output[i] += correction[i];
      return largestMagnitude(correction) / largestMagnitude(output);
    };
    const [load, trial] = [new Float64Array(size), new Float64Array(size)];
    this.mass.apply(lopsidedState(this.space, this.ones), load);
    factors.apply(load, trial);
    let passes = 0;
    while (passes < 3 && correct(load, trial) > accuracy) passes++;
    return {
      size,
      apply(input, output) {
        factors.apply(input, output);
        for (let pass = 0; pass < passes; pass++) correct(input, output);
      },
    };
  }
}

function quadratic(form: Jacobian, state: Float64Array): number {
  const image = new Float64Array(state.length);
  form.apply(state, image);
  return dot(state, image);
}
