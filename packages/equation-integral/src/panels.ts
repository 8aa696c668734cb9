import { InputError } from "@dyadic/core";
import { legendreProjection, legendreValues } from "@dyadic/piecewise";
import { gaussLegendre, type Rule } from "@dyadic/quadrature";
import { type Geometry, valueAt } from "./geometry.js";

/** Nodes `anchor + offsets[q]` with their weights, and the kernel there. Valid during the call. */
export type PanelVisitor = (
  anchor: number,
  offsets: Float64Array,
  weights: Float64Array,
  kernel: Float64Array,
) => void;

export const GAUSS_POINTS = 20;
/** The points of the rule for singular panels, which is the largest. */
export const MOST_POINTS = 92;
/** Past this decay of its series, Gauss's rule integrates a kernel times a polynomial to rounding. */
const RESOLVED = 1e-9;
const NEGLIGIBLE = 1e-15;
/** A panel that cannot be divided may still hold this share of the integral in doubt. */
const TOLERATED = 1e-12;
const MAX_PANELS = 4000;
/** Two more points, this close to a panel's ends, show a kink outside the nodes. */
const MARGIN = 1e-7;

/** Takahasi and Mori (1974), "Double exponential formulas for numerical integration", on [0, 1]. */
function doubleExponential(): Rule {
  const step = 1 / 10;
  const levels = Array.from({ length: MOST_POINTS }, (_, j) => (j - 59) * step);
  const nodes = Float64Array.from(
    levels,
    (level) => 1 / (1 + Math.exp(-Math.PI * Math.sinh(level))),
  );
  const weights = nodes.map(
    (node, j) =>
      (step * Math.PI * Math.cosh(levels[j]) * node) /
      (1 + Math.exp(Math.PI * Math.sinh(levels[j]))),
  );
  return { nodes, weights };
}

/** Rows that take the values at the Gauss nodes to the interpolant at the two margins. */
function marginRows(): Float64Array {
  const projection = legendreProjection(GAUSS_POINTS);
  const polynomials = new Float64Array(GAUSS_POINTS);
  const rows = new Float64Array(2 * GAUSS_POINTS);
  [MARGIN, 1 - MARGIN].forEach((s, side) => {
    legendreValues(s, 0, polynomials);
    projection.forEach((entry, i) => {
      rows[side * GAUSS_POINTS + (i % GAUSS_POINTS)] +=
        entry * polynomials[Math.floor(i / GAUSS_POINTS)];
    });
  });
  return rows;
}

interface Tables {
  readonly singular: Rule;
  readonly margins: Float64Array;
}

let tables: Tables | undefined;

function sharedTables(): Tables {
  tables ??= { singular: doubleExponential(), margins: marginRows() };
  return tables;
}

/** Buffers for one rule. */
class Batch {
  readonly offsets: Float64Array;
  readonly weights: Float64Array;
  readonly values: Float64Array;
  readonly inputs: Float64Array;

  constructor(count: number, ridges: number) {
    this.offsets = new Float64Array(count);
    this.weights = new Float64Array(count);
    this.values = new Float64Array(count);
    this.inputs = new Float64Array((2 + ridges) * count);
  }
}

/** Finds rules in `t`, for one `x` at a time, that integrate the kernel times any low polynomial. */
export class Paneller {
  private readonly geometry: Geometry;
  private readonly tables = sharedTables();
  private readonly gauss: Batch;
  private readonly gaussParts: readonly [Float64Array, Float64Array, Float64Array];
  private readonly singular: Batch;
  private x = 0;
  /** Where each ridge lies at `x`. */
  crests: number[] = [];
  /** The integral of the kernel's magnitude over all that was covered at this `x`. */
  private mass = 0;
  private heaviest = 0;
  private budget = 0;
  private visitor: PanelVisitor = () => {};

