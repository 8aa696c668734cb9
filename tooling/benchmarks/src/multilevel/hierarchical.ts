import { linearElements, meshRefinement } from "@dyadic/basis-hierarchical";
import type { LinearOperator } from "@dyadic/core";
import { type GalerkinSystem, galerkinSystem, massMatrix } from "@dyadic/equation-galerkin";
import { conjugateGradients, gmres } from "@dyadic/solver-krylov";
import {
  approximateInverse,
  type BasisLevel,
  bpx,
  directInverse,
  hierarchicalBasis,
  jacobiSmoother,
  multigridCycle,
} from "@dyadic/solver-multilevel";

// The experiments on the method of Vassilevski and Wang (1997), "Wavelet-like methods in the
// design of efficient multilevel preconditioners for elliptic PDEs".

export type Preconditioner =
  "none" | "classical" | "additive" | "multiplicative" | "bpx" | "V-cycle";

export const unitBox = (dimension: number): [number, number][] =>
  Array.from({ length: dimension }, () => [0, 1]);

function laplacian(dimension: number, cells: number): GalerkinSystem {
  return galerkinSystem(linearElements(dimension, cells), {
    box: unitBox(dimension),
    diffusion: 1,
  });
}

/** For the Laplacian, with two Jacobi steps on the mass matrix in 2D and four of Richardson in 3D. */
function preconditioner(
  kind: Preconditioner,
  dimension: number,
  finest: number,
): LinearOperator | undefined {
  if (kind === "none") return undefined;
  const coarseInverse = directInverse(laplacian(dimension, 2));
  const levels = Array.from({ length: Math.log2(finest) - 1 }, (_, k) => {
    const cells = 4 * 2 ** k;
    const operator = laplacian(dimension, cells);
    return {
      cells,
      operator,
      transfer: meshRefinement(dimension, cells),
      diagonal: operator.diagonal(),
    };
  });
  if (kind === "bpx") return bpx({ coarseInverse, levels });
  if (kind === "V-cycle") {
    const smoothed = levels.map((level) => ({
      ...level,
      smooth: jacobiSmoother(level.operator, level.diagonal, 0.8),
    }));
    return multigridCycle({ coarseInverse, levels: smoothed }, { preSweeps: 2, postSweeps: 2 });
  }
  const basisLevels = levels.map((level) => ({
    ...level,
    newNodes: level.transfer.newNodes(),
    projection: kind === "classical" ? undefined : projection(dimension, level.cells),
  }));
  const form = kind === "multiplicative" ? kind : "additive";
  return hierarchicalBasis({ coarseInverse, levels: basisLevels }, { form });
}

function projection(dimension: number, cells: number): BasisLevel["projection"] {
  const [coarse, mass] = [cells / 2, cells].map((n) => massMatrix(linearElements(dimension, n)));
  const [diagonal, steps] =
    dimension === 2 ? [coarse.diagonal(), 2] : [(cells / 2) ** -dimension, 4];
  return { mass, coarseMassInverse: approximateInverse(coarse, diagonal, steps) };
}

/** By the Lanczos process within conjugate gradients, from a right side with no symmetry. */
export function basisCondition(kind: Preconditioner, dimension: number, cells: number): number {
  const operator = laplacian(dimension, cells);
  const irregular = Float64Array.from({ length: operator.size }, (_, i) => Math.cos(i * i));
  const options = { preconditioner: preconditioner(kind, dimension, cells), tolerance: 1e-15 };
  return conjugateGradients(operator, irregular, options).conditionEstimate();
}

export function poissonIterations(kind: Preconditioner, cells: number): number {
  const operator = laplacian(2, cells);
  const options = { preconditioner: preconditioner(kind, 2, cells), tolerance: 1e-8 };
  return conjugateGradients(operator, new Float64Array(operator.size).fill(1), options).iterations;
}

/** The paper's convection-diffusion problem, whose solution is x(1 - x)y(1 - y). */
export function convectionIterations(
  kind: Preconditioner,
  cells: number,
  { epsilon, delta, degrees }: { epsilon: number; delta: number; degrees: number },
): number {
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
  const flow = (s: number, part: number): number => (1 - s * part) * part;
  const bump = (s: number): number => s * (1 - s);
  const system = galerkinSystem(linearElements(2, cells), {
    box: unitBox(2),
    diffusion: epsilon,
    convection: [(x) => flow(x, cos), (_, y) => flow(y, sin)],
    source: (x, y) =>
      2 * epsilon * (bump(x) + bump(y)) +
      flow(x, cos) * (1 - 2 * x) * bump(y) +
      flow(y, sin) * bump(x) * (1 - 2 * y),
    streamlineDiffusion: delta,
  });
  const options = { preconditioner: preconditioner(kind, 2, cells), tolerance: 1e-8, restart: 300 };
  return gmres(system, system.rightSide(), options).iterations;
}
