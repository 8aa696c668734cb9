import type { Axis, Side } from "@dyadic/core";
import { axisNodes } from "@dyadic/piecewise";
import { gaussLegendre } from "@dyadic/quadrature";
import type { SolvedMode } from "./solver.js";

export interface Frequency {
  /** In radians per unit of time. */
  readonly omega: number;
  readonly hertz: number;
  /** The relative error of the frequency; 0 for a rigid motion. */
  readonly errorEstimate: number;
  /** A motion that the supports leave free, with no bending. */
  readonly rigid: boolean;
  /** Another of the modes returned has the same frequency, to within the estimates. */
  readonly repeated: boolean;
}

/** Any expression of a mode's deflection `u`, at a point. */
export type Shape = (expression: string, point: readonly number[], side?: Side) => number;

/** How a structure's mass is spread. */
export interface Inertia {
  readonly density: (point: readonly number[]) => number;
  /** Gauss nodes on each cell beyond those that a constant density needs. */
  readonly extraNodes: number;
  /** Masses on the deflection, or rotary inertias on the slope. */
  readonly lumps?: readonly { point: number[]; derivative: number[]; size: number }[];
}

export function realPart({ eigenvalue }: SolvedMode): number {
  return typeof eigenvalue === "number" ? eigenvalue : eigenvalue.re;
}

/** The estimates on the scale of each eigenvalue itself, however small beside the others. */
export function relativeErrors(modes: readonly SolvedMode[]): number[] {
  const sizes = modes.map((mode) => Math.abs(realPart(mode)));
  const least = Math.max(...sizes) / 1000;
  return modes.map(({ errorEstimate }, k) =>
    sizes[k] > 0 ? errorEstimate * Math.max(1, least / sizes[k]) : Number.POSITIVE_INFINITY,
  );
}

/** From eigenvalues that are squared angular frequencies, the first `rigid` of them zero. */
export function frequenciesOf(modes: readonly SolvedMode[], rigid: number): Frequency[] {
  const omegas = modes.map((mode, k) => (k < rigid ? 0 : Math.sqrt(Math.max(0, realPart(mode)))));
  const errors = relativeErrors(modes).map((error, k) => (k < rigid ? 0 : error / 2));
  const agree = (a: number, b: number): boolean =>
    Math.abs(omegas[a] - omegas[b]) <= Math.min(errors[a] + errors[b] + 1e-12, 1e-5) * omegas[a];
  return omegas.map((omega, k) => ({
    omega,
    hertz: omega / (2 * Math.PI),
    errorEstimate: errors[k],
    rigid: k < rigid,
    repeated: agree(k, k - 1) || agree(k, k + 1),
  }));
}

/** Shapes of unit modal mass, those of one frequency orthogonal. Each is worked out on first use. */
export function massNormalised(
  modes: readonly SolvedMode[],
  frequencies: readonly Frequency[],
  inertia: Inertia,
): Shape[] {
  /** For each shape, its weighted samples, and its share of each of the solver's modes. */
  const known = new Map<number, { samples: Float64Array; shares: Float64Array }>();
  const normalised = (k: number): { samples: Float64Array; shares: Float64Array } => {
    const found = known.get(k);
    if (found !== undefined) return found;
    let samples = weightedSamples(modes[k], inertia);
    let shares = new Float64Array(k + 1).fill(1, k);
    const isTwin = (j: number): boolean =>
      frequencies[j]?.repeated && frequencies[j].omega >= (1 - 1e-5) * frequencies[k].omega;
    for (let j = k - 1; frequencies[k].repeated && isTwin(j); j--) {
      const other = normalised(j);
      const overlap = samples.reduce((sum, value, q) => sum + value * other.samples[q], 0);
      samples = samples.map((value, q) => value - overlap * other.samples[q]);
      shares = shares.map((share, i) => share - overlap * (other.shares[i] ?? 0));
    }
    const norm = Math.sqrt(samples.reduce((sum, value) => sum + value * value, 0));
    const result = { samples: samples.map((v) => v / norm), shares: shares.map((v) => v / norm) };
    known.set(k, result);
    return result;
  };
  return modes.map(
    (_, k): Shape =>
      (expression, point, side) =>
        normalised(k).shares.reduce(
          (sum, share, j) => sum + (share && share * modes[j].evaluate(expression, point, side)),
          0,
        ),
  );
}

/** Values whose squares add up to the modal mass. The modes of one solution share their cells. */
function weightedSamples(
  mode: SolvedMode,
  { density, extraNodes, lumps = [] }: Inertia,
): Float64Array {
  const field = mode.field("u");
  const samples = lumps.map(
    ({ point, derivative, size }) => Math.sqrt(size) * field.evaluate(point, derivative),
  );
  const visit = (axes: readonly Axis[], point: number[], weight: number): void => {
    if (point.length === axes.length) {
      samples.push(Math.sqrt(weight * density(point)) * field.evaluate(point));
      return;
    }
    const { edges } = axes[point.length];
    const terms = axes[point.length].terms + extraNodes;
    const { weights } = gaussLegendre(terms);
    axisNodes({ edges, terms }).forEach((x, i) => {
      const cell = Math.floor(i / terms);
      visit(axes, [...point, x], weight * weights[i % terms] * (edges[cell + 1] - edges[cell]));
    });
  };
  for (const { axes } of field.patches()) visit(axes, [], 1);
  return Float64Array.from(samples);
}
