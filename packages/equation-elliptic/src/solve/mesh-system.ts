import type { LinearOperator, NonlinearSystem } from "@dyadic/core";
import { largestMagnitude } from "@dyadic/linalg";
import type { LinearSolver, Solve } from "../linear/linear-solver.js";
import { operatorScale, type Profile, profileOf } from "../operator/profile.js";
import { massTerm } from "../operator/terms.js";
import { type Jacobian, WeakOperator } from "../operator/weak-operator.js";
import type { EllipticProblem } from "../problem.js";
import type { Space } from "../space/space.js";
import { findFloating, Level } from "./floating.js";

/** The Galerkin equations on one mesh. Steps leave constrained coefficients as they are. */
export class MeshSystem implements NonlinearSystem {
  readonly space: Space;
  readonly size: number;
  readonly linear: boolean;
  readonly operator: WeakOperator;
  /** At the last state linearised. */
  profiles: readonly (Profile | undefined)[] = [];
  /** For each unknown that floats. */
  levels: readonly (Level | undefined)[] = [];
  /** The mean that the last step would have added to each unknown: zero for compatible data. */
  imbalances: number[] = [];
  /** For each unknown, the magnitude that the others could induce in it. */
  induced: number[] = [];
  private readonly problem: EllipticProblem;
  private readonly solver: LinearSolver;
  private readonly tolerance: number;
  private scales: readonly number[] = [];
  private solve: Solve | undefined;
  private inertia: { mass: Jacobian; from: Float64Array } | undefined;

  constructor(problem: EllipticProblem, space: Space, solver: LinearSolver, tolerance: number) {
    this.problem = problem;
    this.space = space;
    this.size = space.size;
    this.linear = problem.linear;
    this.operator = new WeakOperator(space, problem.terms);
    this.solver = solver;
    this.tolerance = tolerance;
  }

  /** Makes this one backward Euler step from a state, with each unknown's rate; or steady again. */
  setTimeStep(step?: { rates: readonly number[]; from: Float64Array }): void {
    this.inertia = step && { mass: this.mass(step.rates), from: step.from };
  }

  residual(state: Float64Array, output: Float64Array): void {
    this.operator.residual(state, output);
    if (this.inertia === undefined) return;
    const { mass, from } = this.inertia;
    const force = new Float64Array(this.size);
    mass.apply(
      state.map((value, i) => value - from[i]),
      force,
    );
    for (let i = 0; i < output.length; i++) output[i] += force[i];
  }

  invertJacobian(state: Float64Array): LinearOperator | undefined {
    const { space, problem, inertia } = this;
    const steady = this.operator.linearise(this.linear ? undefined : state);
    const jacobian = inertia ? steady.plus(1, inertia.mass) : steady;
    if (!jacobian.isFinite()) return undefined;
    const floating = findFloating(problem, steady).map((floats) => floats && !inertia);
    const profiles = problem.orders.map((_, unknown) => profileOf(jacobian, unknown));
    this.profiles = profiles;
    this.levels = floating.map((floats, unknown) =>
      floats ? new Level(space, unknown) : undefined,
    );
    this.imbalances = floating.map(() => 0);
    let operator: LinearOperator = jacobian;
    for (const [unknown, level] of this.levels.entries()) {
      const profile = profiles[unknown];
      if (level && profile) operator = level.tie(operator, profile.sign * operatorScale(profile));
    }
    const solve = this.solver.prepare({ jacobian, operator, profiles, floating });
    this.solve = solve;
    if (solve === undefined) return undefined;

    const magnitudes = this.magnitudes(state);
    this.induced = magnitudes.map(() => 0);
    let settled = false;
    const scales = (step: Float64Array): readonly number[] => {
      if (settled) return this.scales;
      const own = this.magnitudes(step).map((size, unknown) => Math.max(size, magnitudes[unknown]));
      return withoutZeros(own);
    };
    return {
      size: this.size,
      apply: (residual, step) => {
        solve(residual, step, { scales, negligible: 1e-3 * this.tolerance });
        if (!settled) this.settleScales(scales(step), jacobian, state, step);
        settled = true;
        this.removeMeans(step, this.imbalances);
      },
    };
  }

  norm(step: Float64Array): number {
    return Math.max(...this.magnitudes(step).map((size, unknown) => size / this.scales[unknown]));
  }

  /** The response, under the last Jacobian, to a source with this multiple for each unknown. */
  respond(source: Float64Array, multiples: readonly number[], accuracy: number): Float64Array {
    const load = new Float64Array(this.size);
    this.mass(multiples).apply(source, load);
    const response = this.solveRoughly(load, accuracy);
    this.removeMeans(response, []);
    return response;
  }

  /** Gives each floating unknown its anchor's value, or else mean zero. */
  fixLevels(state: Float64Array): void {
    this.removeMeans(state, []);
    for (const { unknown, point, value } of this.problem.anchors ?? []) {
      this.levels[unknown]?.raise(state, value - this.space.field(state, unknown).evaluate(point));
    }
  }

  private mass(weights: readonly number[]): Jacobian {
    return new WeakOperator(this.space, [massTerm(this.space.mesh.length, weights)]).linearise();
  }

  private solveRoughly(load: Float64Array, negligible = 1e-2): Float64Array {
    const response = new Float64Array(this.size);
    const scales = (first: Float64Array): number[] => withoutZeros(this.magnitudes(first));
    this.solve?.(load, response, { scales, negligible });
    return response;
  }

  /** An unknown far smaller than the rest is measured against what their rounding does to it. */
  private settleScales(
    scales: readonly number[],
    jacobian: Jacobian,
    state: Float64Array,
    step: Float64Array,
  ): void {
    const greatest = Math.max(...scales);
    this.scales = scales.map((scale, unknown) => {
      if (scale > 1e-6 * greatest) return scale;
      const others = state.map(
        (value, i) => (Math.abs(value) + Math.abs(step[i])) * Math.sin(i * i),
      );
      this.space.part(others, unknown).fill(0);
      const image = new Float64Array(this.size);
      jacobian.apply(others, image);
      const load = new Float64Array(this.size);
      this.space.part(load, unknown).set(this.space.part(image, unknown));
      this.induced[unknown] = largestMagnitude(this.space.part(this.solveRoughly(load), unknown));
      return Math.max(scale, (1e-14 / this.tolerance) * this.induced[unknown]);
    });
  }

  private removeMeans(state: Float64Array, means: number[]): void {
    this.levels.forEach((level, unknown) => {
      means[unknown] = level?.mean(state) ?? 0;
      level?.raise(state, -means[unknown]);
    });
  }

  private magnitudes(state: Float64Array): number[] {
    return this.problem.orders.map((_, unknown) =>
      largestMagnitude(this.space.part(state, unknown)),
    );
  }
}

/** An unknown that is zero throughout takes the magnitude of the others, or else 1. */
export function withoutZeros(magnitudes: readonly number[]): number[] {
  return magnitudes.map((magnitude) => magnitude || Math.max(...magnitudes) || 1);
}
