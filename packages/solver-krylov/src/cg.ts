import type { LinearOperator } from "@dyadic/core";
import { addMultiple, dot, norm } from "@dyadic/linalg";
import type { KrylovOptions, KrylovResult } from "./api.js";
import { lanczosCondition } from "./condition.js";
import { type Cycle, iterate, preconditioning } from "./iterate.js";
import { scaleAndAdd } from "./vectors.js";

/**
 * For a symmetric positive definite operator and preconditioner (Hestenes and Stiefel 1952,
 * "Methods of conjugate gradients for solving linear systems").
 */
export function conjugateGradients(
  operator: LinearOperator,
  rightSide: Float64Array,
  options: KrylovOptions = {},
): KrylovResult {
  const steps: number[] = [];
  const ratios: number[] = [];
  return iterate(operator, rightSide, options, {
    cycle: createCycle(operator, options, steps, ratios),
    conditionEstimate: () => lanczosCondition(steps, ratios),
  });
}

function createCycle(
  operator: LinearOperator,
  options: KrylovOptions,
  steps: number[],
  ratios: number[],
): Cycle {
  const precondition = preconditioning(options.preconditioner);
  const direction = new Float64Array(operator.size);
  const image = new Float64Array(operator.size);

  return (residual, correction, report) => {
    let previous = Infinity;
    for (;;) {
      const smoothed = precondition(residual);
      const product = dot(residual, smoothed);
      if (!Number.isFinite(product)) return "not-finite";
      if (product <= 0) return "indefinite-preconditioner";
      const ratio = product / previous;
      scaleAndAdd(direction, ratio, smoothed);
      operator.apply(direction, image);
      const curvature = dot(direction, image);
      if (!Number.isFinite(curvature)) return "not-finite";
      if (curvature <= 0) return "indefinite";

      const step = product / curvature;
      addMultiple(correction, step, direction);
      addMultiple(residual, -step, image);
      steps.push(step);
      ratios.push(ratio);
      previous = product;
      const end = report(norm(residual));
      if (end) return end;
    }
  };
}
