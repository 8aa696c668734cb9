import { quadraticSplines, splineRefinement, splineWavelets } from "@dyadic/basis-quadratic-spline";
import type { LinearOperator } from "@dyadic/core";
import { energyWeights, galerkinSystem } from "@dyadic/equation-galerkin";
import { largestMagnitude, norm } from "@dyadic/linalg";
import { solveAdaptively, type WaveletScaling, waveletScaling } from "@dyadic/solver-multilevel";
import { type LevelSolve, levelsBetween, nestedSolve } from "./nested.js";
import { CORRECTION_REDUCTION, failureOf, magnitude, residualOf } from "./solve-fully.js";
import type { LinearSolve, Solved, Strategy, Task } from "./strategy.js";

const COARSEST = 4;
const PRECONDITIONER = "diagonal scaling of quadratic spline wavelets";

function scalingOn({ problem: { equation } }: Task, cells: number): WaveletScaling {
  const wavelets = splineWavelets(equation.box.length, cells, COARSEST);
  return waveletScaling(wavelets, wavelets.energies(energyWeights(equation, cells)));
}

/** Iterates on the scaled wavelet system, whose residual measures the error in energy. */
function scaledSolve(task: Task, cells: number): LevelSolve {
  const { equation } = task.problem;
  const system =
    cells === task.cells
      ? task.system
      : galerkinSystem(quadraticSplines(equation.box.length, cells), equation);
  const scaling = scalingOn(task, cells);
  const scaled = scaling.system(system);
  const load = new Float64Array(system.size);
  return (rightSide, reduction, start) => {
    scaling.scaleLoad(rightSide, load);
    const whole = norm(load);
    if (start !== undefined) scaling.scaleLoad(residualOf(system, start, rightSide), load);
    const tolerance = (reduction * whole) / norm(load) || reduction;
    const result = task.iterate(scaled, load, { tolerance: Math.min(1, tolerance) });
    const { solution } = result;
    scaling.synthesize(solution, solution);
    start?.forEach((value, i) => {
      solution[i] += value;
    });
    return result;
  };
}

/** Activates wavelets until the solution is as close to that of the full grid as the tolerance asks. */
function solveWithFewFunctions(task: Task, solveLinear: LinearSolve): Solved {
  const { system, cells, iterate } = task;
  const scaling = scalingOn(task, cells);
  const rightSide = system.rightSide();
  const [load, unknowns, hint] = [0, 1, 2].map(() => new Float64Array(system.size));
  scaling.scaleLoad(rightSide, load);
  const target = task.tolerance / 8;
  let [iterations, krylov] = [0, "none"];
  let failure: string | undefined;
  const distanceToFullGrid = (): number => {
    const rest = solveLinear(residualOf(system, unknowns, rightSide), CORRECTION_REDUCTION);
    failure ??= failureOf(rest);
    return largestMagnitude(rest.solution) / magnitude(task, unknowns);
  };
  let algebraicError: number | undefined;
  const { rounds, active } = solveAdaptively(scaling.system(system), load, {
    initial: splineWavelets(task.problem.equation.box.length, cells, COARSEST).coarsestFunctions(),
    solve(operator: LinearOperator, residual, tolerance) {
      const result = iterate(operator, residual, { tolerance });
      [iterations, krylov] = [iterations + result.iterations, result.method];
      if (result.reason === "stopped") failure = failureOf(result);
      return result.solution;
    },
    isDone({ solution, residual }) {
      scaling.synthesize(solution, unknowns);
      scaling.synthesize(residual, hint);
      // The scaled residual is a cheap hint of the distance; only a solve confirms it.
      const near = largestMagnitude(hint) <= target * magnitude(task, unknowns);
      algebraicError = near ? distanceToFullGrid() : undefined;
      return failure !== undefined || (algebraicError !== undefined && algebraicError <= target);
    },
  });
  algebraicError ??= distanceToFullGrid();
  const details = {
    krylov,
    iterations,
    rounds,
    activeFunctions: active,
    gridFunctions: system.size,
  };
  return { unknowns, size: active, iterations, algebraicError, failure, details };
}

const fromZero = (task: Task): LinearSolve => scaledSolve(task, task.cells);

/** The first is the paper's. */
export const splineStrategies: Readonly<Record<string, Strategy>> = {
  multilevel: {
    preconditioner: `${PRECONDITIONER}, in nested iteration`,
    vectors: 28,
    prepare(task) {
      const levels = levelsBetween(COARSEST, task.cells);
      const dimension = task.problem.equation.box.length;
      return nestedSolve(
        levels.slice(1).map((cells) => splineRefinement(dimension, cells)),
        levels.map((cells) => scaledSolve(task, cells)),
      );
    },
  },
  "wavelet-scaling": { preconditioner: PRECONDITIONER, vectors: 23, prepare: fromZero },
  adaptive: {
    preconditioner: PRECONDITIONER,
    vectors: 38,
    prepare: fromZero,
    solve: solveWithFewFunctions,
  },
};
