import type { LinearOperator } from "@dyadic/core";
import type { Jacobian } from "../discrete/jacobian.js";
import { roundingResponses } from "../discrete/rounding.js";
import { largest } from "../discrete/trial-space.js";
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

/** `undefined` where the matrix is singular or not finite. */
export function factorAt(pencil: Pencil, shift: number): Shifted | undefined {
  const { space, system } = pencil;
  const jacobian = pencil.at(shift);
  const envelope = envelopeOf(pencil, jacobian);
  let units: number[] = new Array(space.orders.length + space.parameters).fill(1);
  const typical = pivotSizes(pencil, units, envelope);
  let inverse = jacobian.invert(typical);
  if (inverse !== undefined && units.length > 1 + system.degree) {
    units = probeUnits(pencil, inverse, normSizes(pencil, units, envelope));
    if (Math.min(...units.slice(0, space.orders.length)) < 1e-3) {
      inverse = jacobian.invert(pivotSizes(pencil, units, envelope));
    }
  }
  const sizes = normSizes(pencil, units, envelope);
  return inverse && { pencil, shift, jacobian, inverse, units, envelope, sizes };
}

/** How far rounding the terms of the equations moves an eigenvalue. */
export function roundingOf(
  { pencil: { space }, shift, jacobian, inverse, sizes }: Shifted,
  { re, im, parts }: Pair,
): number {
  const isEquation = (row: number): boolean =>
    row < space.blocks * space.width && row % space.width < space.width - space.links;
  const dot = (a: Float64Array, b: Float64Array): number => {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += (a[i] / sizes[i]) * (b[i] / sizes[i]);
    return sum;
  };
  // A response's share along the mode is the relative change in its distance from the shift.
  let [overlap, square] = [0, 0];
  for (const part of parts) {
    square += dot(part, part);
    for (const response of roundingResponses(jacobian, inverse, part, isEquation)) {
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
  const decades = 2 * Math.log10(largest(envelope));
  if (decades < 3 || pair.parts.length > 1 || pencil.terms.length > 1) return pair;
  const beside = pair.re + 1e-10 * (pair.re - shift);
  const inverse = pencil.at(beside).invert(pivotSizes(pencil, units, envelope));
  if (inverse === undefined) return pair;
  const state = pair.parts[0].slice();
  const load = new Float64Array(state.length);
  const rescale = (vector: Float64Array): void => {
    const most = largest(vector);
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
