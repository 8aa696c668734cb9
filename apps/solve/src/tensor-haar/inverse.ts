import type { LinearOperator } from "@dyadic/core";
import { createMatrix, type Lu, lu } from "@dyadic/linalg";
import { gmres } from "@dyadic/solver-krylov";

const TOLERANCE = 1e-10;
/** Rounding may keep the residual above the tolerance, but not above this. */
const USELESS = 1e-5;
/** Up to this size, a system that GMRES finds hard is factored instead. */
const LARGEST_DENSE = 2500;
const SINGULAR = 1e-13;

export function restartFor(size: number): number {
  return Math.min(300, Math.max(30, Math.floor(2 ** 24 / size)));
}

/** Inverses by GMRES with the fast solve, and a tally of their work. */
export class KrylovInverses {
  iterations = 0;
  worstResidual = 0;
  /** Whether the fast solve has proved a poor preconditioner. */
  wasHard = false;
  preconditioner = "fast diagonalisation";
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
    const maxIterations = size <= LARGEST_DENSE ? 200 : 600;
    const options = {
      tolerance: TOLERANCE,
      restart: restartFor(size),
      maxIterations,
      shouldStop: this.shouldStop,
    };
    let factors: Lu | undefined;

    const solve = (): Float64Array | undefined => {
      if (!load.every(Number.isFinite)) return undefined;
      if (factors === undefined) {
        const { solution, residual, iterations, reason } = gmres(preconditioned, load, options);
        this.iterations += iterations;
        this.wasHard ||= iterations > 150;
        if (reason !== "iteration-limit" || size > LARGEST_DENSE) {
          this.worstResidual = Math.max(this.worstResidual, residual);
          return residual <= USELESS ? solution : undefined;
        }
        factors = factorTranspose(preconditioned);
        this.preconditioner = "fast diagonalisation, then a dense factorisation";
      }
      return factors.pivotRatio > SINGULAR ? factors.solveTransposed(load) : undefined;
    };
    const apply = (input: Float64Array, output: Float64Array): void => {
      preconditioner.apply(input, load);
      const solution = solve();
      if (solution === undefined) output.fill(Number.NaN);
      else output.set(solution);
    };
    return { size, apply };
  };
}

function factorTranspose({ size, apply }: LinearOperator): Lu {
  const columns = createMatrix(size, size);
  for (let j = 0; j < size; j++) {
    apply(
      new Float64Array(size).fill(1, j, j + 1),
      columns.data.subarray(j * size, (j + 1) * size),
    );
  }
  return lu(columns, { overwrite: true });
}
