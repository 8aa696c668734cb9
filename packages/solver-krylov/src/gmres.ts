import { InputError, type LinearOperator } from "@dyadic/core";
import { addMultiple, dot, norm } from "@dyadic/linalg";
import type { GmresOptions, KrylovResult } from "./api.js";
import { triangleCondition } from "./condition.js";
import { type Cycle, iterate, preconditioning } from "./iterate.js";
import { divide } from "./vectors.js";

/**
 * For any operator; restarted, and preconditioned on the right (Saad and Schultz 1986, "GMRES: a
 * generalized minimal residual algorithm for solving nonsymmetric linear systems").
 */
export function gmres(
  operator: LinearOperator,
  rightSide: Float64Array,
  options: GmresOptions = {},
): KrylovResult {
  const { restart = 50 } = options;
  if (!(restart >= 1))
    throw new InputError("bad-value", `restart must be at least 1, not ${restart}.`);
  const longest: number[][] = [];
  return iterate(operator, rightSide, options, {
    cycle: createCycle(operator, options, Math.min(restart, operator.size), longest),
    conditionEstimate: () => triangleCondition(longest),
  });
}

/** `longest` receives the triangular factor of the first of the longest cycles. */
function createCycle(
  operator: LinearOperator,
  options: GmresOptions,
  length: number,
  longest: number[][],
): Cycle {
  const precondition = preconditioning(options.preconditioner);
  const basis: Float64Array[] = [];

  return (residual, correction, report) => {
    const problem = new ProjectedProblem();
    basis[0] = residual;
    let end: ReturnType<Cycle> | undefined;
    for (let k = 0; end === undefined; k++) {
      basis[k + 1] ??= new Float64Array(operator.size);
      const next = basis[k + 1];
      operator.apply(precondition(basis[k]), next);
      const column: number[] = [];
      for (let i = 0; i <= k; i++) {
        column.push(dot(basis[i], next));
        addMultiple(next, -column[i], basis[i]);
      }
      const below = norm(next);
      if (!Number.isFinite(below)) {
        end = "not-finite";
      } else if (!problem.append(column, below)) {
        end = "breakdown";
      } else {
        end = report(problem.residual()) ?? (k + 1 >= length ? "restart" : undefined);
        if (end === undefined) divide(next, below);
      }
    }

    const weights = problem.solve();
    for (let i = 0; i < weights.length; i++) addMultiple(correction, weights[i], basis[i]);
    if (weights.length > 0) correction.set(precondition(correction));
    if (weights.length > longest.length) longest.splice(0, longest.length, ...problem.columns);
    // A basis that lost its independence to rounding has still made progress: begin again.
    return end === "breakdown" && problem.residual() < 0.1 ? "restart" : end;
  };
}

/** The least-squares problem `H y = e₁`, kept triangular by Givens rotations. */
class ProjectedProblem {
  readonly columns: number[][] = [];
  private readonly cosines: number[] = [];
  private readonly sines: number[] = [];
  private readonly rightSide = [1];

  /** Adds a column of H, unless it depends on the earlier ones. */
  append(column: number[], below: number): boolean {
    const { cosines, sines, rightSide } = this;
    const k = this.columns.length;
    let largest = 0;
    for (let i = 0; i < k; i++) {
      const upper = column[i];
      column[i] = cosines[i] * upper + sines[i] * column[i + 1];
      column[i + 1] = cosines[i] * column[i + 1] - sines[i] * upper;
      largest = Math.max(largest, Math.abs(column[i]));
    }
    const pivot = Math.hypot(column[k], below);
    if (pivot <= 4 * Number.EPSILON * largest) return false;
    cosines.push(column[k] / pivot);
    sines.push(below / pivot);
    column[k] = pivot;
    this.columns.push(column);
    rightSide.push(-sines[k] * rightSide[k]);
    rightSide[k] *= cosines[k];
    return true;
  }

  residual(): number {
    return Math.abs(this.rightSide[this.columns.length]);
  }

  solve(): number[] {
    const weights = this.rightSide.slice(0, -1);
    for (let k = weights.length - 1; k >= 0; k--) {
      const column = this.columns[k];
      weights[k] /= column[k];
      for (let i = 0; i < k; i++) weights[i] -= column[i] * weights[k];
    }
    return weights;
  }
}
