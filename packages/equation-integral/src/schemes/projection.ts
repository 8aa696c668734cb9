import type { Axis, Basis, Field } from "@dyadic/core";
import { createMatrix, type Matrix, SparseBuilder, type SparseMatrix } from "@dyadic/linalg";
import { axisNodes, interpolatePatch, patchField } from "@dyadic/piecewise";
import { compositeRule, gaussLegendre, type Rule } from "@dyadic/quadrature";
import { type Geometry, valueAt } from "../geometry.js";
import { KernelMatrix } from "../kernel-matrix.js";
import { checkLimits } from "../limits.js";

/** The piecewise polynomials among which a basis lies. */
export function axisOf({ edges, degree }: Basis): Axis {
  return { edges, terms: degree + 1 };
}

/** A row for each point and a column for each function, times the point's weight if it has one. */
export function sampleBasis(
  basis: Basis,
  points: Float64Array,
  weights?: Float64Array,
): SparseMatrix {
  const builder = new SparseBuilder(points.length, basis.size);
  const values = new Float64Array(basis.size);
  points.forEach((x, row) => {
    basis.evaluate(x, 0, values);
    for (let j = 0; j < values.length; j++) {
      if (values[j] !== 0) builder.add(row, j, values[j] * (weights?.[row] ?? 1));
    }
  });
  return builder.build();
}

/** The inner products of the functions under a rule. */
export function gramMatrix(basis: Basis, { nodes, weights }: Rule): SparseMatrix {
  return sampleBasis(basis, nodes, weights).transpose().multiply(sampleBasis(basis, nodes));
}

/** From the coefficients of a function to the function. */
export function expansionIn(basis: Basis): (coefficients: Float64Array) => Field {
  const axis = axisOf(basis);
  const samples = sampleBasis(basis, axisNodes(axis));
  return (coefficients) => {
    const values = new Float64Array(samples.rows);
    samples.apply(coefficients, values);
    return patchField([interpolatePatch([axis], values)]);
  };
}

/** Product integration from `sources` to `targets`, once the limits are known to be sound. */
export function kernelMatrix(
  geometry: Geometry,
  sources: Axis,
  targets: Float64Array,
): KernelMatrix {
  checkLimits(geometry, targets, [sources.edges[0], sources.edges[sources.edges.length - 1]]);
  return new KernelMatrix(geometry, sources, targets);
}

/** Visits, for each target, the kernel's integrals against all the functions of `trial`. */
export function forEachImage(
  geometry: Geometry,
  trial: Basis,
  targets: Float64Array,
  visit: (target: number, integrals: Float64Array) => void,
): void {
  const sources = axisOf(trial);
  const samples = sampleBasis(trial, axisNodes(sources));
  const matrix = kernelMatrix(geometry, sources, targets);
  const row = new Float64Array(samples.rows);
  const integrals = new Float64Array(trial.size);
  for (let target = 0; target < targets.length; target++) {
    matrix.row(target, 0, sources.edges.length - 1, row);
    samples.applyTransposed(row, integrals);
    visit(target, integrals);
  }
}

/** The double integrals of the kernel between the functions of a basis, the outer one by `rule`. */
export function galerkinMatrix(geometry: Geometry, basis: Basis, rule: Rule): Matrix {
  const { size } = basis;
  const { rowStarts, columnIndices, values } = sampleBasis(basis, rule.nodes, rule.weights);
  const matrix = createMatrix(size, size);
  const { data } = matrix;
  forEachImage(geometry, basis, rule.nodes, (target, integrals) => {
    for (let entry = rowStarts[target]; entry < rowStarts[target + 1]; entry++) {
      const [row, weight] = [columnIndices[entry] * size, values[entry]];
      for (let j = 0; j < size; j++) data[row + j] += weight * integrals[j];
    }
  });
  return matrix;
}

/** The integrals of a function, given at the nodes of `rule`, against those of a basis. */
export function momentsOf(values: Float64Array, basis: Basis, rule: Rule): Float64Array {
  const moments = new Float64Array(basis.size);
  sampleBasis(basis, rule.nodes, rule.weights).applyTransposed(values, moments);
  return moments;
}

/**
 * A rule on the cells of a basis whose nodes crowd at the edges, where the integral of a singular
 * kernel against one function behaves like `x log x`.
 */
export function crowdedRule({ edges, degree }: Basis): Rule {
  const { nodes, weights } = gaussLegendre(26 + 3 * degree);
  const cell = {
    nodes: nodes.map((s) => s ** 3 * (10 - 15 * s + 6 * s * s)),
    weights: nodes.map((s, q) => 30 * (s * (1 - s)) ** 2 * weights[q]),
  };
  return compositeRule(cell, edges);
}

/** The kernel at each pair of `xs[i]` and `ts[i]`, whatever the limits. */
export function kernelValues(
  { kernel, ridges }: Geometry,
  xs: Float64Array,
  ts: Float64Array,
): Float64Array {
  const count = xs.length;
  const inputs = new Float64Array((2 + ridges.length) * count);
  inputs.set(xs);
  inputs.set(ts, count);
  ridges.forEach(({ at }, j) => {
    for (let i = 0; i < count; i++) inputs[(2 + j) * count + i] = ts[i] - valueAt(at, xs[i]);
  });
  const values = new Float64Array(count);
  kernel(inputs, values, count);
  return values;
}
