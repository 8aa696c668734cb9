import { InputError } from "@dyadic/core";
import { gaussLegendre } from "./gauss.js";

export type Integrand = (x: number) => number;

/** A point with the integrand's value. That is not finite where the integrand may be singular. */
export interface Sample {
  readonly x: number;
  readonly value: number;
}

interface Estimate {
  readonly value: number;
  /** The integral of the integrand's magnitude. */
  readonly mass: number;
  readonly error: number;
}

export interface Cell extends Estimate {
  readonly start: Sample;
  readonly end: Sample;
  /** Where to split the cell. */
  readonly cut: Sample;
}

/** `factor * (|x - at| / distance) ** power` */
interface PowerLaw {
  readonly at: number;
  readonly distance: number;
  readonly factor: number;
  readonly power: number;
}

/** Samples that approach an edge from the nearest node, to see what the rule cannot. */
interface Approach {
  readonly edge: number;
  readonly samples: readonly Sample[];
  /** Rounding ended the approach while the integrand still mattered. */
  readonly cutShort: boolean;
}

/** Odd, so that the middle node is a sample at the edge of both halves. */
const points = 21;
const approachRatio = 16;

/** Integrates over one cell by a Gauss rule, with a singular edge's power law taken out if that helps. */
export function integrateCell(f: Integrand, start: Sample, end: Sample): Cell {
  const width = end.x - start.x;
  const samples = Array.from(gaussLegendre(points).nodes, (node): Sample => {
    const x = start.x + width * node;
    return { x, value: f(x) };
  });
  const faults = samples.filter(({ value }) => !Number.isFinite(value));
  if (faults.length > 1) {
    throw new InputError("not-finite", `The integrand is ${faults[0].value} at ${faults[0].x}.`);
  }
  // A lone fault may be a singularity, which is harmless once it is an edge.
  if (faults.length === 1)
    return { start, end, cut: faults[0], value: 0, mass: 0, error: Infinity };

  const size = samples.reduce((sum, { value }) => sum + Math.abs(value) / points, 0);
  const approaches = [approach(f, start, width, size), approach(f, end, -width, size)];
  let best = estimate(samples, approaches);
  for (const law of approaches.map(fitPowerLaw)) {
    const other = law && estimate(samples, approaches, law);
    if (other && other.error < best.error / 4) best = other;
  }
  return { start, end, cut: samples[points >> 1], ...best };
}

function approach(f: Integrand, edge: Sample, width: number, size: number): Approach {
  if (Number.isFinite(edge.value)) return { edge: edge.x, samples: [edge], cutShort: false };
  const samples: Sample[] = [];
  const negligible = Number.EPSILON * Math.abs(width);
  // Powers of two are added to the edge without rounding.
  let distance = 2 ** Math.floor(Math.log2(Math.abs(width) / 1024));
  for (; distance > 1e-300; distance /= approachRatio) {
    const x = edge.x + Math.sign(width) * distance;
    const value = x === edge.x ? NaN : f(x);
    if (!Number.isFinite(value)) break;
    samples.push({ x, value });
    if (distance < negligible && distance * Math.abs(value) <= negligible * size) {
      return { edge: edge.x, samples, cutShort: false };
    }
  }
  return { edge: edge.x, samples, cutShort: true };
}

/** Fits a constant plus an integrable, unbounded power to the first three samples. */
function fitPowerLaw({ edge, samples }: Approach): PowerLaw | undefined {
  if (samples.length < 3) return undefined;
  const rise = samples[1].value - samples[0].value;
  const growth = (samples[2].value - samples[1].value) / rise;
  const power = -Math.log(growth) / Math.log(approachRatio);
  if (!(power > -0.9999 && power < -0.01)) return undefined;
  return { at: edge, distance: Math.abs(samples[0].x - edge), factor: rise / (growth - 1), power };
}

/**
 * The error has two parts: the last Legendre coefficients of the interpolant, and how far the
 * integrand strays from the interpolant between the outer nodes and the edges.
 */
function estimate(
  samples: readonly Sample[],
  approaches: readonly Approach[],
  law?: PowerLaw,
): Estimate {
  const { nodes, weights } = gaussLegendre(points);
  const start = approaches[0].edge;
  const width = approaches[1].edge - start;
  const singular = (distance: number): number =>
    law ? law.factor * (distance / law.distance) ** law.power : 0;
  const regular = ({ x, value }: Sample): number =>
    law ? value - singular(Math.abs(x - law.at)) : value;

  const series = new Float64Array(points);
  const legendre = new Float64Array(points);
  let mass = 0;
  samples.forEach((sample, i) => {
    const term = weights[i] * regular(sample);
    fillLegendre(nodes[i], legendre);
    for (let k = 0; k < points; k++) series[k] += (2 * k + 1) * term * legendre[k];
    mass += width * weights[i] * Math.abs(sample.value);
  });

  let error = width * series.subarray(-4).reduce((sum, term) => sum + Math.abs(term), 0);
  for (const { edge, samples: near, cutShort } of approaches) {
    let gap = width * nodes[0];
    let stray = 0;
    for (const sample of near) {
      fillLegendre((sample.x - start) / width, legendre);
      const interpolant = series.reduce((sum, term, k) => sum + term * legendre[k], 0);
      stray = gap * Math.abs(regular(sample) - interpolant);
      error += stray;
      gap = Math.abs(sample.x - edge);
    }
    // What lies beyond the last sample is the larger, the nearer the power is to -1.
    if (cutShort) error += stray * (law?.at === edge ? (1 + law.power) ** -2 : 100);
  }
  const exact = law ? (width * singular(width)) / (1 + law.power) : 0;
  const value = width * series[0] + exact;
  // Rounding in the fitted power is amplified in the same way.
  if (law) error += (4 * Number.EPSILON * Math.abs(exact)) / (1 + law.power);
  return { value, mass: Math.max(mass, Math.abs(value)), error };
}

/** Legendre's polynomials on [0, 1]. */
function fillLegendre(x: number, values: Float64Array): void {
  const s = 2 * x - 1;
  values[0] = 1;
  values[1] = s;
  for (let k = 2; k < values.length; k++) {
    values[k] = ((2 * k - 1) * s * values[k - 1] - (k - 1) * values[k - 2]) / k;
  }
}

/** The width below which rounding would move the nodes of a cell near `x` onto its edges. */
export function narrowestCell(x: number): number {
  return Math.max(4096 * Number.EPSILON * Math.abs(x), 1e-280);
}
