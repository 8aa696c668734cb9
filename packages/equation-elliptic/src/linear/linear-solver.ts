import type { LinearOperator } from "@dyadic/core";
import { largestMagnitude } from "@dyadic/linalg";
import type { Profile } from "../operator/profile.js";
import type { Jacobian } from "../operator/weak-operator.js";
import type { KrylovChoice, KrylovSolver } from "../options.js";
import { canDissect, nestedDissection } from "./dissection.js";
import { fastDiagonalisation } from "./fast-diagonalisation.js";

export interface LinearProblem {
  readonly jacobian: Jacobian;
  /** The Jacobian with its free constants tied down. */
  readonly operator: LinearOperator;
  readonly profiles: readonly (Profile | undefined)[];
  readonly floating: readonly boolean[];
}

/** What makes a solution large or small. */
export interface Measure {
  /** The magnitude of each unknown, given a first approximation to the solution. */
  scales(approximation: Float64Array): readonly number[];
  /** An error of this size, relative to the scales, does not matter. */
  readonly negligible: number;
  /** Nor does one that is this part of the solution. */
  readonly reduction?: number;
}

export type Solve = (rightSide: Float64Array, output: Float64Array, measure: Measure) => void;

const REDUCTION = 1e-7;
/** Roughly how many iterations cost as much as a factorisation. */
const FACTORING_COST = 100;
/** The most numbers in a Krylov basis. */
const BASIS_ENTRIES = 4e7;

/**
 * Krylov iteration under fast diagonalisation. Once that proves too far from the operator, as with
 * strong convection or high contrast, nested dissection takes its place for good.
 */
export class LinearSolver {
  iterations = 0;
  /** The cost so far, in applications of the operator to one coefficient. */
  work = 0;
  preconditioner: "fast diagonalisation" | "nested dissection" = "fast diagonalisation";
  /** Set when an iteration ends far from its goal and nothing stronger fits in memory. */
  failed = false;
  private readonly options: KrylovChoice;
  private readonly shouldStop: () => boolean;
  private prefersDissection = false;

  constructor(options: KrylovChoice, shouldStop: () => boolean) {
    this.options = options;
    this.shouldStop = shouldStop;
  }

  /** Turns to nested dissection, and says whether that is a change. */
  strengthen(): boolean {
    const changes = !this.prefersDissection;
    this.prefersDissection = true;
    return changes;
  }

  /** Undefined where the operator is singular. */
  prepare(problem: LinearProblem): Solve | undefined {
    const { jacobian, profiles, floating } = problem;
    const { space } = jacobian;
    const affordable = canDissect(space);
    const planar = space.mesh.length < 3;
    let separable =
      !(this.prefersDissection && affordable) && profiles.every((profile) => profile !== undefined)
        ? fastDiagonalisation(space, profiles, floating)
        : undefined;
    let direct = separable || !affordable ? undefined : this.factor(problem);
    if (separable === undefined && direct === undefined) {
      this.failed ||= !affordable;
      return undefined;
    }
    return (rightSide, output, measure) => {
      if (separable !== undefined) {
        this.preconditioner = "fast diagonalisation";
        const patience = !affordable
          ? Math.min(600, Math.ceil(1e8 / space.size))
          : planar
            ? 40
            : 120;
        if (this.iterate(problem, separable, rightSide, output, measure, patience)) return;
        direct = affordable && !this.shouldStop() ? this.factor(problem) : undefined;
        this.failed ||= !affordable;
        if (direct === undefined) {
          if (affordable) output.fill(Number.NaN);
          return;
        }
        separable = undefined;
        this.strengthen();
      }
      this.preconditioner = "nested dissection";
      if (direct !== undefined) this.iterate(problem, direct, rightSide, output, measure, 12);
    };
  }

  private factor({ jacobian, floating }: LinearProblem): LinearOperator | undefined {
    this.work += FACTORING_COST * jacobian.size;
    return nestedDissection(jacobian, floating);
  }

  private iterate(
    { jacobian: { space }, operator, profiles }: LinearProblem,
    preconditioner: LinearOperator,
    rightSide: Float64Array,
    output: Float64Array,
    measure: Measure,
    maxIterations: number,
  ): boolean {
    const { size } = space;
    const rescale = (vector: Float64Array, factors: readonly number[]): Float64Array => {
      factors.forEach((factor, unknown) => {
        const own = space.part(vector, unknown);
        for (let i = 0; i < own.length; i++) own[i] *= factor;
      });
      return vector;
    };
    preconditioner.apply(rightSide, output);
    const scales = measure.scales(output);
    const reciprocals = scales.map((scale) => 1 / scale);
    const first = rescale(output.slice(), reciprocals);
    const magnitude = largestMagnitude(first);
    if (!Number.isFinite(magnitude)) return false;
    if (magnitude <= measure.negligible) return true;

    const tolerance = Math.min(
      0.01,
      Math.max(measure.reduction ?? REDUCTION, measure.negligible / magnitude),
    );
    const restart = Math.min(50, Math.floor(BASIS_ENTRIES / size));
    const limits = { tolerance, maxIterations, restart, shouldStop: this.shouldStop };
    let result: ReturnType<KrylovSolver>;
    if (this.options.symmetric) {
      const signs = profiles.map((profile) => profile?.sign ?? 1);
      const positive = (inner: LinearOperator): LinearOperator => ({
        size,
        apply(input, image) {
          inner.apply(input, image);
          rescale(image, signs);
        },
      });
      const signed = rescale(rightSide.slice(), signs);
      const options = { ...limits, preconditioner: positive(preconditioner) };
      result = this.options.krylov(positive(operator), signed, options);
    } else {
      // Preconditioning on the left makes the residual a measure of the error, free of units.
      const work = new Float64Array(size);
      const apply = (input: Float64Array, image: Float64Array): void => {
        image.set(input);
        operator.apply(rescale(image, scales), work);
        preconditioner.apply(work, image);
        rescale(image, reciprocals);
      };
      result = this.options.krylov({ size, apply }, first, limits);
      rescale(result.solution, scales);
    }
    this.iterations += result.iterations;
    this.work += result.iterations * size;
    // A failed iteration may return zero, which Newton's method would take for convergence.
    if (result.residual < 0.1) output.set(result.solution);
    return result.reason === "converged";
  }
}