  constructor(geometry: Geometry) {
    this.geometry = geometry;
    this.gauss = new Batch(GAUSS_POINTS + 2, geometry.ridges.length);
    const { offsets, weights, values } = this.gauss;
    const nodesOf = (all: Float64Array): Float64Array => all.subarray(0, GAUSS_POINTS);
    this.gaussParts = [nodesOf(offsets), nodesOf(weights), nodesOf(values)];
    this.singular = new Batch(this.tables.singular.nodes.length, geometry.ridges.length);
  }

  moveTo(x: number): void {
    this.x = x;
    this.crests = this.geometry.ridges.map(({ at }) => valueAt(at, x));
    this.heaviest = Math.max(this.heaviest, this.mass);
    // On a cell a few digits wide the kernel is noise, which is negligible beside other rows.
    this.mass = 1e-4 * this.heaviest;
  }

  cover(low: number, high: number, visitor: PanelVisitor): void {
    this.visitor = visitor;
    this.budget = MAX_PANELS;
    let left = low;
    while (left < high) {
      let right = high;
      for (const crest of this.crests) if (crest > left && crest < right) right = crest;
      // Offsets are exact only from the anchor, so each end with a ridge anchors its own part.
      const [atLeft, atRight] = [this.crests.includes(left), this.crests.includes(right)];
      if (atLeft && atRight) {
        this.divide(left, 0, (right - left) / 2, true);
        this.divide(right, 0, (left - right) / 2, true);
      } else if (atRight || (!atLeft && this.distance(right) < this.distance(left))) {
        this.divide(right, 0, left - right, atRight);
      } else {
        this.divide(left, 0, right - left, atLeft);
      }
      left = right;
    }
  }

  private distance(t: number): number {
    let least = Number.POSITIVE_INFINITY;
    for (const crest of this.crests) if (Math.abs(t - crest) < least) least = Math.abs(t - crest);
    return least;
  }

  /** The panel from `anchor + near` to `anchor + far`; `onRidge` if its near end is on one. */
  private divide(anchor: number, near: number, far: number, onRidge: boolean): void {
    const width = Math.abs(far - near);
    if (!this.hidesRidge(anchor + near, width)) {
      const { size, error } = this.tryGauss(anchor, near, far);
      const isLast =
        --this.budget < 0 || width < 64 * Number.EPSILON * Math.abs(onRidge ? 1e-200 : near);
      if (error <= (isLast ? TOLERATED : NEGLIGIBLE) * (this.mass + size)) {
        this.mass += size;
        this.visitor(anchor, ...this.gaussParts);
        return;
      }
      if (onRidge && this.trySingular(anchor, far)) return;
      if (isLast || (onRidge && this.budget < MAX_PANELS - 400)) this.refuse(anchor + near, size);
    }
    const middle = near + (far - near) / (onRidge ? 4 : 2);
    this.divide(anchor, near, middle, onRidge);
    this.divide(anchor, middle, far, false);
  }

  private hidesRidge(t: number, width: number): boolean {
    const { ridges } = this.geometry;
    for (let j = 0; j < ridges.length; j++) {
      const own = ridges[j].width ?? Number.POSITIVE_INFINITY;
      if (width > 8 * Math.max(own, Math.abs(t - this.crests[j]))) return true;
    }
    return false;
  }

