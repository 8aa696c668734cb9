import { type Basis, InputError } from "@dyadic/core";
import { createMatrix, type Lu, lu, type Matrix, multiply, transpose } from "@dyadic/linalg";
import { compositeRule, gaussLegendre, type Rule } from "@dyadic/quadrature";

/** The matrices are dense, and their cost grows as the cube of the size. */
const MAX_SIZE = 4096;

/**
 * Operations on the column `Ψ` of a basis's functions, each followed by the orthogonal projection
 * back on the basis. Every call computes a new matrix.
 */
export interface OperationalMatrices {
  /** The inner products of the functions. */
  gram(): Matrix;
  /** `P` with `∫Ψ ≈ P Ψ`, integrating exactly `times` times from the interval's start. */
  integration(times?: number): Matrix;
  /** `C` with `Ψ Ψᵀ c ≈ C Ψ`: multiplication by the function with the coefficients `c`. */
  product(coefficients: ArrayLike<number>): Matrix;
  /** The `c` with `f ≈ cᵀΨ`, by a rule of `points` points in each cell. */
  expand(f: (x: number) => number, points?: number): Float64Array;
}

/** `rule` gives Gauss rules on [0, 1] for the weight of the inner product in each cell. */
export function operationalMatrices(
  basis: Basis,
  rule: (count: number) => Rule = gaussLegendre,
): OperationalMatrices {
  const { size, edges, degree } = basis;
  if (size > MAX_SIZE) {
    const message = `Operational matrices are dense, and stop at size ${MAX_SIZE}, not ${size}.`;
    throw new InputError("limit", message);
  }
  const exactTo = (total: number): Rule => compositeRule(rule(Math.floor(total / 2) + 1), edges);
  const gram = (): Matrix => {
    const points = exactTo(2 * degree);
    return moments(basis, points, sample(basis, points, 0));
  };
  let factors: Lu | undefined;
  const project = (points: Rule, values: Matrix): Matrix => {
    factors ??= lu(gram(), { overwrite: true });
    return transpose(factors.solveMatrix(moments(basis, points, values)));
  };

  return {
    gram,
    integration(times = 1) {
      if (!Number.isInteger(times) || times < 0 || times > 24) {
        throw new InputError("bad-value", `One can integrate 0 to 24 times, not ${times}.`);
      }
      const points = exactTo(2 * degree + times);
      return project(points, sample(basis, points, -times));
    },
    product(coefficients) {
      if (coefficients.length !== size) {
        const message = `The basis has ${size} functions, not ${coefficients.length}.`;
        throw new InputError("bad-value", message);
      }
      const points = exactTo(3 * degree);
      const values = sample(basis, points, 0);
      for (let start = 0; start < values.data.length; start += size) {
        const row = values.data.subarray(start, start + size);
        const factor = row.reduce((sum, value, i) => sum + value * coefficients[i], 0);
        for (let i = 0; i < size; i++) row[i] *= factor;
      }
      return project(points, values);
    },
    expand(f, count = degree + 12) {
      const points = compositeRule(rule(count), edges);
      const values = points.nodes.map((x) => {
        const value = f(x);
        if (Number.isFinite(value)) return value;
        throw new InputError("not-finite", `The function to expand is ${value} at ${x}.`);
      });
      return project(points, createMatrix(values.length, 1, values)).data;
    },
  };
}

/** A row for each node, and a column for each function. */
function sample(basis: Basis, { nodes }: Rule, derivative: number): Matrix {
  const { size } = basis;
  const values = createMatrix(nodes.length, size);
  nodes.forEach((x, q) => {
    basis.evaluate(x, derivative, values.data.subarray(q * size, (q + 1) * size));
  });
  return values;
}

/** The inner products of the basis (rows) with the functions whose samples are given (columns). */
function moments(basis: Basis, points: Rule, values: Matrix): Matrix {
  const weighted = sample(basis, points, 0);
  for (let i = 0; i < weighted.data.length; i++) {
    weighted.data[i] *= points.weights[Math.floor(i / basis.size)];
  }
  return multiply(transpose(weighted), values);
}
