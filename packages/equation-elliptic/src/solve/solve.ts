import { type Field, InputError, type Status } from "@dyadic/core";
import { slowness } from "../adapt/crossings.js";
import {
  type Discontinuity,
  findDiscontinuities,
  gradeDiscontinuities,
  influence,
} from "../adapt/discontinuities.js";
import { firstMesh, fits, fixedMeshes, halfOrder, Stall, Watch } from "../adapt/limits.js";
import { bisected, enriched, missesFeature, sameMesh } from "../adapt/meshes.js";
import { type DegreeRange, degreeRange, refined } from "../adapt/refine.js";
import { carryWaves, gradeLayers } from "../adapt/scales.js";
import { addSpectra, emptySpectra } from "../adapt/spectra.js";
import type { EllipticOptions } from "../options.js";
import type { EllipticProblem } from "../problem.js";
import type { Mesh } from "../space/axis-space.js";
import { type Cell, countCoefficients } from "../space/space.js";
import { validate } from "../validate.js";
import { type Comparison, compare, SINGULAR } from "./comparison.js";
import { type MeshSolution, MeshSolver, type Start } from "./mesh-solver.js";
import { discontinuityRemark, INCOMPATIBLE, SHORTFALLS, type Shortfall } from "./messages.js";

export interface EllipticSolution {
  readonly status: Status;
  /** Why the solve fell short, or where its estimate holds. */
  readonly message?: string;
  /** Why the solve fell short, for a program to act on. */
  readonly cause?: Shortfall;
  /** One for each unknown. */
  readonly fields: readonly Field[];
  /** The largest error of any unknown, over its largest magnitude. */
  readonly errorEstimate: number;
  /** The coefficients of the final discretisation. */
  readonly size: number;
  /** These two are summed over all meshes. */
  readonly newtonSteps: number;
  readonly krylovIterations: number;
  readonly preconditioner: string;
}

/**
 * Solves by Galerkin's method on tensor products of piecewise polynomials. Cells and degrees are
 * refined along each variable until a second resolution confirms the first.
 */
export function solveElliptic(
  problem: EllipticProblem,
  options: EllipticOptions,
): EllipticSolution {
  validate(problem, options);
  const run = new Refinement(problem, options);
  return options.size === undefined ? run.toTolerance() : run.atSize(options.size);
}

/** A solution, without the operators that made it. */
interface Result extends Start {
  readonly estimate: number;
}

/** What one pair of resolutions leads to: the next mesh, a reason to give up, or success. */
interface Round extends Result {
  readonly next?: Mesh;
  readonly shortfall?: Shortfall;
}

/** A nonlinear solve that fails is begun again on a finer mesh, while that is cheap. */
const RESTARTS = { most: 2, size: 5000 };
/** The work after which a solve that has not yet two digits is given up. */
const FRUITLESS_WORK = 3e7;

class Refinement {
  private readonly problem: EllipticProblem;
  private readonly options: EllipticOptions;
  private readonly tolerance: number;
  private readonly range: DegreeRange;
  private readonly watch: Watch;
  private readonly solver: MeshSolver;
  private discontinuities: readonly Discontinuity[] = [];
  private graded = false;

  constructor(problem: EllipticProblem, options: EllipticOptions) {
    this.problem = problem;
    this.options = options;
    this.tolerance = options.tolerance ?? 1e-6;
    this.range = degreeRange(
      problem.variables.length,
      halfOrder(problem),
      -Math.log10(this.tolerance),
    );
    this.watch = new Watch(options.monitor);
    this.solver = new MeshSolver(problem, options, this.tolerance, this.watch.shouldStop);
  }

  atSize(size: number): EllipticSolution {
    const { mesh, other } = fixedMeshes(this.problem, size, this.options.order);
    const solution = this.solveOn(mesh);
    if (solution.failure) return this.report(unjudged(solution), "not-converged", solution.failure);
    const check = this.solveOn(other, solution);
    if (check.failure) return this.report(unjudged(solution), "fixed-size");
    const [coarse, fine] =
      check.space.size > solution.space.size ? [solution, check] : [check, solution];
    const comparison = this.judge(coarse, fine);
    if (isSingular(comparison)) return this.report(unjudged(solution), "not-converged", "singular");
    const blind = missesFeature(this.problem.variables, mesh) || !comparison.conditioningKnown;
    // A mesh that resolves nothing can be wrong by any multiple of what it shows.
    const estimate = Math.max(comparison.estimate, blind ? 1 : 0);
    return this.report({ ...solution, estimate }, "fixed-size");
  }

  toTolerance(): EllipticSolution {
    const stall = new Stall();
    let mesh = firstMesh(this.problem, this.options, this.range);
    let best: Result | undefined;
    let start: Start | undefined;
    let restarts = 0;
    for (;;) {
      const round = this.attempt(mesh, start);
      if (round.next === undefined && round.shortfall === undefined) {
        return this.report(round, "converged");
      }
      if (best === undefined || round.estimate < best.estimate || round.shortfall === "singular") {
        best = round;
      }
      this.watch.progress = { ...this.watch.progress, errorEstimate: best.estimate };
      const restart =
        round.shortfall === "nonlinear" &&
        restarts++ < RESTARTS.most &&
        round.space.size < RESTARTS.size;
      if (round.next === undefined || (round.shortfall && !restart)) {
        return this.report(best, "not-converged", round.shortfall);
      }
      if (!fits(this.problem, enriched(round.next))) {
        return this.report(best, "not-converged", round.shortfall ?? "size");
      }
      const fruitless = best.estimate > 1e-2 && this.solver.linearSolver.work > FRUITLESS_WORK;
      if (stall.after(round.estimate) || fruitless)
        return this.report(best, "not-converged", "stalled");
      mesh = round.next;
      if (round.estimate < 1) start = round;
      else if (restart || this.problem.linear) start = undefined;
    }
  }