  private tryGauss(anchor: number, near: number, far: number): { size: number; error: number } {
    const { nodes, weights } = gaussLegendre(GAUSS_POINTS);
    const { gauss } = this;
    const length = far - near;
    for (let q = 0; q < GAUSS_POINTS; q++) {
      gauss.offsets[q] = near + length * nodes[q];
      gauss.weights[q] = Math.abs(length) * weights[q];
    }
    gauss.offsets[GAUSS_POINTS] = near + length * MARGIN;
    gauss.offsets[GAUSS_POINTS + 1] = far - length * MARGIN;
    this.evaluate(anchor, gauss);

    const { values } = gauss;
    const projection = legendreProjection(GAUSS_POINTS);
    const { margins } = this.tables;
    let [size, last, beforeLast, atNear, atFar] = [0, 0, 0, 0, 0];
    for (let q = 0; q < GAUSS_POINTS; q++) {
      const value = values[q];
      size += weights[q] * Math.abs(value);
      last += projection[(GAUSS_POINTS - 1) * GAUSS_POINTS + q] * value;
      beforeLast += projection[(GAUSS_POINTS - 2) * GAUSS_POINTS + q] * value;
      atNear += margins[q] * value;
      atFar += margins[GAUSS_POINTS + q] * value;
    }
    const tail = Math.abs(last) + Math.abs(beforeLast);
    const gap = Math.max(
      Math.abs(atNear - values[GAUSS_POINTS]),
      Math.abs(atFar - values[GAUSS_POINTS + 1]),
    );
    // A removable singularity loses digits at a margin, so a small gap there is let pass.
    const hidden =
      gap > 100 * tail + 1e-7 * size && !this.isNoiseAtRidge(anchor + near, atFar)
        ? gap * nodes[0]
        : 0;
    const error = (tail <= RESOLVED * size ? 0 : tail) + hidden;
    return { size: size * Math.abs(length), error: error * Math.abs(length) };
  }

  /** Nothing can hide beside a ridge itself, whose form the offsets keep. */
  private isNoiseAtRidge(t: number, atFar: number): boolean {
    const far = this.gauss.values[GAUSS_POINTS + 1];
    return this.crests.includes(t) && Math.abs(atFar - far) <= 1e-7 * Math.abs(far);
  }

  private trySingular(anchor: number, far: number): boolean {
    const { nodes, weights } = this.tables.singular;
    const { singular } = this;
    for (let q = 0; q < nodes.length; q++) {
      singular.offsets[q] = far * nodes[q];
      singular.weights[q] = Math.abs(far) * weights[q];
    }
    this.evaluate(anchor, singular);
    let [size, alternating, first] = [0, 0, Number.NaN];
    for (let q = 0; q < nodes.length; q++) {
      // A power of a tiny offset may overflow on the way to a finite value.
      if (Number.isNaN(first) && !Number.isFinite(singular.values[q])) singular.values[q] = 0;
      const part = singular.weights[q] * singular.values[q];
      if (Number.isNaN(first) && part !== 0) first = Math.abs(part);
      size += Math.abs(part);
      alternating += q % 2 === 0 ? part : -part;
    }
    // The alternating sum is the error of the rule with twice the step, about the root of ours.
    if (!(Math.abs(alternating) <= 1e-11 * size && !(first > TOLERATED * size))) return false;
    this.mass += size;
    this.visitor(anchor, singular.offsets, singular.weights, singular.values);
    return true;
  }

  private evaluate(anchor: number, { offsets, inputs, values }: Batch): void {
    const count = offsets.length;
    inputs.fill(this.x, 0, count);
    for (let q = 0; q < count; q++) inputs[count + q] = anchor + offsets[q];
    for (let j = 0; j < this.crests.length; j++) {
      const base = anchor - this.crests[j];
      for (let q = 0; q < count; q++) inputs[(2 + j) * count + q] = base + offsets[q];
    }
    this.geometry.kernel(inputs, values, count);
  }

  private refuse(t: number, size: number): never {
    const where = `near ${Number(t.toPrecision(4))}, for the point ${Number(this.x.toPrecision(4))}`;
    if (Number.isNaN(size)) {
      throw new InputError("not-finite", `An integrand is not a number (NaN) ${where}.`, {
        path: ["equations"],
      });
    }
    const message =
      `An integral cannot be evaluated ${where}: its integrand is too singular there. ` +
      "A power must be above -0.95; write a principal value with the singular part subtracted.";
    throw new InputError("unsupported", message, { path: ["equations"] });
  }
}
