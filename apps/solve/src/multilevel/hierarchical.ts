import { linearElements, meshRefinement } from "@dyadic/basis-hierarchical";
import type { LinearOperator } from "@dyadic/core";
import { type GalerkinSystem, galerkinSystem, massMatrix } from "@dyadic/equation-galerkin";
import {
  approximateInverse,
  type BasisLevel,
  bpx,
  type CycleOptions,
  directInverse,
  type HierarchicalBasisOptions,
  hierarchicalBasis,
  jacobiSmoother,
  type Level,
  multigridCycle,
} from "@dyadic/solver-multilevel";
import { type LevelSolve, levelsBetween, nestedSolve } from "./nested.js";
import type { Strategy, Task } from "./strategy.js";

const COARSEST = 2;

/** The matrix that a preconditioner uses on a mesh. Coarse meshes always need stabilising. */
function operatorOn({ problem, cells, system }: Task, mesh: number): GalerkinSystem {
  const { equation, coercive, symmetric } = problem;
  const stable = symmetric || equation.streamlineDiffusion === "auto";
  if (mesh === cells && coercive === equation && stable) return system;
  const space = linearElements(equation.box.length, mesh);
  return galerkinSystem(space, { ...coercive, streamlineDiffusion: "auto" });
}

/** What every preconditioner needs of the meshes above the coarsest. */
function meshHierarchy(task: Task) {
  const dimension = task.problem.equation.box.length;
  const levels = levelsBetween(2 * COARSEST, task.cells).map((cells) => {
    const operator = operatorOn(task, cells);
    const transfer = meshRefinement(dimension, cells);
    return { operator, transfer, diagonal: operator.diagonal() };
  });
  return { coarseInverse: directInverse(operatorOn(task, COARSEST)), levels };
}

function basisPreconditioner(
  task: Task,
  stabilised: boolean,
  options: HierarchicalBasisOptions,
): LinearOperator {
  const { coarseInverse, levels } = meshHierarchy(task);
  const dimension = task.problem.equation.box.length;
  const meshes = stabilised ? levelsBetween(COARSEST, task.cells) : [];
  const masses = meshes.map((cells) => massMatrix(linearElements(dimension, cells)));
  const projection = (index: number): BasisLevel["projection"] => {
    const coarse = masses[index];
    // Jacobi's iteration on the mass matrix diverges in three variables; Richardson's does not.
    const coarseMassInverse =
      dimension < 3
        ? approximateInverse(coarse, coarse.diagonal(), 2)
        : approximateInverse(coarse, meshes[index] ** -dimension, 4);
    return { mass: masses[index + 1], coarseMassInverse };
  };
  const basisLevels = levels.map((level, index) => ({
    ...level,
    newNodes: level.transfer.newNodes(),
    projection: stabilised ? projection(index) : undefined,
  }));
  return hierarchicalBasis({ coarseInverse, levels: basisLevels }, options);
}

function smoothedHierarchy(task: Task): { coarseInverse: LinearOperator; levels: Level[] } {
  const { coarseInverse, levels } = meshHierarchy(task);
  return {
    coarseInverse,
    levels: levels.map(({ operator, transfer, diagonal }) => {
      // For the Laplacian this is the best damping: 2/3, 4/5 and 6/7 in one to three variables.
      const dimension = task.problem.equation.box.length;
      const damping = (4 * dimension) / (2 * dimension + 1) / Math.max(2, operator.jacobiBound());
      return { operator, transfer, smooth: jacobiSmoother(operator, diagonal, damping) };
    }),
  };
}

const SWEEPS: CycleOptions = { preSweeps: 2, postSweeps: 2 };

function preconditioned(
  preconditioner: string,
  vectors: number,
  build: (task: Task) => LinearOperator | undefined,
): Strategy {
  return {
    preconditioner,
    vectors,
    prepare: (task) => levelSolve(task, task.system, build(task)),
  };
}

function levelSolve(
  { iterate }: Task,
  operator: LinearOperator,
  preconditioner?: LinearOperator,
): LevelSolve {
  return (rightSide, tolerance, start) =>
    iterate(operator, rightSide, { tolerance, preconditioner, start });
}

const fullMultigrid: Strategy = {
  preconditioner: "V-cycle, in nested iteration",
  vectors: 27,
  prepare(task) {
    const { coarseInverse, levels } = smoothedHierarchy(task);
    const { equation, coercive } = task.problem;
    const solves = levelsBetween(COARSEST, task.cells).map((cells, count) => {
      const cycle = multigridCycle({ coarseInverse, levels: levels.slice(0, count) }, SWEEPS);
      if (cells === task.cells) return levelSolve(task, task.system, cycle);
      const shared = coercive === equation ? levels[count - 1]?.operator : undefined;
      return levelSolve(
        task,
        shared ?? galerkinSystem(linearElements(equation.box.length, cells), equation),
        cycle,
      );
    });
    return nestedSolve(
      levels.map(({ transfer }) => transfer),
      solves,
    );
  },
};

/** The first is the paper's. */
export const hierarchicalStrategies: Readonly<Record<string, Strategy>> = {
  "wavelet-additive": preconditioned(
    "wavelet-stabilised hierarchical basis, additive",
    28,
    (task) => basisPreconditioner(task, true, { form: "additive" }),
  ),
  "wavelet-multiplicative": preconditioned(
    "wavelet-stabilised hierarchical basis, multiplicative",
    30,
    (task) => basisPreconditioner(task, true, { form: "multiplicative" }),
  ),
  "classical-additive": preconditioned("classical hierarchical basis, additive", 22, (task) =>
    basisPreconditioner(task, false, { form: "additive" }),
  ),
  "classical-multiplicative": preconditioned(
    "classical hierarchical basis, multiplicative",
    24,
    (task) => basisPreconditioner(task, false, { form: "multiplicative" }),
  ),
  bpx: preconditioned("BPX", 22, (task) => bpx(meshHierarchy(task))),
  multigrid: preconditioned("V-cycle", 24, (task) =>
    multigridCycle(smoothedHierarchy(task), SWEEPS),
  ),
  "multigrid-w": preconditioned("W-cycle", 24, (task) =>
    multigridCycle(smoothedHierarchy(task), { ...SWEEPS, shape: "W" }),
  ),
  "full-multigrid": fullMultigrid,
  unpreconditioned: preconditioned("none", 16, () => undefined),
};
