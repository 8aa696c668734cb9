import { dot } from "@dyadic/linalg";
import { stencilRule } from "../space/axis-space.js";
import type { Cell, Space } from "../space/space.js";
import { product, spread } from "../space/tensor.js";
import type { Element } from "./element.js";
import { totalOrder } from "./terms.js";
import { addProduct, type Jacobian, type LinearElement } from "./weak-operator.js";

/** Values at the quadrature nodes of each cell of an axis. */
export type NodeValues = readonly Float64Array[];

/** One variable's share of a separable operator. */
export interface AxisProfile {
  /** The factor of the highest derivative along this axis. */
  readonly stiffness: NodeValues;
  /** The factor that every other term takes from this axis. */
  readonly mass: NodeValues;
  /** The factors of the value, and then the slope, at the start and at the end. */
  readonly springs: { start: number[]; end: number[] };
  /** The width of the thinnest layer that the operator could form at each end. */
  readonly layers: { start: number; end: number };
  /** For each cell, the greatest wavenumber with which solutions can oscillate. */
  readonly wavenumbers: number[];
  /** The typical stiffness over the length to the power of the order. */
  scale: number;
}

/** The separable operator nearest one unknown's own block of a Jacobian, and its length scales. */
export interface Profile {
  /** The block is this sign times the operator described here. */
  readonly sign: number;
  readonly axes: readonly AxisProfile[];
  readonly reaction: number;
  /** The geometric mean of the highest coefficients on each cell. */
  readonly stiffnesses: ReadonlyMap<Cell, number>;
  /** Whether a term has the sign that allows resonance. */
  readonly indefinite: boolean;
  /** Whether in every cell the highest derivatives differ in sign, as in a wave equation. */
  readonly hyperbolic: boolean;
}

/** Undefined where the unknown's own equation lacks its highest derivative along some axis. */
export function profileOf(jacobian: Jacobian, unknown: number): Profile | undefined {
  const { space } = jacobian;
  const m = space.layout.orders[unknown] / 2;
  const interior = new Map<Cell, LinearElement[]>();
  for (const part of jacobian.parts) {
    if (part.element.term.region.some((extent) => extent !== "interior")) continue;
    interior.set(part.element.cell, [...(interior.get(part.element.cell) ?? []), part]);
  }

  const axes = space.mesh.map((_, axis) => emptyProfile(space, axis, m));
  // Coefficients are averaged as logarithms, which is exact for a product of one-variable factors.
  const logs = axes.map(() => axes.map(({ mass }) => mass.map((values) => values.slice())));
  const logMeans = axes.map(() => 0);
  let signs = 0;
  let reaction = 0;
  let indefinite = false;
  let hyperbolic = true;
  const stiffnesses = new Map<Cell, number>();
  for (const [cell, parts] of interior) {
    const { position } = cell;
    const weights = quadratureWeights(space, parts[0].element);
    const shape = parts[0].element.points.map(({ length }) => length);
    const zeroth = coefficient(parts, unknown, 0, 0);
    reaction += dot(weights, zeroth);
    const before = signs;
    let logSum = 0;
    for (let axis = 0; axis < axes.length; axis++) {
      const leading = coefficient(parts, unknown, axis, 2 * m, m % 2 ? -1 : 1);
      if (leading.every((value) => value === 0)) return undefined;
      signs += Math.sign(dot(weights, leading));
      const drift = m === 1 ? coefficient(parts, unknown, axis, 1) : undefined;
      recordLengths(axes[axis], position[axis], m, leading, drift, zeroth);
      indefinite ||= axes[axis].wavenumbers[position[axis]] > 0;
      const total = weighLogarithms(leading, weights);
      logMeans[axis] += total;
      logSum += total;
      for (let along = 0; along < axes.length; along++) {
        sumOntoAxis(leading, shape, along, logs[axis][along][position[along]]);
      }
    }
    const share = weights.reduce((sum, weight) => sum + weight, 0);
    stiffnesses.set(cell, Math.exp(logSum / (share * axes.length)));
    hyperbolic &&= Math.abs(signs - before) < axes.length;
  }
  if (interior.size < space.cells.length) return undefined;

  const masses = axes.map((profile, axis) => {
    const { edges, degrees } = space.mesh[axis];
    const length = edges[degrees.length] - edges[0];
    let mean = 0;
    degrees.forEach((degree, cell) => {
      const { weights } = stencilRule("nodes", degree);
      for (let q = 0; q < weights.length; q++) {
        const weight = (weights[q] * (edges[cell + 1] - edges[cell])) / length;
        let others = 0;
        logs.forEach((log, other) => {
          if (other !== axis) others += log[axis][cell][q] / weight - logMeans[other];
        });
        profile.stiffness[cell][q] = Math.exp(logs[axis][axis][cell][q] / weight);
        profile.mass[cell][q] = Math.exp(others / Math.max(1, axes.length - 1));
        mean += weight * profile.mass[cell][q];
      }
    });
    profile.scale = Math.exp(logMeans[axis]) / length ** (2 * m);
    return mean;
  });
  const sign = signs < 0 ? -1 : 1;
  recordSprings(jacobian, unknown, axes, masses, sign);
  indefinite ||= axes.some(({ springs }) => Math.min(...springs.start, ...springs.end) < 0);
  return {
    sign,
    axes,
    reaction: (sign * reaction) / product(masses),
    stiffnesses,
    indefinite,
    hyperbolic,
  };
}

