import { quadraticSplines, splineRefinement, splineWavelets } from "@dyadic/basis-quadratic-spline";
import type { LinearOperator } from "@dyadic/core";
import {
  type DiffusionEquation,
  energyWeights,
  type GalerkinSystem,
  galerkinSystem,
} from "@dyadic/equation-galerkin";
import { createMatrix, dot, symmetricEigensystem } from "@dyadic/linalg";
import { uniformEdges } from "@dyadic/piecewise";
import { compositeRule, gaussLegendre } from "@dyadic/quadrature";
import { conjugateGradients } from "@dyadic/solver-krylov";
import {
  nestedIteration,
  solveAdaptively,
  type WaveletScaling,
  waveletScaling,
} from "@dyadic/solver-multilevel";
import { unitBox } from "./hierarchical.js";

// The experiments on the basis of Černá and Finěk (2017), "Quadratic spline wavelets with short
// support satisfying homogeneous boundary conditions".

const profile = (s: number): number => s * (1 - Math.exp(50 * s - 50));
const bend = (s: number): number => (100 + 2500 * s) * Math.exp(50 * s - 50);
const slope = (s: number): number => 1 - (1 + 50 * s) * Math.exp(50 * s - 50);

/** Its solution is `profile(x) * profile(y)`. */
const cornerLayer: DiffusionEquation = {
  box: unitBox(2),
  diffusion: 1,
  source: (x, y) => bend(x) * profile(y) + profile(x) * bend(y),
};

interface Discretisation {
  readonly system: GalerkinSystem;
  readonly scaling: WaveletScaling;
  readonly scaled: LinearOperator;
}

function discretise(equation: DiffusionEquation, cells: number, coarsest = 4): Discretisation {
  const dimension = equation.box.length;
  const system = galerkinSystem(quadraticSplines(dimension, cells), equation);
  const wavelets = splineWavelets(dimension, cells, coarsest);
  const scaling = waveletScaling(wavelets, wavelets.energies(energyWeights(equation, cells)));
  return { system, scaling, scaled: scaling.system(system) };
}

function scaledLoad({ system, scaling }: Discretisation): Float64Array {
  const load = system.rightSide();
  scaling.scaleLoad(load, load);
  return load;
}

/** The spectrum is dense at its ends, so this takes more steps than conjugate gradients would. */
function lanczosCondition(operator: LinearOperator, steps: number): number {
  const { size } = operator;
  const tridiagonal = createMatrix(steps, steps);
  let previous = new Float64Array(size);
  let current = Float64Array.from({ length: size }, (_, i) => Math.cos(i * i));
  const image = new Float64Array(size);
  for (let k = 0; k < steps; k++) {
    const length = Math.sqrt(dot(current, current));
    for (let i = 0; i < size; i++) current[i] /= length;
    operator.apply(current, image);
    const rayleigh = dot(current, image);
    for (let i = 0; i < size; i++)
      previous[i] = image[i] - rayleigh * current[i] - length * previous[i];
    [previous, current] = [current, previous];
    const diagonal = k * (steps + 1);
    tridiagonal.data[diagonal] = rayleigh;
    if (k > 0) tridiagonal.data[diagonal - 1] = tridiagonal.data[diagonal - steps] = length;
  }
  const { values } = symmetricEigensystem(tridiagonal);
  return Math.max(...values) / Math.min(...values);
}

export function splineCondition(
  dimension: number,
  cells: number,
  { diffusion = 1, reaction = 0, coarsest = 4, steps = 150 } = {},
): number {
  const { scaled } = discretise({ box: unitBox(dimension), diffusion, reaction }, cells, coarsest);
  return lanczosCondition(scaled, Math.min(scaled.size, steps));
}

/** Conjugate gradients from zero. With `coarsest` equal to `cells` the basis has no wavelets. */
export function solveCornerLayer(cells: number, coarsest = 4) {
  const level = discretise(cornerLayer, cells, coarsest);
  const { solution, iterations } = conjugateGradients(level.scaled, scaledLoad(level), {
    tolerance: 1e-8,
  });
  level.scaling.synthesize(solution, solution);
  return { iterations, unknowns: solution, system: level.system };
}

