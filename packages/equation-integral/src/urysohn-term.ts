import {
  type Axis,
  type Coupling,
  type DiscreteTerm,
  InputError,
  type NonlocalTerm,
  type PointwiseMap,
  type TermDerivative,
} from "@dyadic/core";
import { multiplyVector } from "@dyadic/linalg";
import { legendreValues } from "@dyadic/piecewise";
import { gaussLegendre } from "@dyadic/quadrature";
import { type Geometry, limitsAt } from "./geometry.js";
import { addNodeWeights, resampling } from "./interpolation.js";
import { checkLimits } from "./limits.js";
import { GAUSS_POINTS, Paneller } from "./panels.js";

/** Targets times sources. The cost of every evaluation, and the memory, grow with it. */
const MOST_PAIRS = 2 ** 24;

/**
 * The integral of any function of the unknowns at both points. The integrand's inputs are those of
 * the equations at `x`, the same at `t`, and the offsets from the ridges. The geometry's `kernel`
 * only guides the quadrature, so it should be as rough as the integrand's data.
 */
export function urysohnTerm(geometry: Geometry, integrand: PointwiseMap): NonlocalTerm {
  return {
    discretize: (sources, targets) => new UrysohnOperator(geometry, integrand, sources, targets),
  };
}

/** Nodes within one cell, as offsets from an anchor, and the rows that interpolate at them. */
interface Panel {
  readonly cell: number;
  readonly anchor: number;
  readonly offsets: Float64Array;
  readonly weights: Float64Array;
  readonly lagrange: Float64Array;
}

interface TargetRule {
  readonly panels: readonly Panel[];
  readonly crests: readonly number[];
  readonly sign: number;
  readonly count: number;
}

class UrysohnOperator implements DiscreteTerm {
  private readonly integrand: PointwiseMap;
  private readonly terms: number;
  private readonly sourceCount: number;
  /** Inputs at one point. */
  private readonly width: number;
  private readonly rules: readonly TargetRule[];
  /** Most targets use a cell's own Gauss rule, whose values are then interpolated only once. */
  private readonly wholeCells: readonly Panel[];
  private readonly inputs: Float64Array;
  private readonly outputs: Float64Array;

  constructor(
    geometry: Geometry,
    integrand: PointwiseMap,
    { edges, terms }: Axis,
    targets: Float64Array,
  ) {
    this.integrand = integrand;
    this.terms = terms;
    this.sourceCount = (edges.length - 1) * terms;
    this.width = (integrand.inputs - geometry.ridges.length) / 2;
    if (targets.length * this.sourceCount > MOST_PAIRS) {
      const message = `An integrand that is no kernel times a function of the unknowns allows ${Math.sqrt(MOST_PAIRS)} points at most.`;
      throw new InputError("limit", message, { path: ["method", "size"] });
    }
    checkLimits(geometry, targets, [edges[0], edges[edges.length - 1]]);
    const gauss = gaussLegendre(GAUSS_POINTS);
    const lagrange = resampling(terms, GAUSS_POINTS);
    this.wholeCells = Array.from({ length: edges.length - 1 }, (_, cell) => {
      const stretch = (values: Float64Array): Float64Array =>
        values.map((value) => value * (edges[cell + 1] - edges[cell]));
      return {
        cell,
        anchor: edges[cell],
        offsets: stretch(gauss.nodes),
        weights: stretch(gauss.weights),
        lagrange,
      };
    });
    const paneller = new Paneller(geometry);
    this.rules = Array.from(targets, (x) => this.ruleAt(x, geometry, paneller, edges));
    const most = this.rules.reduce((count, rule) => Math.max(count, rule.count), 0);
    this.inputs = new Float64Array(integrand.inputs * most);
    this.outputs = new Float64Array(Math.max(1, integrand.pattern.length) * most);
  }

  private ruleAt(
    x: number,
    geometry: Geometry,
    paneller: Paneller,
    edges: Float64Array,
  ): TargetRule {
    const { low, high, sign } = limitsAt(geometry, x);
    const panels: Panel[] = [];
    const polynomials = new Float64Array(this.terms);
    paneller.moveTo(x);
    for (const whole of this.wholeCells) {
      const { cell } = whole;
      const [left, right] = [edges[cell], edges[cell + 1]];
      paneller.cover(Math.max(low, left), Math.min(high, right), (anchor, offsets, weights) => {
        if (weights.length === GAUSS_POINTS && weights[0] === whole.weights[0]) {
          panels.push(whole);
          return;
        }
        const lagrange = new Float64Array(offsets.length * this.terms);
        offsets.forEach((offset, q) => {
          legendreValues((anchor - left + offset) / (right - left), 0, polynomials);
          addNodeWeights(polynomials, 1, lagrange, q * this.terms);
        });
        panels.push({ cell, anchor, offsets: offsets.slice(), weights: weights.slice(), lagrange });
      });
    }
    const count = panels.reduce((total, { offsets }) => total + offsets.length, 0);
    return { panels, crests: paneller.crests, sign, count };
  }

