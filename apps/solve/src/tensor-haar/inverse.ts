import type { LinearOperator } from "@dyadic/core";
import { gmres } from "@dyadic/solver-krylov";

export const PRECONDITIONER = "fast diagonalisation";

const TOLERANCE = 1e-10;
/** Rounding may keep the residual above the tolerance, but not above this. */
const USELESS = 1e-5;

export function restartFor(size: number): number {
  return Math.min(300, Math.max(30, Math.floor(2 ** 24 / size)));
}

/** GMRES as an inverse, with a tally of its work. */
export class KrylovInverses {
  iterations = 0;
  worstResidual = 0;
  private readonly shouldStop: () => boolean;

  constructor(shouldStop: () => boolean) {
    this.shouldStop = shouldStop;
  }

  /**
   * Preconditioning from the left makes the residual a measure of the error, whatever the units of
   * the rows. A solve that fails gives NaN, so that a short step cannot pass for convergence.
   */
  readonly invert = (operator: LinearOperator, preconditioner: LinearOperator): LinearOperator => {
    const { size } = operator;
    const [image, load] = [new Float64Array(size), new Float64Array(size)];
    const preconditioned = {
      size,
      apply(input: Float64Array, output: Float64Array): void {
        operator.apply(input, image);
        preconditioner.apply(image, output);
      },
    };
    const options = {
      tolerance: TOLERANCE,
      restart: restartFor(size),
      maxIterations: 900,
      shouldStop: this.shouldStop,
    };
    const apply = (input: Float64Array, output: Float64Array): void => {
      preconditioner.apply(input, load);
      const result = load.every(Number.isFinite) ? gmres(preconditioned, load, options) : undefined;
      this.iterations += result?.iterations ?? 0;
      if (result !== undefined && result.residual <= USELESS) {
        this.worstResidual = Math.max(this.worstResidual, result.residual);
        output.set(result.solution);
      } else {
        output.fill(Number.NaN);
      }
    };
    return { size, apply };
  };
}