export function cornerLayerErrors(cells: number): { max: number; l2: number } {
  const { system, unknowns } = solveCornerLayer(cells);
  const field = system.field(unknowns);
  const errors = (line: Float64Array): Float64Array => {
    const exact = line.map(profile);
    const { length } = line;
    return field
      .sample([line, line])
      .map((value, p) => value - exact[Math.floor(p / length)] * exact[p % length]);
  };
  // The largest error is in the last cells, where the layers meet.
  const corner = Float64Array.from({ length: 401 }, (_, i) => 1 - (0.1 * i) / 400);
  const max = errors(corner).reduce((most, error) => Math.max(most, Math.abs(error)), 0);
  const { nodes, weights } = compositeRule(gaussLegendre(5), uniformEdges([0, 1], cells));
  const square = errors(nodes).reduce(
    (sum, error, p) =>
      sum + weights[Math.floor(p / nodes.length)] * weights[p % nodes.length] * error ** 2,
    0,
  );
  return { max, l2: Math.sqrt(square) };
}

/** Iterations of the multilevel Galerkin method by the paper's rule, counted as finest ones. */
export function multilevelWork(waveletLevels: number): number {
  const sizes = Array.from({ length: waveletLevels + 1 }, (_, level) => 4 * 2 ** level);
  const levels = sizes.map((cells) => discretise(cornerLayer, cells));
  const transfers = sizes.slice(1).map((cells) => splineRefinement(2, cells));
  let work = 0;
  nestedIteration(transfers, levels[waveletLevels].system.rightSide(), (level, solution, load) => {
    const { system, scaling, scaled } = levels[level];
    const image = new Float64Array(system.size);
    system.apply(solution, image);
    const residual = load.map((value, i) => value - image[i]);
    scaling.scaleLoad(residual, residual);
    const absoluteTolerance = 1e-4 * 4 ** -waveletLevels;
    const result = conjugateGradients(scaled, residual, { tolerance: 0, absoluteTolerance });
    scaling.synthesize(result.solution, image);
    solution.set(image.map((step, i) => solution[i] + step));
    work += result.iterations / 4 ** (waveletLevels - level);
  });
  return work;
}

/** ‖∇(u - v)‖, from ‖∇u‖² - 2 (f, v) + ‖∇v‖². */
function energyError(operator: LinearOperator, load: Float64Array, solution: Float64Array): number {
  const { nodes, weights } = compositeRule(gaussLegendre(5), uniformEdges([0, 1], 256));
  const [mass, stiffness] = [profile, slope].map((f) =>
    nodes.reduce((sum, s, q) => sum + weights[q] * f(s) ** 2, 0),
  );
  const image = new Float64Array(operator.size);
  operator.apply(solution, image);
  return Math.sqrt(
    solution.reduce(
      (sum, value, i) => sum + value * (image[i] - 2 * load[i]),
      2 * mass * stiffness,
    ),
  );
}

/** The functions, of a grid twice as fine, that the adaptive loop needs to beat `cells` squared. */
export function adaptiveSaving(cells: number): {
  uniformError: number;
  error: number;
  active: number;
  rounds: number;
} {
  const uniform = solveCornerLayer(cells);
  const uniformError = energyError(uniform.system, uniform.system.rightSide(), uniform.unknowns);
  const level = discretise(cornerLayer, 2 * cells);
  const load = scaledLoad(level);
  const { solution, active, rounds } = solveAdaptively(level.scaled, load, {
    initial: splineWavelets(2, 2 * cells).coarsestFunctions(),
    solve: (operator, residual, tolerance) =>
      conjugateGradients(operator, residual, { tolerance }).solution,
    isDone: (round) => energyError(level.scaled, load, round.solution) < uniformError,
  });
  return { uniformError, error: energyError(level.scaled, load, solution), active, rounds };
}
