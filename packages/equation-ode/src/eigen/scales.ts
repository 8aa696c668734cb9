import type { LinearOperator } from "@dyadic/core";
import { largestMagnitude } from "@dyadic/linalg";
import type { Coefficient } from "../discrete/assembly.js";
import type { Jacobian } from "../discrete/jacobian.js";
import { scatter } from "../discrete/rounding.js";
import type { EigenSystem } from "./api.js";
import { DOMINANT, type Pencil } from "./pencil.js";

/** The envelope may span twice this many powers of e. */
const LOG_RANGE = 300;
/** Where the weight is smaller still, the modes no longer grow to make up for it. */
const SPEED_RANGE = 7;
/** The size given to a scalar that the eigenvalue does not multiply, so that no norm sees it. */
const UNWEIGHTED = 1e30;

/** The rough size of the lowest eigenvalues: that at which their terms balance the others. */
export function naturalScale(pencil: Pencil): number {
  const { space, system, terms } = pencil;
  const length = system.interval[1] - system.interval[0];
  const smooth = new Float64Array(space.size).fill(1);
  for (let first = 0; first < space.blocks * space.width; first += space.width) {
    for (const { unknown, derivative } of space.jet) {
      const start = first + unknown * space.cell.size;
      const size = length ** -derivative;
      if (derivative === space.orders[unknown]) smooth.fill(size, start, start + space.cell.size);
      else smooth[first + space.constants[unknown] + derivative] = size;
    }
  }
  const [constant, leading] = [pencil.constant, terms[terms.length - 1]].map((matrix) => {
    const sizes = new Float64Array(space.size);
    matrix.applyAbsolute(smooth, sizes);
    return sizes;
  });
  const ratios = constant
    .map((size, row) => (leading[row] > 2 * size ? (DOMINANT * size) / leading[row] : 0))
    .filter((ratio) => ratio > 0 && ratio < DOMINANT / 4)
    .sort();
  return (ratios[0] ?? 1) ** (1 / terms.length);
}

/** Whether this is one equation of second order, with each condition at one point. */
export function isSturmLiouville({ orders, terms, conditions, readings }: EigenSystem): boolean {
  if (orders.length > 1 || orders[0] !== 2 || terms?.length) return false;
  const places = new Map<number, number | string>();
  return conditions.pattern.every(({ output, input }) => {
    const reading = readings[input];
    if (reading === undefined) return true;
    if (reading.kind === "integral") return false;
    const place = reading.kind === "point" ? reading.at : reading.end;
    places.set(output, places.get(output) ?? place);
    return places.get(output) === place;
  });
}

/** The coefficients `c`, `b` and `a` of `a u'' + b u' + c u` in the middle of a cell. */
function middleOf(coefficients: readonly Coefficient[], cells: number, cell: number): number[] {
  const sums = [0, 0, 0, 0];
  for (const { input, values } of coefficients) {
    const middle = ((cell + 0.5) * values.length) / cells - 0.5;
    if (input < 4) sums[input] += (values[Math.floor(middle)] + values[Math.ceil(middle)]) / 2;
  }
  return sums.slice(1);
}

/** The rate `-b / 2a` in the middle of a cell. */
export function drift(coefficients: readonly Coefficient[], cells: number, cell: number): number {
  const [, b, a] = middleOf(coefficients, cells, cell);
  return Number.isFinite(b / a) ? -b / (2 * a) : 0;
}

/** On each cell, the logarithm of the wave speed, where the eigenvalue has a weight of one sign. */
function logSpeeds({ space: { blocks }, terms }: Pencil, matrix: Jacobian): Float64Array {
  const logs = Float64Array.from({ length: blocks }, (_, cell) => {
    const [weight] = middleOf(terms[terms.length - 1].coefficients, blocks, cell);
    const [, , a] = middleOf(matrix.coefficients, blocks, cell);
    return Math.abs(weight) > Math.sqrt(DOMINANT) ? a / weight : Number.NaN;
  }).map((square, _, squares) => Math.log(square / squares[0]) / 2);
  if (!logs.every(Number.isFinite)) return logs.fill(0);
  const median = logs.toSorted()[blocks >> 1];
  return logs.map((log) => Math.max(-SPEED_RANGE, Math.min(SPEED_RANGE, log - median)));
}

/**
 * On each cell, the factor that Liouville's substitution takes out of the modes. Divided by it they
 * are nearly orthogonal, however strong the convection. For other problems it is 1.
 */
