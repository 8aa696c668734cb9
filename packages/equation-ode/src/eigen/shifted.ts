import type { LinearOperator } from "@dyadic/core";
import { largestMagnitude } from "@dyadic/linalg";
import type { DiscreteSolution } from "../adaptive/run.js";
import type { Jacobian } from "../discrete/jacobian.js";
import { toIterate } from "../discrete/patches.js";
import { roundingResponses } from "../discrete/rounding.js";
import type { Complex } from "./api.js";
import type { Pencil } from "./pencil.js";
import { envelopeOf, normSizes, pivotSizes, probeUnits } from "./scales.js";

/** An eigenpair of the discrete problem. */
export interface Pair extends Complex {
  /** The eigenvector as a state: its real part, and its imaginary part if it has one. */
  readonly parts: readonly Float64Array[];
  /** The absolute error from the iteration and from rounding. */
  readonly noise: number;
}

/** The pencil factored at one shift. */
export interface Shifted {
  readonly pencil: Pencil;
  readonly shift: number;
  readonly jacobian: Jacobian;
  readonly inverse: LinearOperator;
  /** The typical size of each unknown and scalar. */
  readonly units: readonly number[];
  readonly envelope: Float64Array;
  /** See `normSizes`. */
  readonly sizes: Float64Array;
}

/** `undefined` where the matrix is singular or not finite. Without `known` units it finds some. */
export function factorAt(
  pencil: Pencil,
  shift: number,
  known?: readonly number[],
): Shifted | undefined {
  const { space, system } = pencil;
  const jacobian = pencil.at(shift);
  const envelope = envelopeOf(pencil, jacobian);
  let units = known ?? new Array<number>(space.orders.length + space.parameters).fill(1);
  let inverse = jacobian.invert(pivotSizes(pencil, units, envelope));
  const probes = known === undefined && units.length > 1 + system.degree ? 3 : 0;
  for (let probe = 0; probe < probes && inverse !== undefined; probe++) {
    const before = units;
    units = probeUnits(pencil, inverse, normSizes(pencil, units, envelope));
    if (space.orders.every((_, i) => Math.abs(Math.log10(units[i] / before[i])) < 3)) break;
    inverse = jacobian.invert(pivotSizes(pencil, units, envelope));
  }
  const sizes = normSizes(pencil, units, envelope);
  return inverse && { pencil, shift, jacobian, inverse, units, envelope, sizes };
}

/** The magnitude of each unknown in a mode. */
export function magnitudesOf({ space }: Pencil, { parts }: Pair): number[] {
  const sizes = parts.map((part) => space.magnitudes(part));
  return space.orders.map((_, i) => Math.max(...sizes.map((size) => size[i])));
}

/** For a system, the mean proportions of its unknowns in the modes that have them all. */
export function balancedUnits(
  { pencil, units }: Shifted,
  pairs: readonly Pair[],
): number[] | undefined {
  const { length } = pencil.space.orders;
  if (length === 1) return undefined;
  const shares = pairs
    .map((pair) => magnitudesOf(pencil, pair).map((size, i) => size / units[i]))
    .filter((share) => Math.min(...share) > 1e-9 * Math.max(...share));
  if (shares.length === 0) return undefined;
  return units.map((unit, i) => {
    if (i >= length) return unit;
    const logs = shares.reduce((sum, share) => sum + Math.log(share[i] / share[0]), 0);
    return unit * Math.exp(logs / shares.length);
  });
}

/** A state with the factorisation, in the form that the probes and the refinement take. */
export function asSolution(shifted: Shifted, state: Float64Array): DiscreteSolution {
  const { pencil, jacobian, inverse, units } = shifted;
  const { discretization, space } = pencil;
  const iterate = toIterate(space, state);
  return { discretization, jacobian, inverse, units, start: state, state, iterate, stepNorm: 0 };
}

/** How far rounding the terms of the equations moves an eigenvalue. */
export function roundingOf(
  { pencil: { space }, shift, jacobian, inverse, sizes }: Shifted,
  { re, im, parts }: Pair,
): number {
  const dot = (a: Float64Array, b: Float64Array): number => {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += (a[i] / sizes[i]) * (b[i] / sizes[i]);
    return sum;
  };
  // A response's share along the mode is the relative change in its distance from the shift.
  let [overlap, square] = [0, 0];
  for (const part of parts) {
    square += dot(part, part);
    for (const response of roundingResponses(space, jacobian, inverse, part)) {
      overlap += Math.abs(dot(response, part));
    }
  }
  return (Math.hypot(re - shift, im) * overlap) / square;
}

/**
 * Where the envelope is large, a mode that is accurate in the weighted norm can still be all
 * rounding. Inverse iteration beside its eigenvalue makes it accurate everywhere.
 */
export function purify({ pencil, shift, units, envelope }: Shifted, pair: Pair): Pair {
  const decades = 2 * Math.log10(largestMagnitude(envelope));
  if (decades < 3 || pair.parts.length > 1 || pencil.terms.length > 1) return pair;
  const beside = pair.re + 1e-10 * (pair.re - shift);
  const inverse = pencil.at(beside).invert(pivotSizes(pencil, units, envelope));
  if (inverse === undefined) return pair;
  const state = pair.parts[0].slice();
  const load = new Float64Array(state.length);
  const rescale = (vector: Float64Array): void => {
    const most = largestMagnitude(vector);
    for (let i = 0; i < vector.length; i++) vector[i] /= most;
  };
  for (let step = 0; step < 1 + decades / 8; step++) {
    rescale(state);
    pencil.terms[0].apply(state, load);
    rescale(load);
    inverse.apply(load, state);
  }
  rescale(state);
  return state.every(Number.isFinite) ? { ...pair, parts: [state] } : pair;
}
