import { InputError } from "@dyadic/core";
import { createMatrix, type Matrix } from "@dyadic/linalg";
import { axisNodes, patchField, uniformEdges } from "@dyadic/piecewise";
import { gaussLegendre } from "@dyadic/quadrature";
import { type Geometry, limitsAt } from "../geometry.js";
import type { Density, HammersteinEquation } from "./equation.js";
import type { NodalScheme } from "./hammerstein.js";
import { NodalSystem } from "./nodal-system.js";
import { kernelValues } from "./projection.js";

/** Gauss points in each cell, for the integrations that remove the derivative. */
const CELL_POINTS = 3;

/** Every limit is an end of the interval, or `x`. */
export interface TrapezoidEquation extends HammersteinEquation {
  /** The first `n` derivatives at the start, from 0 up. The left side is then derivative `n`. */
  readonly initialValues?: readonly number[];
  /** A further term `g(x, u)` on the right side, where the left side is a derivative. */
  readonly local?: Density;
}

/**
 * The trapezoid rule on `size` equally spaced nodes, after integrating any derivative away.
 * Mundewadi and Mundewadi (2020), "Numerical solution of linear and nonlinear integral and
 * integro-differential equations using biorthogonal spline wavelet transform method".
 */
export function trapezoidRule(equation: TrapezoidEquation, size: number): NodalScheme {
  const { interval, integrals, initialValues = [], local, linear } = equation;
  if (!Number.isInteger(size) || size < 2) {
    const message = `The trapezoid rule needs a whole number of nodes from 2 up, not ${size}.`;
    throw new InputError("bad-value", message, { path: ["method", "size"] });
  }
  const nodes = uniformEdges(interval, size - 1);
  const times = initialValues.length;
  const inner = axisNodes({ edges: nodes, terms: CELL_POINTS });
  const terms = integrals.map(({ geometry, density }) => ({
    density,
    matrix:
      times === 0
        ? sampledKernel(geometry, nodes)
        : integratedKernel(geometry, nodes, inner, times),
  }));
  if (local) terms.push({ density: local, matrix: cauchyKernel(nodes, times) });
  if (!terms.every(({ matrix }) => matrix.data.every(Number.isFinite))) {
    const message =
      "The trapezoid rule needs a kernel that is finite at every node, the diagonal included. " +
      "Leave out `method` for a singular one.";
    throw new InputError("not-finite", message, { path: ["equations"] });
  }
  const source =
    times === 0
      ? equation.source(nodes)
      : integrateRepeatedly(equation.source(inner), nodes, initialValues);
  return {
    system: new NodalSystem(nodes, source, terms, linear),
    field(state) {
      const coefficients = new Float64Array(2 * (size - 1));
      for (let cell = 0; cell < size - 1; cell++) {
        coefficients[2 * cell] = (state[cell + 1] + state[cell]) / 2;
        coefficients[2 * cell + 1] = (state[cell + 1] - state[cell]) / 2;
      }
      return patchField([{ axes: [{ edges: nodes, terms: 2 }], coefficients }]);
    },
  };
}

/** The weight of node `j` in the rule from `low` to `high`, both of them nodes. */
function weightOf(nodes: Float64Array, j: number, low: number, high: number): number {
  const halves =
    Number(nodes[j] > low && nodes[j] <= high) + Number(nodes[j] >= low && nodes[j] < high);
  return (halves * (nodes[1] - nodes[0])) / 2;
}

function sampledKernel(geometry: Geometry, nodes: Float64Array): Matrix {
  const size = nodes.length;
  const matrix = createMatrix(size, size);
  const xs = new Float64Array(size);
  nodes.forEach((x, i) => {
    const { low, high, sign } = limitsAt(geometry, x);
    const values = kernelValues(geometry, xs.fill(x), nodes);
    for (let j = 0; j < size; j++) {
      const weight = weightOf(nodes, j, low, high);
      if (weight > 0) matrix.data[i * size + j] = sign * weight * values[j];
    }
  });
  return matrix;
}

/** With the order of integration exchanged, the kernel is continuous on the whole square. */
function integratedKernel(
  geometry: Geometry,
  nodes: Float64Array,
  inner: Float64Array,
  times: number,
): Matrix {
  const size = nodes.length;
  const matrix = createMatrix(size, size);
  const limits = Array.from(inner, (x) => limitsAt(geometry, x));
  const ts = new Float64Array(inner.length);
  nodes.forEach((t, j) => {
    const column = kernelValues(geometry, inner, ts.fill(t));
    limits.forEach(({ low, high, sign }, q) => {
      column[q] = t >= low && t <= high ? sign * column[q] : 0;
    });
    const integrals = integrateRepeatedly(column, nodes, new Array(times).fill(0));
    const weight = weightOf(nodes, j, nodes[0], nodes[size - 1]);
    for (let i = 0; i < size; i++) matrix.data[i * size + j] = weight * integrals[i];
  });
  return matrix;
}

/** The rule for `times` nested integrals, written as one by Cauchy's formula. */
function cauchyKernel(nodes: Float64Array, times: number): Matrix {
  const size = nodes.length;
  const matrix = createMatrix(size, size);
  nodes.forEach((x, i) => {
    for (let j = 0; j <= i; j++) {
      matrix.data[i * size + j] =
        weightOf(nodes, j, nodes[0], x) * taylorTerm(x - nodes[j], times - 1);
    }
  });
  return matrix;
}

/** `step ** power / power!` */
export function taylorTerm(step: number, power: number): number {
  let term = 1;
  for (let n = 1; n <= power; n++) term *= step / n;
  return term;
}

/** At the nodes, the function with these initial values whose next derivative is `highest`. */
function integrateRepeatedly(
  highest: Float64Array,
  nodes: Float64Array,
  initialValues: readonly number[],
): Float64Array {
  const rule = gaussLegendre(CELL_POINTS);
  const width = nodes[1] - nodes[0];
  const jet = [...initialValues];
  const steps = jet.map((_, power) => taylorTerm(width, power));
  const weights = jet.map((_, m) =>
    rule.weights.map(
      (weight, q) => width * weight * taylorTerm(width * (1 - rule.nodes[q]), jet.length - 1 - m),
    ),
  );
  const values = new Float64Array(nodes.length).fill(jet[0]);
  for (let cell = 0; cell + 1 < nodes.length; cell++) {
    for (let m = 0; m < jet.length; m++) {
      for (let n = m + 1; n < jet.length; n++) jet[m] += jet[n] * steps[n - m];
      for (let q = 0; q < CELL_POINTS; q++)
        jet[m] += weights[m][q] * highest[cell * CELL_POINTS + q];
    }
    values[cell + 1] = jet[0];
  }
  return values;
}