export function envelopeOf(pencil: Pencil, matrix: Jacobian): Float64Array {
  const { system, space } = pencil;
  const { blocks, edges } = space;
  if (!isSturmLiouville(system)) return new Float64Array(blocks).fill(1);
  const logs = logSpeeds(pencil, matrix);
  let [reached, least, most] = [0, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let cell = 0; cell < blocks; cell++) {
    const rise = drift(matrix.coefficients, blocks, cell) * (edges[cell + 1] - edges[cell]);
    logs[cell] += reached + rise / 2;
    reached += rise;
    [least, most] = [Math.min(least, logs[cell]), Math.max(most, logs[cell])];
  }
  const squeeze = Math.min(1, (2 * LOG_RANGE) / (most - least));
  return logs.map((log) => Math.exp(squeeze * (log - (least + most) / 2)));
}

/** The typical size of each entry of a state, which guides the pivoting. */
export function pivotSizes(
  { space }: Pencil,
  units: readonly number[],
  envelope: Float64Array,
): Float64Array {
  const sizes = space.entrySizes(units);
  for (let i = 0; i < space.blocks * space.width; i++) {
    sizes[i] *= envelope[Math.floor(i / space.width)];
  }
  return sizes;
}

/** The highest derivative of an unknown that the eigenvalue multiplies. */
export function multipliedDerivative({ space, terms }: Pencil, unknown: number): number {
  const derivatives = terms.flatMap(({ coefficients }) =>
    coefficients
      .filter(({ input }) => space.jet[input - 1]?.unknown === unknown)
      .filter(({ values }) => largestMagnitude(values) > Math.sqrt(DOMINANT))
      .map(({ input }) => space.jet[input - 1].derivative),
  );
  return Math.max(0, ...derivatives);
}

/**
 * Sizes such that a state divided by them has about the length of its unknowns' Sobolev norm. That
 * counts each derivative that the eigenvalue multiplies, since the operator is bounded in no weaker one.
 */
export function normSizes(
  pencil: Pencil,
  units: readonly number[],
  envelope: Float64Array,
): Float64Array {
  const { space, system, terms } = pencil;
  const { blocks, width, edges, orders, cell } = space;
  const length = edges[blocks] - edges[0];
  const sizes = new Float64Array(space.size);
  orders.forEach((order, unknown) => {
    const counted = multipliedDerivative(pencil, unknown);
    const integrals = cell.survey.integrals(order - counted);
    const heights = new Float64Array(cell.size);
    for (let i = 0; i < integrals.length; i++) {
      heights[i % cell.size] = Math.max(heights[i % cell.size], Math.abs(integrals[i]));
    }
    for (let c = 0; c < blocks; c++) {
      const h = edges[c + 1] - edges[c];
      let size = units[unknown] * envelope[c] * Math.sqrt(length / h);
      let top = size;
      for (let j = 0; j < order; j++) {
        sizes[c * width + space.constants[unknown] + j] = size;
        size *= j < counted ? 2 / length : (2 * (j - counted + 1)) / h;
        top *= 2 / (j < counted ? length : h);
      }
      for (let i = 0; i < cell.size; i++) {
        sizes[c * width + unknown * cell.size + i] = top / heights[i];
      }
    }
  });
  const [state, image] = [new Float64Array(space.size), new Float64Array(space.size)];
  for (let p = 0; p < space.parameters; p++) {
    state.fill(0)[blocks * width + p] = 1;
    const isMultiplied =
      p < space.parameters - system.degree &&
      terms.some((term) => {
        term.apply(state, image);
        return largestMagnitude(image) > Math.sqrt(DOMINANT);
      });
    sizes[blocks * width + p] = units[orders.length + p] * (isMultiplied ? 1 : UNWEIGHTED);
  }
  return sizes;
}

/** The size of each unknown and scalar in a mix of the nearest modes, the largest unknown being 1. */
export function probeUnits(
  { space, terms }: Pencil,
  inverse: LinearOperator,
  sizes: Float64Array,
): number[] {
  const state = sizes.map((size, i) => size * (1 + scatter(i)));
  const load = new Float64Array(space.size);
  let magnitudes: number[] = [];
  for (let step = 0; step < 2; step++) {
    terms[terms.length - 1].apply(state, load);
    for (let i = 0; i < load.length; i++) load[i] /= DOMINANT;
    inverse.apply(load, state);
    const unknowns = space.magnitudes(state).slice(0, space.orders.length);
    const most = Math.max(...unknowns);
    magnitudes = [...unknowns, ...space.scalars(state)].map((own) => Math.abs(own) / most);
    for (let i = 0; i < state.length; i++) state[i] /= most;
  }
  return magnitudes.map((own) => (own > 1e-50 && Number.isFinite(own) ? own : 1));
}