  private attempt(mesh: Mesh, start: Start | undefined): Round {
    const coarse = this.solveOn(mesh, start);
    const fine = coarse.failure ? coarse : this.solveOn(enriched(mesh), coarse);
    const { space, state, system, failure } = fine;
    if (failure) {
      // A nonlinear problem may have no solution on a mesh that is too coarse for it.
      const next = gradeLayers(bisected(mesh), system.profiles);
      return { ...unjudged(coarse), next, shortfall: failure };
    }
    const comparison = this.judge(coarse, fine);
    const { estimate, roundingError, discretisationError, conditioningKnown } = comparison;
    if (isSingular(comparison)) return { ...unjudged(fine), shortfall: "singular" };

    if (
      estimate > this.tolerance &&
      system.profiles.length === 1 &&
      system.profiles[0]?.hyperbolic
    ) {
      return { ...unjudged(fine), shortfall: "hyperbolic" };
    }

    const carrying = carryWaves(mesh, system.profiles, this.range);
    if (!sameMesh(carrying, mesh)) return { ...unjudged(fine), next: carrying };
    if (estimate <= this.tolerance) {
      if (conditioningKnown) return { space, state, estimate };
      const response = comparison.sensitivity?.response ?? state;
      return { ...unjudged(fine), next: this.refine(mesh, fine, response, comparison, 1e-2) };
    }
    if (
      roundingError > this.tolerance &&
      discretisationError < 10 * roundingError &&
      conditioningKnown
    ) {
      return { space, state, estimate, shortfall: "rounding" };
    }
    if (!this.graded) {
      this.graded = true;
      const layered = estimate > 1e-2 ? gradeLayers(mesh, system.profiles) : mesh;
      const negligible = comparison.scales.map((scale) => Math.max(this.tolerance, 1e-6) * scale);
      this.discontinuities = findDiscontinuities(this.problem, negligible);
      const next = gradeDiscontinuities(layered, this.discontinuities);
      if (!sameMesh(next, mesh)) return { space, state, estimate, next };
    }
    const reduction = (0.2 * Math.max(this.tolerance, roundingError)) / Math.min(estimate, 10);
    return { space, state, estimate, next: this.refine(mesh, fine, state, comparison, reduction) };
  }

  private refine(
    mesh: Mesh,
    { space, system }: MeshSolution,
    state: Float64Array,
    { scales }: Comparison,
    reduction: number,
  ): Mesh {
    const spectra = emptySpectra(space);
    const factors = slowness(space, system.profiles);
    const weight = (cell: Cell): number =>
      (factors.get(cell) ?? 1) * influence(space, cell, this.discontinuities);
    scales.forEach((scale, unknown) => {
      addSpectra(spectra, space, state, unknown, (cell) => weight(cell) / scale);
    });
    // Factoring a cell costs the fourth power of its degree for each coefficient, or more.
    const factored = this.solver.linearSolver.preconditioner === "nested dissection";
    const most = factored ? Math.max(15, this.range.usual + 1) : this.range.most;
    const next = refined(mesh, spectra, reduction, { ...this.range, most });
    return sameMesh(next, mesh) ? enriched(mesh) : next;
  }

  private judge(coarse: MeshSolution, fine: MeshSolution): Comparison {
    const comparison = compare(coarse, fine, this.discontinuities);
    const trusted =
      this.options.size === undefined || !missesFeature(this.problem.variables, coarse.space.mesh);
    if (
      comparison.incompatible &&
      comparison.estimate > this.tolerance &&
      trusted &&
      !isSingular(comparison)
    ) {
      throw new InputError("ill-posed", INCOMPATIBLE);
    }
    return comparison;
  }

  private solveOn(mesh: Mesh, start?: Start): MeshSolution {
    this.watch.progress = { ...this.watch.progress, size: countCoefficients(this.problem, mesh) };
    return this.solver.solve(mesh, start);
  }

  private report(
    { space, state, estimate }: Result,
    status: Status,
    shortfall?: Shortfall,
  ): EllipticSolution {
    const remarks = [shortfall && SHORTFALLS[shortfall], discontinuityRemark(this.discontinuities)];
    const { newtonSteps, linearSolver } = this.solver;
    return {
      status,
      message: remarks.filter(Boolean).join(" ") || undefined,
      cause: shortfall,
      fields: space.axes.map((_, unknown) => space.field(state, unknown)),
      errorEstimate: estimate,
      size: space.size,
      newtonSteps,
      krylovIterations: linearSolver.iterations,
      preconditioner: linearSolver.preconditioner,
    };
  }
}

function unjudged({ space, state }: Start): Result {
  return { space, state, estimate: Number.POSITIVE_INFINITY };
}

function isSingular({ sensitivity }: Comparison): boolean {
  return sensitivity !== undefined && !(sensitivity.amplification < SINGULAR);
}
