import { type Basis, type Field, InputError } from "@dyadic/core";
import {
  type Cholesky,
  cholesky,
  createMatrix,
  largestMagnitude,
  type Matrix,
  transpose,
} from "@dyadic/linalg";
import { compositeRule, gaussLegendre, type Rule } from "@dyadic/quadrature";
import type { Geometry } from "../geometry.js";
import type { DataFunction } from "./equation.js";
import { mapRows } from "./hammerstein.js";
import { expansionIn, forEachImage, gramMatrix, sampleBasis } from "./projection.js";

/** `Σ ∫ kernel u = data`. */
export interface FirstKindEquation {
  readonly kernels: readonly Geometry[];
  readonly data: DataFunction;
  /** The size of the errors in the data, beyond rounding. */
  readonly noise?: number;
}

/**
 * `matrix y = data`, scaled for a regularising solver: the norm of `y` is the root mean square of
 * the solution, and the root mean square of the residual is that of the equation's.
 */
export interface FirstKindSystem {
  readonly matrix: Matrix;
  readonly data: Float64Array;
  field(y: Float64Array): Field;
}

function withUnitMass({ nodes, weights }: Rule): Rule {
  const mass = weights.reduce((sum, weight) => sum + weight);
  return { nodes, weights: weights.map((weight) => weight / mass) };
}

function factorGram(basis: Basis, rule: Rule): Cholesky {
  const factors = cholesky(gramMatrix(basis, withUnitMass(rule)).toDense());
  if (factors !== undefined) return factors;
  const message = `The ${basis.size} functions of this basis are dependent to rounding. Use fewer.`;
  throw new InputError("bad-value", message, { path: ["method", "size"] });
}

/**
 * How far each datum may be trusted, from 0 to 1. A formula such as `(1 - cos(x)) / x^2` loses
 * digits in places, which shows as scatter in its second differences over a tiny step.
 */
function trust({ data, noise = 0 }: FirstKindEquation, nodes: Float64Array): Float64Array {
  const steps = nodes.map(
    (x, i) => 1e-8 * Math.max(x - (nodes[i - 1] ?? x), (nodes[i + 1] ?? x) - x),
  );
  const samples = [-2, -1, 0, 1, 2].map((k) => data(nodes.map((x, i) => x + k * steps[i])));
  const usual = Math.max(noise, 4 * Number.EPSILON * largestMagnitude(samples[2]));
  return nodes.map((_, i) => {
    const bends = [1, 2, 3].map((k) => samples[k - 1][i] - 2 * samples[k][i] + samples[k + 1][i]);
    const scatter = Math.hypot(...bends) / 2;
    return scatter > usual ? usual / scatter : 1;
  });
}

/** The equation at the nodes of `rule`, which should outnumber the functions: least squares. */
export function sampledFirstKind(
  equation: FirstKindEquation,
  basis: Basis,
  rule: Rule,
): FirstKindSystem {
  const { kernels, data } = equation;
  const { size, degree, edges } = basis;
  const { nodes, weights } = withUnitMass(rule);
  const scales = trust(equation, nodes).map(
    (share, i) => share * Math.sqrt(weights[i] * nodes.length),
  );
  const matrix = createMatrix(nodes.length, size);
  for (const geometry of kernels) {
    forEachImage(geometry, basis, nodes, (row, integrals) => {
      for (let j = 0; j < size; j++) matrix.data[row * size + j] += scales[row] * integrals[j];
    });
  }
  const gram = factorGram(basis, compositeRule(gaussLegendre(degree + 1), edges));
  const expansion = expansionIn(basis);
  return {
    matrix: mapRows(matrix, (row) => gram.solveLower(row)),
    data: data(nodes).map((value, row) => scales[row] * value),
    field: (y) => expansion(gram.solveUpper(y)),
  };
}

/**
 * Galerkin's method: a sampled system, projected on its own basis under the weight of its `rule`.
 * Only `x` has that weight. Adibi and Assari (2010), "Chebyshev wavelet method for numerical
 * solution of Fredholm integral equations of the first kind", give it to `t` as well, which leaves
 * an inconsistency that the solve amplifies.
 */
export function projectFirstKind(
  system: FirstKindSystem,
  basis: Basis,
  rule: Rule,
): FirstKindSystem {
  const { size } = basis;
  const { nodes, weights } = withUnitMass(rule);
  const scales = weights.map((weight) => Math.sqrt((weight * size) / nodes.length));
  const tests = sampleBasis(basis, nodes, scales);
  const gram = factorGram(basis, rule);
  const project = (values: Float64Array): Float64Array => {
    const moments = new Float64Array(size);
    tests.applyTransposed(values, moments);
    return gram.solveLower(moments);
  };
  const { data } = transpose(system.matrix);
  const columns = createMatrix(size, size);
  for (let j = 0; j < size; j++) {
    columns.data.set(project(data.subarray(j * nodes.length, (j + 1) * nodes.length)), j * size);
  }
  return { matrix: transpose(columns), data: project(system.data), field: system.field };
}
