import { type PeriodicSystem, periodicSystem, type Scheme } from "@dyadic/equation-periodic";
import type { Wavelet } from "@dyadic/filters";
import { largestMagnitude } from "@dyadic/linalg";
import { gmres } from "@dyadic/solver-krylov";
import { multigridCycle, solveByCycles, waveletScaling } from "@dyadic/solver-multilevel";
import type { Context } from "../method.js";
import type { Model } from "../problem/model.js";
import type { SteadyProblem } from "./read.js";
import type { GridValues, SteadyScheme } from "./steady.js";

export interface Discretisation {
  readonly wavelet: Wavelet;
  readonly scheme: Scheme;
  /** The order of its error on the grid. */
  readonly order: number;
}

interface Iteration {
  readonly solution: Float64Array;
  readonly iterations: number;
  readonly reason: string;
  conditionEstimate?(): number;
}

type Strategy = (
  system: PeriodicSystem,
  load: Float64Array,
  options: { tolerance: number; shouldStop: () => boolean },
) => Iteration;

/** With this many vectors, 128³ stays under 1 GB. */
const SHORTEST_RESTART = 16;

const byGmres: Strategy = (system, load, options) => {
  const { synthesis, diagonal } = system.waveletBasis();
  const scaling = waveletScaling(synthesis, diagonal);
  const vector = new Float64Array(load.length);
  scaling.scaleLoad(load, vector);
  const restart = Math.min(200, Math.max(SHORTEST_RESTART, Math.floor(2 ** 23 / load.length)));
  const result = gmres(scaling.system(system.operator), vector, {
    ...options,
    restart,
    maxIterations: 600,
  });
  // The transform takes finite numbers only.
  if (result.reason !== "not-finite") scaling.synthesize(result.solution, vector);
  return { ...result, solution: vector };
};

const byMultigrid: Strategy = (system, load, options) => {
  const cycle = multigridCycle(system.hierarchy(), { preSweeps: 2, postSweeps: 2 });
  return solveByCycles(system.operator, cycle, load, options);
};

export function galerkinScheme(
  model: Model,
  context: Context,
  { terms }: SteadyProblem,
  { wavelet, scheme, order }: Discretisation,
): SteadyScheme {
  const isMultigrid = context.solver === "multigrid";
  const iterate = isMultigrid ? byMultigrid : byGmres;
  const preconditioner = isMultigrid
    ? "V(2,2) cycles with Gauss-Seidel"
    : "diagonal scaling in the wavelet basis";
  const wanted = Math.min(1e-8, model.tolerance / 100);

  const solve: SteadyScheme["solve"] = (grid, samples): GridValues => {
    const system = periodicSystem({ grid, terms, wavelet, scheme });
    const load = system.load(samples);
    const shouldStop = (): boolean =>
      context.monitor({ stage: "iterating", size: load.length }) === "stop";
    // A small residual can hide a large error. The matrix is circulant, so the error is measured.
    const discrete = new Float64Array(load.length);
    system.fourierInverse().apply(load, discrete);
    const errorOf = ({ solution }: Iteration): number =>
      largestMagnitude(system.values(solution.map((value, i) => value - discrete[i]))) /
      (largestMagnitude(discrete) || 1);

    let result = iterate(system, load, { tolerance: Math.max(wanted, 1e-13), shouldStop });
    let error = errorOf(result);
    if (error > 10 * wanted && result.reason === "converged" && wanted > 1e-13) {
      const tolerance = Math.max((wanted * wanted) / error, 1e-14);
      result = iterate(system, load, { tolerance, shouldStop });
      error = errorOf(result);
    }
    const other = isMultigrid ? "the solver gmres" : "another basis";
    const cause = `The iteration ended (${result.reason}) short of the solution at size ${grid.size}. Try ${other}, or a looser tolerance.`;
    return {
      values: Number.isFinite(error)
        ? system.values(result.solution)
        : new Float64Array(load.length),
      iterations: result.iterations,
      algebraicError: Number.isNaN(error) ? Number.POSITIVE_INFINITY : error,
      algebraicCause: cause,
      failure: error < 1e-3 ? undefined : cause,
      conditionNumber: context.conditionNumber ? result.conditionEstimate?.() : undefined,
      details: { wavelet: wavelet.name, preconditioner, iterations: result.iterations },
    };
  };
  return { order, arrays: SHORTEST_RESTART + 28, solve };
}