/** The size of the operator's smallest eigenvalue, unless it is near resonance. */
export function operatorScale({ axes }: Profile): number {
  return Math.min(...axes.map(({ scale }) => scale));
}

function emptyProfile(space: Space, axis: number, m: number): AxisProfile {
  const { degrees } = space.mesh[axis];
  const zeros = (): Float64Array[] =>
    degrees.map((degree) => new Float64Array(stencilRule("nodes", degree).nodes.length));
  return {
    stiffness: zeros(),
    mass: zeros(),
    springs: { start: Array(m).fill(0), end: Array(m).fill(0) },
    layers: { start: Number.POSITIVE_INFINITY, end: Number.POSITIVE_INFINITY },
    wavenumbers: degrees.map(() => 0),
    scale: 0,
  };
}

/** The coefficient of one pure derivative in the strong form of the equation, times `sign`. */
function coefficient(
  parts: readonly LinearElement[],
  unknown: number,
  axis: number,
  order: number,
  sign = 1,
): Float64Array {
  const sum = new Float64Array(parts[0].element.count);
  for (const { element, couplings } of parts) {
    for (const { factor, ...which } of couplings) {
      const [test, trial] = [element.term.test[which.test], element.term.trial[which.trial]];
      if (test.unknown !== unknown || trial.unknown !== unknown) continue;
      if (totalOrder(test) + totalOrder(trial) !== order) continue;
      if (test.derivative[axis] + trial.derivative[axis] !== order) continue;
      const signs = new Float64Array(sum.length).fill(test.derivative[axis] % 2 ? -sign : sign);
      addProduct(factor, signs, sum);
    }
  }
  return sum;
}

/** An element's quadrature weights, as fractions of the whole region. */
function quadratureWeights(space: Space, { cell, stencils, points, count }: Element): Float64Array {
  const shape = points.map(({ length }) => length);
  const weights = new Float64Array(count).fill(1);
  const along = new Float64Array(count);
  space.mesh.forEach(({ edges, degrees }, axis) => {
    if (stencils[axis] !== "nodes") return;
    const at = cell.position[axis];
    const share = (edges[at + 1] - edges[at]) / (edges[degrees.length] - edges[0]);
    spread(stencilRule("nodes", degrees[at]).weights, axis, shape, along);
    for (let i = 0; i < count; i++) weights[i] *= share * along[i];
  });
  return weights;
}

function recordLengths(
  { layers, wavenumbers }: AxisProfile,
  cell: number,
  m: number,
  leading: Float64Array,
  drift: Float64Array | undefined,
  zeroth: Float64Array,
): void {
  let [forward, backward, decay, wave] = [0, 0, 0, 0];
  for (let i = 0; i < leading.length; i++) {
    if (leading[i] === 0) continue;
    const speed = drift ? drift[i] / leading[i] : 0;
    const ratio = zeroth[i] / leading[i];
    forward = Math.max(forward, speed);
    backward = Math.max(backward, -speed);
    decay = Math.max(decay, ratio);
    // Convection that is strong enough turns waves into layers.
    wave = Math.max(wave, -ratio - (speed * speed) / 4);
  }
  const rate = decay ** (0.5 / m);
  if (cell === 0) layers.start = Math.min(layers.start, 1 / Math.max(backward, rate));
  if (cell === wavenumbers.length - 1)
    layers.end = Math.min(layers.end, 1 / Math.max(forward, rate));
  wavenumbers[cell] = Math.max(wavenumbers[cell], wave ** (0.5 / m));
}

/** Replaces each value by its weight times the logarithm of its magnitude, and sums them. */
function weighLogarithms(values: Float64Array, weights: Float64Array): number {
  let [last, log, total] = [Number.NaN, 0, 0];
  for (let i = 0; i < values.length; i++) {
    if (values[i] !== last && values[i] !== 0) log = Math.log(Math.abs(values[i]));
    last = values[i];
    values[i] = weights[i] * log;
    total += values[i];
  }
  return total;
}

function sumOntoAxis(
  values: Float64Array,
  shape: readonly number[],
  axis: number,
  sums: Float64Array,
): void {
  const run = product(shape.slice(axis + 1));
  for (let at = 0; at < values.length; ) {
    for (let q = 0; q < sums.length; q++) {
      let sum = 0;
      for (let j = 0; j < run; j++) sum += values[at++];
      sums[q] += sum;
    }
  }
}

/** Robin conditions and elastic supports, averaged along their sides. */
function recordSprings(
  { space, parts }: Jacobian,
  unknown: number,
  axes: readonly AxisProfile[],
  masses: readonly number[],
  sign: number,
): void {
  for (const { element, couplings } of parts) {
    const { region } = element.term;
    const axis = region.findIndex((extent) => extent !== "interior");
    const end = region[axis];
    if (end !== "start" && end !== "end") continue;
    if (region.slice(axis + 1).some((extent) => extent !== "interior")) continue;
    const weights = quadratureWeights(space, element);
    for (const { factor, ...which } of couplings) {
      const jets = [element.term.test[which.test], element.term.trial[which.trial]];
      const order = jets[0].derivative[axis];
      const diagonal = jets.every(
        (jet) =>
          jet.unknown === unknown && jet.derivative[axis] === order && totalOrder(jet) === order,
      );
      if (!diagonal) continue;
      const weighted = new Float64Array(weights.length);
      addProduct(factor, weights, weighted);
      const total = weighted.reduce((sum, value) => sum + value, 0);
      axes[axis].springs[end][order] += (sign * total * masses[axis]) / product(masses);
    }
  }
}
