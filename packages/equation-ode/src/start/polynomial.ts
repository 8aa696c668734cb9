import { largestMagnitude, leastSquares } from "@dyadic/linalg";
import { legendreCell } from "@dyadic/piecewise";
import { Discretization } from "../discrete/discretization.js";
import { largestAmong } from "../discrete/largest.js";
import { type Iterate, toState } from "../discrete/patches.js";
import { TrialSpace } from "../discrete/trial-space.js";
import type { OdeSystem } from "../system.js";

/** The unknowns as polynomials on the whole interval, from their Legendre series. */
export function polynomials(system: OdeSystem, series: readonly (readonly number[])[]): Iterate {
  const edges = Float64Array.from(system.interval);
  const patches = series.map((terms) => ({
    axes: [{ edges, terms: terms.length }],
    coefficients: Float64Array.from(terms),
  }));
  return { patches, scalars: system.scalars };
}

/**
 * The polynomials of lowest degree that meet the conditions, if there are such and they are not
 * zero. Conditions that prove nonlinear are left to Newton's method.
 */
export function meetConditions(system: OdeSystem): Iterate | undefined {
  const { orders, interval } = system;
  const rows = system.conditions.outputs;
  const space = new TrialSpace(Float64Array.from(interval), legendreCell(2), system);
  const bare = { ...system, terms: [], interfaces: [] };
  const discretization = new Discretization(bare, space);
  const seriesOf = (weights: ArrayLike<number>): number[][] => {
    let next = 0;
    return orders.map((order) =>
      order === 0 ? [0] : Array.from({ length: order }, () => weights[next++]),
    );
  };
  const residual = (weights: Float64Array): Float64Array => {
    const output = new Float64Array(rows);
    discretization.conditionResidual(
      toState(space, polynomials(system, seriesOf(weights))),
      output,
    );
    return output;
  };

  const columns = space.links;
  const atZero = residual(new Float64Array(columns));
  if (columns === 0 || !(largestMagnitude(atZero) > 0)) return undefined;
  const slopes = Array.from({ length: columns }, (_, j) => {
    const unit = new Float64Array(columns).fill(1, j, j + 1);
    return residual(unit).map((value, row) => value - atZero[row]);
  });
  const mixed = Float64Array.from({ length: columns }, (_, j) => -0.7 - j);
  const atMixed = residual(mixed);

  const data = new Float64Array((rows + columns) * columns);
  const right = new Float64Array(rows + columns);
  for (let row = 0; row < rows; row++) {
    const size = Math.max(...slopes.map((slope) => Math.abs(slope[row])));
    const predicted = slopes.reduce(
      (total, slope, j) => total + slope[row] * mixed[j],
      atZero[row],
    );
    const affine = Math.abs(predicted - atMixed[row]) < 1e-6 * (size + Math.abs(atZero[row]));
    if (!affine || size === 0) continue;
    for (let j = 0; j < columns; j++) data[row * columns + j] = slopes[j][row] / size;
    right[row] = -atZero[row] / size;
  }
  // Where the conditions leave a choice, a small penalty picks the low degrees.
  seriesOf(Array.from(mixed, (_, j) => j)).forEach((places, unknown) => {
    for (let degree = 0; degree < orders[unknown]; degree++) {
      data[(rows + places[degree]) * columns + places[degree]] = 1e-7 * (1 + degree) ** 2;
    }
  });
  if (!(largestMagnitude(right) > 0)) return undefined;
  const weights = leastSquares({ rows: rows + columns, columns, data }, right);
  const misses = right.map((value, row) =>
    weights.reduce((total, weight, j) => total + weight * data[row * columns + j], -value),
  );
  return largestAmong(misses, 0, rows) < 1e-3 * largestMagnitude(right)
    ? polynomials(system, seriesOf(weights))
    : undefined;
}
