import {
  applyKronecker,
  createMatrix,
  identity,
  largestMagnitude,
  type Matrix,
  multiply,
} from "@dyadic/linalg";
import { integrateSeries } from "@dyadic/piecewise";
import { gaussLegendre } from "@dyadic/quadrature";
import { gridCoordinates } from "../batch.js";
import { projectionMatrix } from "../grid/two-scale.js";
import { blocksOf } from "../space.js";
import {
  derivativeAt,
  type IterationResult,
  type IterationStop,
  intervalsOf,
  requireTerms,
  type SpaceTimeProblem,
  seriesField,
  startingValues,
  stretched,
} from "./series.js";

export interface PublishedOptions {
  /** In each variable; 16 by default. */
  readonly terms?: number;
  /** The most updates; 60 by default. */
  readonly updates?: number;
  /** Stop at a relative update below this; 1e-9 by default. */
  readonly tolerance?: number;
}

/** Each update differentiates rounding noise, so coefficients below this are dropped. */
const CUT = 1e-13;
/** An update this many times larger than the least one so far shows divergence. */
const DIVERGED = 1e3;

/** The operational matrix of integration over a stretch of this length, `times` times over. */
function integration(terms: number, length: number, times: number): Matrix {
  const once = createMatrix(terms, terms);
  for (let n = 0; n < terms; n++) {
    const integral = integrateSeries(
      Float64Array.from({ length: terms }, (_, k) => Number(k === n)),
      length,
    );
    for (let k = 0; k < terms; k++) once.data[k * terms + n] = integral[k];
  }
  return new Array<Matrix>(times).fill(once).reduce((a, b) => multiply(a, b), identity(terms));
}

function dropNoise(series: Float64Array, terms: number): Float64Array {
  // The cut is on the coefficients of the orthonormal polynomials.
  const normal = series.map(
    (value, at) => value / Math.sqrt((2 * Math.floor(at / terms) + 1) * (2 * (at % terms) + 1)),
  );
  const bar = CUT * largestMagnitude(normal);
  return series.map((value, at) => (Math.abs(normal[at]) < bar ? 0 : value));
}

/**
 * The iteration `C ← C - R(C) Pᵐ` of Yin, Song, Cao and Lu (2013), "Couple of the variational
 * iteration method and Legendre wavelets for nonlinear partial differential equations", on one
 * cell. The highest time derivative of each equation must have the coefficient 1. It uses the
 * initial data alone, and converges only where the solution has a low degree in space.
 */
export function publishedIteration(
  problem: SpaceTimeProblem,
  options: PublishedOptions = {},
): IterationResult {
  const { terms = 16, updates: most = 60, tolerance = 1e-9 } = options;
  requireTerms(terms);
  const { jets, map } = problem.form.equations;
  const intervals = intervalsOf(problem);
  const { nodes } = gaussLegendre(terms);
  const points = intervals.map((interval) => stretched(nodes, interval));
  const projection = projectionMatrix(terms);
  const corrections = problem.unknowns.map(({ order }) =>
    multiply(integration(terms, intervals[1][1] - intervals[1][0], order), projection),
  );
  const derivatives = jets.map(({ derivative }) =>
    intervals.map((interval, axis) => derivativeAt(nodes, interval, derivative[axis])),
  );
  const inputs = new Float64Array(map.inputs * terms * terms);
  const residuals = new Float64Array(map.outputs * terms * terms);
  gridCoordinates(points, inputs);

  let series = problem.unknowns.map((_, j) =>
    applyKronecker([projection, projection], startingValues(problem, j, points)),
  );
  let best = { series, updates: 0, lastUpdate: Infinity };
  const result = (reason: IterationStop, found: typeof best): IterationResult => ({
    reason,
    fields: found.series.map((own) => seriesField(problem, own, terms)),
    updates: found.updates,
    lastUpdate: found.lastUpdate,
  });
  let latest = best;
  let least = Infinity;
  for (let updates = 1; updates <= most; updates++) {
    const clean = series.map((own) => dropNoise(own, terms));
    const slots = blocksOf(inputs, map.inputs);
    jets.forEach(({ unknown }, k) => {
      applyKronecker(derivatives[k], clean[unknown], slots[2 + k]);
    });
    map.values(inputs, residuals, terms * terms);
    const steps = blocksOf(residuals, map.outputs).map((own, j) =>
      applyKronecker([projection, corrections[j]], own),
    );
    series = clean.map((own, j) => own.map((value, at) => value - steps[j][at]));
    const lastUpdate = Math.max(
      ...steps.map((step, j) => largestMagnitude(step) / (largestMagnitude(series[j]) || 1)),
    );
    const size = Math.max(...steps.map(largestMagnitude));
    if (!(size <= DIVERGED * least)) return result("diverged", best);
    least = Math.min(least, size);
    latest = { series, updates, lastUpdate };
    if (size === least) best = latest;
    if (lastUpdate <= tolerance) return result("converged", latest);
  }
  return result("iteration-limit", latest);
}
