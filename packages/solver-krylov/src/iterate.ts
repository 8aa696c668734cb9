import { InputError, type LinearOperator } from "@dyadic/core";
import { norm } from "@dyadic/linalg";
import type { KrylovOptions, KrylovResult, KrylovStop } from "./api.js";
import { divide, scaleAndAdd } from "./vectors.js";

/** "reached" is the recurrence's own claim to have converged, which is then checked. */
type CycleEnd = "reached" | "restart" | Exclude<KrylovStop, "converged" | "stagnated">;

/** Records an iteration that left a residual of this norm, and says whether to end the cycle. */
type Report = (residual: number) => CycleEnd | undefined;

/** Solves `A correction = residual` from zero. `residual` has norm 1, and may be overwritten. */
export type Cycle = (residual: Float64Array, correction: Float64Array, report: Report) => CycleEnd;

export interface Method {
  readonly cycle: Cycle;
  /** Outlives the solve, so it should not hold on to the cycle's vectors. */
  readonly conditionEstimate: () => number;
}

/**
 * Runs cycles of a method, each from the true residual. Recurrences drift from that residual in
 * rounding, so only it can earn "converged".
 */
export function iterate(
  operator: LinearOperator,
  rightSide: Float64Array,
  options: KrylovOptions,
  method: Method,
): KrylovResult {
  const { size } = operator;
  const {
    tolerance = 1e-10,
    absoluteTolerance = 0,
    maxIterations = Math.max(1000, 2 * size),
  } = options;
  checkSize("right side", rightSide.length, size);
  checkSize("start", options.start?.length, size);
  checkSize("preconditioner", options.preconditioner?.size, size);
  checkNotNegative("tolerance", tolerance);
  checkNotNegative("absoluteTolerance", absoluteTolerance);
  checkNotNegative("maxIterations", maxIterations);

  const rightNorm = norm(rightSide);
  const unit = rightNorm || 1;
  const target = Math.max(tolerance * rightNorm, absoluteTolerance);
  const residual = new Float64Array(rightSide);
  let solution = new Float64Array(size);
  let trial = new Float64Array(size);
  let distance = rightNorm;
  if (options.start && rightNorm > 0) {
    solution.set(options.start);
    distance = measure(solution);
  }
  const history = [distance / unit];

  function measure(x: Float64Array): number {
    operator.apply(x, residual);
    scaleAndAdd(residual, -1, rightSide);
    return norm(residual);
  }

  function interruption(): "iteration-limit" | "stopped" | undefined {
    const iterations = history.length - 1;
    if (iterations >= maxIterations) return "iteration-limit";
    return options.shouldStop?.(iterations, history[iterations]) ? "stopped" : undefined;
  }

  const report: Report = (remaining) => {
    if (!Number.isFinite(remaining)) return "not-finite";
    history.push((remaining * distance) / unit);
    if (remaining * distance <= target || remaining < Number.EPSILON) return "reached";
    return interruption();
  };

  function runCycle(): KrylovStop | undefined {
    divide(residual, distance);
    const end = method.cycle(residual, trial.fill(0), report);
    scaleAndAdd(trial, distance, solution);
    const reached = measure(trial);
    if (!Number.isFinite(reached)) return "not-finite";
    const gain = reached / distance;
    // An interrupted solve returns its last iterate, whose error may be less though its residual is not.
    if (gain < 1 || end === "iteration-limit" || end === "stopped") {
      [solution, trial] = [trial, solution];
      distance = reached;
    }
    if (distance <= target) return "converged";
    if (end === "reached") return gain < 0.9 ? interruption() : "stagnated";
    if (end === "restart") return gain < 1 - 1e-8 ? undefined : "stagnated";
    return end;
  }

  let reason: KrylovStop | undefined = "not-finite";
  if (Number.isFinite(distance)) reason = distance <= target ? "converged" : interruption();
  while (reason === undefined) reason = runCycle();
  return {
    solution,
    reason,
    iterations: history.length - 1,
    residual: distance / unit,
    history,
    conditionEstimate: method.conditionEstimate,
  };
}

/** Applies a preconditioner into one reused vector, or returns the input where there is none. */
export function preconditioning(
  preconditioner: LinearOperator | undefined,
): (input: Float64Array) => Float64Array {
  if (preconditioner === undefined) return (input) => input;
  const output = new Float64Array(preconditioner.size);
  return (input) => {
    preconditioner.apply(input, output);
    return output;
  };
}

function checkSize(what: string, actual: number | undefined, size: number): void {
  if (actual !== undefined && actual !== size) {
    throw new InputError("bad-value", `The ${what} has size ${actual}, but the operator ${size}.`);
  }
}

function checkNotNegative(name: string, value: number): void {
  if (!(value >= 0)) throw new InputError("bad-value", `${name} must be at least 0, not ${value}.`);
}
