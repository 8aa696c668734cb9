import { InputError, type NonlinearResult } from "@dyadic/core";
import { LinearSolver } from "../linear/linear-solver.js";
import { operatorScale } from "../operator/profile.js";
import { diagonalTerm, massTerm, valueJet } from "../operator/terms.js";
import type { EllipticOptions } from "../options.js";
import type { EllipticProblem } from "../problem.js";
import { type Mesh, ShapeCache } from "../space/axis-space.js";
import { describePoint, imposeConstraints } from "../space/constraints.js";
import { Space } from "../space/space.js";
import { MeshSystem } from "./mesh-system.js";

/** Why the equations on a mesh were not solved. */
export type Failure = "singular" | "nonlinear" | "iteration" | "stopped";

export interface MeshSolution {
  readonly system: MeshSystem;
  readonly space: Space;
  readonly state: Float64Array;
  /** The relative error that the iterations left. */
  readonly algebraicError: number;
  readonly failure?: Failure;
}

export type Start = Pick<MeshSolution, "space" | "state">;

const MOST_TIME_STEPS = 40;

/** Solves a problem on one mesh after another, keeping what it learns about the operator. */
export class MeshSolver {
  readonly linearSolver: LinearSolver;
  newtonSteps = 0;
  private readonly problem: EllipticProblem;
  private readonly options: EllipticOptions;
  private readonly tolerance: number;
  private readonly shouldStop: () => boolean;
  private readonly shapes = new ShapeCache();

  constructor(
    problem: EllipticProblem,
    options: EllipticOptions,
    tolerance: number,
    shouldStop: () => boolean,
  ) {
    this.problem = problem;
    this.options = options;
    this.tolerance = Math.max(1e-3 * Math.min(tolerance, 1e-4), 2e-15);
    this.shouldStop = shouldStop;
    this.linearSolver = new LinearSolver(options, shouldStop);
  }

  solve(mesh: Mesh, previous?: Start): MeshSolution {
    const { problem, linearSolver } = this;
    const space = new Space(problem, mesh, this.shapes);
    const system = new MeshSystem(problem, space, linearSolver, this.tolerance);
    const start = previous
      ? space.transfer(previous.space, previous.state)
      : this.firstState(system);
    imposeConstraints(space, start);

    let result = this.newton(system, start);
    if (result.reason === "not-finite" && problem.linear) throw notFinite(system, start);
    const mayRetry = (): boolean => !this.shouldStop() && !linearSolver.failed;
    const settled = result.reason === "converged" || result.stepNorm < 30 * this.tolerance;
    const separable = linearSolver.preconditioner === "fast diagonalisation";
    const suspect = problem.linear || result.reason === "stagnated";
    if (!settled && suspect && separable && mayRetry() && linearSolver.strengthen()) {
      result = this.newton(system, start);
    }
    if (!problem.linear && !succeeded(result) && mayRetry()) {
      result = this.marchInTime(system, start) ?? result;
    }
    system.fixLevels(result.state);
    return {
      system,
      space,
      state: result.state,
      algebraicError: result.reason === "converged" ? 0 : result.stepNorm,
      failure: this.failureOf(result),
    };
  }

  private failureOf(result: NonlinearResult): Failure | undefined {
    if (this.shouldStop()) return "stopped";
    if (this.linearSolver.failed) return "iteration";
    if (succeeded(result)) return undefined;
    return this.problem.linear ? "singular" : "nonlinear";
  }

  private newton(system: MeshSystem, start: Float64Array, limits = {}): NonlinearResult {
    const result = this.options.newton.solve(system, start, {
      tolerance: this.tolerance,
      maxIterations: 30,
      shouldStop: () => this.shouldStop() || this.linearSolver.failed,
      ...limits,
    });
    this.newtonSteps += result.iterations;
    return result;
  }

  /** The guess where there is one, and elsewhere the smoothest function that has the given values. */
  private firstState(system: MeshSystem): Float64Array {
    const { space } = system;
    if (this.problem.linear) return new Float64Array(space.size);
    // Zero may lie outside the domain of a logarithm or a quotient.
    const starts = [0, 1].map((level) => {
      const state = this.smoothExtension(space, level);
      this.options.guess?.forEach((guess, unknown) => {
        if (guess) space.part(state, unknown).set(space.interpolate(unknown, guess));
      });
      imposeConstraints(space, state);
      return state;
    });
    const usable = starts.find((state) => system.operator.findFault(state) === undefined);
    if (usable === undefined) throw notFinite(system, starts[0], " Give a guess at which it is.");
    return usable;
  }

  /** Unknowns with no given values stay at `level`. */
  private smoothExtension(space: Space, level: number): Float64Array {
    const { variables, orders, constraints } = this.problem;
    const state = new Float64Array(space.size);
    const stiffness = orders.flatMap((order, unknown) =>
      variables.map(({ interval }, axis) => {
        const derivative = valueJet(unknown, variables.length).derivative.with(axis, order / 2);
        return diagonalTerm([{ unknown, derivative }], [(interval[1] - interval[0]) ** order]);
      }),
    );
    const terms = [
      ...stiffness,
      massTerm(
        variables.length,
        orders.map(() => 1e-3),
      ),
    ];
    const problem = { variables, orders, constraints, terms, linear: true };
    const solver = new LinearSolver(this.options, this.shouldStop);
    imposeConstraints(space, state);
    const system = new MeshSystem(problem, space, solver, 1e-6);
    const smooth = this.options.newton.solve(system, state, { tolerance: 1e-6 }).state;
    orders.forEach((_, unknown) => {
      const own = space.part(smooth, unknown);
      if (level === 0 || own.some((value) => value !== 0)) return;
      own.set(space.interpolate(unknown, (_inputs, values) => values.fill(level)));
    });
    return smooth;
  }

  /** Pseudo-transient continuation: implicit steps that lengthen until Newton can finish. */
  private marchInTime(system: MeshSystem, start: Float64Array): NonlinearResult | undefined {
    system.invertJacobian(start);
    const base = system.profiles.map((profile) =>
      profile ? profile.sign * (10 * operatorScale(profile) + Math.abs(profile.reaction)) : 0,
    );
    if (base.every((rate) => rate === 0)) return undefined;
    let [state, factor] = [start, 1];
    const steps = Math.min(MOST_TIME_STEPS, 2e5 / system.size);
    for (let step = 0; step < steps && factor > 1e-4 && factor < 1e8; step++) {
      system.setTimeStep({ rates: base.map((rate) => factor * rate), from: state });
      const result = this.newton(system, state, { tolerance: 1e-3, maxIterations: 8 });
      if (result.reason === "stopped") break;
      if (succeeded(result)) state = result.state;
      factor *= succeeded(result) ? 1 / 3 : 8;
    }
    system.setTimeStep();
    const result = this.newton(system, state);
    return succeeded(result) ? result : undefined;
  }
}

function succeeded({ reason }: NonlinearResult): boolean {
  return reason === "converged" || reason === "stagnated";
}

function notFinite({ operator }: MeshSystem, state: Float64Array, advice = ""): InputError {
  const point = operator.findFault(state);
  const where = point ? ` at ${describePoint(point)}` : "";
  return new InputError("not-finite", `An equation or a condition is not finite${where}.${advice}`);
}