  values(atSources: Float64Array, atTargets: Float64Array, output: Float64Array): void {
    const shared = this.interpolateWholeCells(atSources);
    this.rules.forEach((rule, target) => {
      this.gather(target, atSources, atTargets, shared);
      this.integrand.values(this.inputs, this.outputs, rule.count);
      output[target] = this.integrate(rule, 0);
    });
  }

  linearize(atSources: Float64Array, atTargets: Float64Array): TermDerivative {
    const { rules, width, sourceCount, terms, outputs } = this;
    const { pattern } = this.integrand;
    const parts = pattern.map(
      ({ input }) => new Float64Array(rules.length * (input < width ? 1 : sourceCount)),
    );
    const shared = this.interpolateWholeCells(atSources);
    rules.forEach((rule, target) => {
      this.gather(target, atSources, atTargets, shared);
      this.integrand.partials(this.inputs, outputs, rule.count);
      pattern.forEach(({ input }, k) => {
        if (input < width) {
          parts[k][target] = this.integrate(rule, k);
          return;
        }
        let at = k * rule.count;
        for (const { cell, weights, lagrange } of rule.panels) {
          const first = target * sourceCount + cell * terms;
          for (let q = 0; q < weights.length; q++) {
            const weight = finitePart(rule.sign * weights[q], outputs[at++]);
            for (let j = 0; j < terms; j++) parts[k][first + j] += weight * lagrange[q * terms + j];
          }
        }
      });
    });
    return {
      byTarget: pattern.flatMap(({ input }, k) =>
        input < width ? [{ input, values: parts[k] }] : [],
      ),
      bySource: pattern.flatMap(({ input }, k) =>
        input < width
          ? []
          : [{ input: input - width, coupling: denseCoupling(parts[k], sourceCount, terms) }],
      ),
    };
  }

  private integrate({ panels, sign, count }: TargetRule, output: number): number {
    let sum = 0;
    let at = output * count;
    for (const { weights } of panels) {
      for (let q = 0; q < weights.length; q++) sum += finitePart(weights[q], this.outputs[at++]);
    }
    return sign * sum;
  }

  private interpolateWholeCells(atSources: Float64Array): Float64Array {
    const shared = new Float64Array(this.width * this.wholeCells.length * GAUSS_POINTS);
    for (let input = 1; input < this.width; input++) {
      for (const panel of this.wholeCells) {
        this.interpolate(
          panel,
          atSources,
          input,
          shared,
          (input * this.wholeCells.length + panel.cell) * GAUSS_POINTS,
        );
      }
    }
    return shared;
  }

  private interpolate(
    { cell, offsets, lagrange }: Panel,
    atSources: Float64Array,
    input: number,
    output: Float64Array,
    at: number,
  ): void {
    const { terms } = this;
    const first = input * this.sourceCount + cell * terms;
    for (let q = 0; q < offsets.length; q++) {
      let sum = 0;
      for (let j = 0; j < terms; j++) sum += lagrange[q * terms + j] * atSources[first + j];
      output[at + q] = sum;
    }
  }

  /** Fills the integrand's inputs at all the nodes of one target. */
  private gather(
    target: number,
    atSources: Float64Array,
    atTargets: Float64Array,
    shared: Float64Array,
  ): void {
    const { width, inputs, rules, wholeCells } = this;
    const { panels, crests, count } = rules[target];
    for (let input = 0; input < width; input++) {
      inputs.fill(atTargets[input * rules.length + target], input * count, (input + 1) * count);
    }
    let at = 0;
    for (const panel of panels) {
      const { cell, anchor, offsets } = panel;
      for (let r = -1; r < crests.length; r++) {
        const [base, first] =
          r < 0 ? [anchor, width * count + at] : [anchor - crests[r], (2 * width + r) * count + at];
        for (let q = 0; q < offsets.length; q++) inputs[first + q] = base + offsets[q];
      }
      for (let input = 1; input < width; input++) {
        const first = (width + input) * count + at;
        if (panel !== wholeCells[cell]) {
          this.interpolate(panel, atSources, input, inputs, first);
          continue;
        }
        const from = (input * wholeCells.length + cell) * GAUSS_POINTS;
        for (let q = 0; q < GAUSS_POINTS; q++) inputs[first + q] = shared[from + q];
      }
      at += offsets.length;
    }
  }
}

/** The outermost nodes of a singular rule carry no weight, but the integrand may overflow there. */
function finitePart(weight: number, value: number): number {
  return Math.abs(weight) < 1e-100 && !Number.isFinite(value) ? 0 : weight * value;
}

function denseCoupling(data: Float64Array, columns: number, terms: number): Coupling {
  const matrix = { rows: data.length / columns, columns, data };
  return {
    apply: (input, output) => void multiplyVector(matrix, input, output),
    row: (target, first, end, output) =>
      output.set(data.subarray(target * columns + first * terms, target * columns + end * terms)),
  };
}
