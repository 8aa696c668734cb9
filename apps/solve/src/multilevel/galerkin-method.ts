import { InputError } from "@dyadic/core";
import { type GridField, type GridSpace, galerkinSystem } from "@dyadic/equation-galerkin";
import { requireDyadicSize, requireOrder } from "@dyadic/piecewise";
import type { Context, Method } from "../method.js";
import type { Model } from "../problem/model.js";
import { type GridSolution, type Ladder, solveOnUniformGrids } from "../uniform/index.js";
import { basisBytes, krylovIteration } from "./krylov.js";
import { type DiffusionProblem, readDiffusionProblem } from "./read.js";
import { solveFully } from "./solve-fully.js";
import type { LinearSolve, Strategy } from "./strategy.js";

/** A family of spaces on uniform grids. Its lists go by the number of variables. */
export interface GridBasis {
  readonly name: string;
  /** Degree + 1, which is also the order of the error. */
  readonly order: number;
  readonly strategies: Readonly<Record<string, Strategy>>;
  readonly fewestCells: number;
  /** Where refinement stops, if memory has not stopped it. */
  readonly mostCells: readonly number[];
  readonly rowEntries: readonly number[];
  space(dimension: number, cells: number): GridSpace;
}

type Scheme = "galerkin" | "streamline-diffusion";

export function galerkinMethod(basis: GridBasis, scheme: Scheme, summary: string): Method {
  return {
    kinds: ["ode", "elliptic"],
    basis: basis.name,
    scheme,
    solvers: Object.keys(basis.strategies),
    summary,
    refuses(model) {
      try {
        readDiffusionProblem(model);
        return undefined;
      } catch (error) {
        if (error instanceof InputError) return error.message;
        throw error;
      }
    },
    run(model, context) {
      requireOrder(basis.name, model.method.order ?? basis.order, basis.order, basis.order);
      const problem = readDiffusionProblem(model, scheme === "streamline-diffusion" ? "auto" : 0);
      return solveOnUniformGrids(model, context, ladderOf(basis, problem, model, context));
    },
  };
}

function ladderOf(
  basis: GridBasis,
  problem: DiffusionProblem,
  model: Model,
  context: Context,
): Ladder {
  const dimension = model.variables.length;
  const strategy = basis.strategies[context.solver];
  const iterate = krylovIteration(problem.symmetric, context.monitor);
  const definite = problem.symmetric && problem.coercive === problem.equation;
  return {
    first: 4,
    last: basis.mostCells[dimension - 1],
    order: basis.order,
    check(cells) {
      requireDyadicSize(basis.name, cells);
      if (cells < basis.fewestCells) basis.space(dimension, cells);
    },
    bytes(cells) {
      const size = (cells + basis.order - 1) ** dimension;
      const allLevels = 1 / (1 - 2 ** -dimension);
      const matrices = problem.coercive === problem.equation ? allLevels : 1 + allLevels;
      const entries = problem.varies ? matrices * basis.rowEntries[dimension - 1] : 0;
      return 8 * size * (strategy.vectors + entries) + (definite ? 0 : basisBytes(size));
    },
    solve(cells): GridSolution {
      const system = galerkinSystem(basis.space(dimension, cells), problem.equation);
      const task = { problem, cells, system, iterate, tolerance: model.tolerance };
      const solveLinear = strategy.prepare(task);
      const { unknowns, details, ...solved } = (strategy.solve ?? solveFully)(task, solveLinear);
      return {
        ...solved,
        ...fieldsOf(system.field(unknowns)),
        conditionNumber: context.conditionNumber
          ? conditionNumber(system.size, solveLinear)
          : undefined,
        details: { preconditioner: strategy.preconditioner, ...details, cells },
      };
    },
  };
}

/** Apart from `solve`, so that the result does not keep the matrices alive. */
function fieldsOf(field: GridField): Pick<GridSolution, "fields" | "sample"> {
  return { fields: [field], sample: (_, grid) => field.sample(grid) };
}

/** Of the preconditioned system. An irregular right side excites all of its spectrum. */
function conditionNumber(size: number, solveLinear: LinearSolve): number {
  const irregular = Float64Array.from({ length: size }, (_, i) => Math.cos(i * i));
  return solveLinear(irregular, 1e-12).conditionEstimate();
}
