import type { LinearOperator } from "@dyadic/core";
import { addMultiple, dot, norm } from "@dyadic/linalg";
import type { KrylovOptions, KrylovResult } from "./api.js";
import { type Cycle, iterate, preconditioning } from "./iterate.js";
import { scaleAndAdd } from "./vectors.js";

/** The least and the most that the preconditioned operator has stretched a vector. */
interface Stretch {
  least: number;
  most: number;
}

/**
 * For any operator, in fixed memory, at two products an iteration (van der Vorst 1992, "Bi-CGSTAB:
 * a fast and smoothly converging variant of Bi-CG for the solution of nonsymmetric linear systems").
 */
export function bicgstab(
  operator: LinearOperator,
  rightSide: Float64Array,
  options: KrylovOptions = {},
): KrylovResult {
  const stretch = { least: Infinity, most: 0 };
  return iterate(operator, rightSide, options, {
    cycle: createCycle(operator, options, stretch),
    conditionEstimate: () => (stretch.most > 0 ? stretch.most / stretch.least : 1),
  });
}

function createCycle(operator: LinearOperator, options: KrylovOptions, stretch: Stretch): Cycle {
  const precondition = preconditioning(options.preconditioner);
  const [shadow, direction, image, residualImage] = Array.from(
    { length: 4 },
    () => new Float64Array(operator.size),
  );

  function observe(factor: number): void {
    if (factor < stretch.least) stretch.least = factor;
    if (factor > stretch.most) stretch.most = factor;
  }

  return (residual, correction, report) => {
    shadow.set(residual);
    direction.set(residual);
    let product = dot(shadow, residual);
    let remaining = 1;
    // After a zero divisor, a new cycle brings a new shadow residual, if there was any progress.
    const breakdown = (): "restart" | "breakdown" => (remaining < 0.99 ? "restart" : "breakdown");
    for (;;) {
      const smoothed = precondition(direction);
      operator.apply(smoothed, image);
      const imageNorm = norm(image);
      if (!Number.isFinite(imageNorm)) return "not-finite";
      observe(imageNorm / norm(direction));
      const step = product / dot(shadow, image);
      if (!Number.isFinite(step)) return breakdown();
      addMultiple(correction, step, smoothed);
      addMultiple(residual, -step, image);
      const halfway = norm(residual);
      if (halfway < Number.EPSILON) return report(halfway) ?? "reached";

      const smoothedResidual = precondition(residual);
      operator.apply(smoothedResidual, residualImage);
      const factor = norm(residualImage) / halfway;
      if (!Number.isFinite(factor)) return "not-finite";
      observe(factor);
      if (factor === 0) return "breakdown";
      const cosine = dot(residual, residualImage) / halfway / halfway / factor;
      // The minimising weight, kept from zero (Sleijpen and van der Vorst 1995, "Maintaining
      // convergence properties of BiCGstab methods in finite precision arithmetic").
      const weight = ((cosine < 0 ? -1 : 1) * Math.max(Math.abs(cosine), 0.7)) / factor;
      addMultiple(correction, weight, smoothedResidual);
      addMultiple(residual, -weight, residualImage);
      remaining = norm(residual);
      const end = report(remaining);
      if (end) return end;

      const next = dot(shadow, residual);
      if (next === 0) return breakdown();
      addMultiple(direction, -weight, image);
      scaleAndAdd(direction, (next / product) * (step / weight), residual);
      product = next;
    }
  };
}
