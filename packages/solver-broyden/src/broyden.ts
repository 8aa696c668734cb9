import type {
  LinearOperator,
  NonlinearOptions,
  NonlinearResult,
  NonlinearSolver,
  NonlinearStop,
  NonlinearSystem,
} from "@dyadic/core";
import { addMultiple, dot } from "@dyadic/linalg";

/** Updates kept before the Jacobian is inverted afresh; each holds two vectors. */
const MEMORY = 20;
const LEAST_DAMPING = 1e-6;
/** A step this small that still fails to contract is taken for rounding noise. */
const NOISE = 1e-6;

/**
 * The "good" method of Broyden (1965), "A class of methods for solving nonlinear simultaneous
 * equations". It inverts the Jacobian at the start and corrects that inverse by rank one at each
 * step, never forming a matrix. Where a step fails to shorten the next, it inverts the Jacobian
 * again and damps. Its `iterations` count steps, since most need no Jacobian.
 */
export const broyden: NonlinearSolver = {
  name: "broyden",
  solve: (system, start, options) => new BroydenIteration(system, start, options).run(),
};

/** Multiplies the inverse from the left by `I + column * row^T`. */
interface Update {
  readonly column: Float64Array;
  readonly row: Float64Array;
}

class BroydenIteration {
  private readonly system: NonlinearSystem;
  private readonly options: NonlinearOptions;
  private readonly residual: Float64Array;
  private state: Float64Array;
  /** Steps are subtracted from the state. */
  private step: Float64Array;
  private stepNorm = Number.POSITIVE_INFINITY;
  private inverse: LinearOperator | undefined;
  private updates: Update[] = [];
  private iterations = 0;

  constructor(system: NonlinearSystem, start: Float64Array, options: NonlinearOptions) {
    this.system = system;
    this.options = options;
    this.state = start.slice();
    this.step = new Float64Array(system.size);
    this.residual = new Float64Array(system.size);
  }

  run(): NonlinearResult {
    const reason = this.iterate();
    const { state, iterations, stepNorm, inverse } = this;
    return { state, reason, iterations, stepNorm, inverse };
  }

  private iterate(): NonlinearStop {
    const { tolerance, maxIterations = 200, shouldStop } = this.options;
    let restart = true;
    while (this.iterations < maxIterations) {
      if (shouldStop?.()) return "stopped";
      if (restart) {
        if (!this.evaluate(this.state)) return "not-finite";
        this.inverse = this.system.invertJacobian(this.state);
        this.updates = [];
        if (this.inverse === undefined) return "singular";
        this.step = this.applyInverse();
        this.stepNorm = this.system.norm(this.step);
        if (!Number.isFinite(this.stepNorm)) return "singular";
      }
      this.iterations++;
      if (this.stepNorm <= tolerance) {
        this.state = this.trial(1);
        return "converged";
      }
      // Only a true Newton step is sure to descend when it is shortened.
      const damping = this.advance(restart && this.stepNorm >= NOISE ? LEAST_DAMPING : 1);
      if (damping === 0 && restart) {
        return this.stepNorm < NOISE || this.system.linear ? "stagnated" : "no-descent";
      }
      restart = damping < 1 || this.updates.length >= MEMORY;
    }
    return "iteration-limit";
  }

  /** Takes the longest part of the step that shortens the next, and returns it; 0 for none. */
  private advance(leastDamping: number): number {
    for (let damping = 1; damping >= leastDamping; damping /= 2) {
      const trial = this.trial(damping);
      if (!this.evaluate(trial)) continue;
      const simplified = this.applyInverse();
      if (!(this.system.norm(simplified) <= (1 - damping / 4) * this.stepNorm)) continue;
      this.state = trial;
      if (damping === 1) this.update(simplified);
      return damping;
    }
    return 0;
  }

  /** Sherman and Morrison's formula for the inverse that meets the secant condition. */
  private update(simplified: Float64Array): void {
    const row = this.step;
    const denominator = dot(row, row) - dot(row, simplified);
    this.step = simplified;
    // Where the update would be nearly singular, the old inverse serves for another step.
    if (denominator > dot(row, row) / 100) {
      const column = simplified.map((value) => value / denominator);
      this.updates.push({ column, row });
      addMultiple(this.step, dot(row, simplified), column);
    }
    this.stepNorm = this.system.norm(this.step);
  }

  private applyInverse(): Float64Array {
    const step = new Float64Array(this.system.size);
    this.inverse?.apply(this.residual, step);
    for (const { column, row } of this.updates) addMultiple(step, dot(row, step), column);
    return step;
  }

  private trial(damping: number): Float64Array {
    return this.state.map((value, i) => value - damping * this.step[i]);
  }

  private evaluate(state: Float64Array): boolean {
    this.system.residual(state, this.residual);
    return this.residual.every(Number.isFinite);
  }
}
