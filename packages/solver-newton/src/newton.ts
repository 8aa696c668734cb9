import type {
  LinearOperator,
  NonlinearOptions,
  NonlinearResult,
  NonlinearSolver,
  NonlinearStop,
  NonlinearSystem,
} from "@dyadic/core";

const LEAST_DAMPING = 1e-6;
/** A step this small that still fails to contract is taken for rounding noise. */
const NOISE = 1e-6;
/** While steps shrink at least this fast, the last Jacobian is used again. */
const REUSE_CONTRACTION = 0.01;

/**
 * Newton's method with the error-oriented damping of Deuflhard (2004), "Newton Methods for
 * Nonlinear Problems", section 3.3. It measures steps and never residuals, so the scaling of the
 * equations does not matter. On a linear system it amounts to iterative refinement.
 */
export const newton: NonlinearSolver = {
  name: "newton",
  solve: (system, start, options) => new NewtonIteration(system, start, options).run(),
};

class NewtonIteration {
  private readonly system: NonlinearSystem;
  private readonly options: NonlinearOptions;
  private readonly residual: Float64Array;
  private readonly work: Float64Array;
  private state: Float64Array;
  private trial: Float64Array;
  /** Steps are subtracted from the state. */
  private step: Float64Array;
  /** The step from `trial` under the Jacobian of `state`. */
  private simplified: Float64Array;
  private inverse: LinearOperator | undefined;
  private stepNorm = Number.POSITIVE_INFINITY;
  private simplifiedNorm = 0;
  private damping = 1;
  private iterations = 0;

  constructor(system: NonlinearSystem, start: Float64Array, options: NonlinearOptions) {
    this.system = system;
    this.options = options;
    // One allocation: for a small system, several would cost more than the arithmetic.
    const { size } = system;
    const pool = new Float64Array(6 * size);
    const part = (index: number): Float64Array => pool.subarray(index * size, (index + 1) * size);
    this.state = part(0);
    this.trial = part(1);
    this.step = part(2);
    this.simplified = part(3);
    this.residual = part(4);
    this.work = part(5);
    this.state.set(start);
  }

  run(): NonlinearResult {
    const reason = this.iterate();
    const { iterations, stepNorm, inverse } = this;
    return { state: this.state.slice(), reason, iterations, stepNorm, inverse };
  }

  private iterate(): NonlinearStop {
    const { tolerance, maxIterations = 50, shouldStop } = this.options;
    if (!this.evaluate(this.state)) return "not-finite";
    while (this.iterations < maxIterations) {
      if (shouldStop?.()) return "stopped";
      const lastNorm = this.stepNorm;
      this.inverse = this.system.invertJacobian(this.state);
      this.iterations++;
      if (this.inverse === undefined) return "singular";
      this.inverse.apply(this.residual, this.step);
      this.stepNorm = this.system.norm(this.step);
      if (!Number.isFinite(this.stepNorm)) return "singular";
      if (this.stepNorm <= tolerance) return this.finish();
      if (this.iterations > 1) this.predictDamping(lastNorm);

      if (!this.findDescent(this.inverse)) {
        return this.stepNorm < NOISE || this.system.linear ? "stagnated" : "no-descent";
      }
      while (this.mayReuseJacobian()) {
        [this.step, this.simplified] = [this.simplified, this.step];
        this.stepNorm = this.simplifiedNorm;
        if (this.stepNorm <= tolerance) return this.finish();
        if (!this.tryStep(this.inverse) || this.simplifiedNorm > this.stepNorm / 2) {
          if (this.system.linear) return "stagnated";
          this.evaluate(this.state);
          this.simplified.set(this.step);
          this.simplifiedNorm = this.stepNorm;
          break;
        }
        this.acceptTrial();
      }
    }
    return "iteration-limit";
  }

  private mayReuseJacobian(): boolean {
    if (this.damping < 1) return false;
    const enough = Math.max(REUSE_CONTRACTION * this.stepNorm, this.options.tolerance);
    return this.system.linear === true || this.simplifiedNorm <= enough;
  }

  private finish(): NonlinearStop {
    for (let i = 0; i < this.state.length; i++) this.state[i] -= this.step[i];
    return "converged";
  }

  /** The change of the step with the Jacobian estimates the curvature of the system. */
  private predictDamping(lastNorm: number): void {
    const curvature = this.distance(1) * this.stepNorm;
    const predicted = (this.damping * lastNorm * this.simplifiedNorm) / curvature;
    this.damping = predicted < 1 && this.stepNorm > NOISE ? Math.max(predicted, 1e-3) : 1;
  }

  /** Shortens the step until the next one is shorter still, and takes it. */
  private findDescent(inverse: LinearOperator): boolean {
    while (this.damping >= LEAST_DAMPING) {
      const { damping, stepNorm } = this;
      if (!this.tryStep(inverse)) {
        this.damping /= 4;
      } else if (this.simplifiedNorm <= (1 - damping / 4) * stepNorm || this.system.linear) {
        this.acceptTrial();
        return true;
      } else if (stepNorm < NOISE) {
        return false;
      } else {
        const best = (stepNorm * damping * damping) / (2 * this.distance(1 - damping));
        this.damping = Math.max(damping / 10, Math.min(best, damping / 2));
      }
    }
    return false;
  }

  private tryStep(inverse: LinearOperator): boolean {
    const { state, trial, step, damping } = this;
    for (let i = 0; i < state.length; i++) trial[i] = state[i] - damping * step[i];
    if (!this.evaluate(trial)) return false;
    inverse.apply(this.residual, this.simplified);
    this.simplifiedNorm = this.system.norm(this.simplified);
    return Number.isFinite(this.simplifiedNorm);
  }

  private acceptTrial(): void {
    [this.state, this.trial] = [this.trial, this.state];
  }

  /** The norm of `simplified - factor * step`. */
  private distance(factor: number): number {
    const { work, simplified, step } = this;
    for (let i = 0; i < work.length; i++) work[i] = simplified[i] - factor * step[i];
    return this.system.norm(work);
  }

  private evaluate(state: Float64Array): boolean {
    const { residual } = this;
    this.system.residual(state, residual);
    let poison = 0;
    for (let i = 0; i < residual.length; i++) poison += residual[i] * 0;
    return poison === 0;
  }
}
