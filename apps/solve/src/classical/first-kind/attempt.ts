import type { Basis, Field } from "@dyadic/core";
import {
  type FirstKindEquation,
  type FirstKindSystem,
  projectFirstKind,
  sampledFirstKind,
} from "@dyadic/equation-integral";
import { multiplyVector, norm } from "@dyadic/linalg";
import { compositeRule, gaussChebyshev, gaussLegendre } from "@dyadic/quadrature";
import {
  type RegularizationMethod,
  type RegularizeResult,
  regularize,
} from "@dyadic/solver-regularize";

/** The equation is sampled at no fewer points than this. */
const FEWEST_SAMPLES = 48;

/** What all the solves of one problem share. */
export interface Setting {
  readonly equation: FirstKindEquation;
  /** Where the data are rough or narrow, so that samples must crowd there. */
  readonly landmarks: readonly number[];
  readonly method: RegularizationMethod;
  /** Least squares, or else Galerkin's method under the Chebyshev weight. */
  readonly galerkin: boolean;
}

/** The regularised solution in one basis. */
export interface Attempt {
  readonly size: number;
  readonly system: FirstKindSystem;
  readonly result: RegularizeResult;
  readonly field: Field;
  /** Whether the kernel annihilates a function of this basis, to rounding. */
  readonly hasNullSpace: boolean;
  /** Root mean squares: of the residual, of the data, and of the error that rounding gives them. */
  readonly residual: number;
  readonly dataSize: number;
  readonly rounding: number;
}

const rootMeanSquare = (values: Float64Array): number => norm(values) / Math.sqrt(values.length);

export function attempt(setting: Setting, basis: Basis): Attempt {
  const { equation, landmarks, method, galerkin } = setting;
  const edges = Float64Array.from(new Set([...basis.edges, ...landmarks])).sort();
  const count = Math.max(2 * basis.degree + 4, Math.ceil(FEWEST_SAMPLES / (edges.length - 1)));
  const rule = compositeRule((galerkin ? gaussChebyshev : gaussLegendre)(count), edges);
  const sampled = sampledFirstKind(equation, basis, rule);
  const system = galerkin ? projectFirstKind(sampled, basis, rule) : sampled;
  const result = regularize(system.matrix, system.data, { method, noise: equation.noise });
  const { solution, singularValues } = result;
  // Galerkin's matrix can be singular where the operator is not.
  const hasNullSpace =
    result.finiteRank !== undefined &&
    (!galerkin || regularize(sampled.matrix, sampled.data).finiteRank !== undefined);
  const fitted = multiplyVector(sampled.matrix, solution);
  const dataSize = rootMeanSquare(sampled.data);
  const termSize = (singularValues[0] * norm(solution)) / Math.sqrt(system.matrix.rows);
  return {
    size: basis.size,
    system,
    result,
    field: system.field(solution),
    hasNullSpace,
    residual: rootMeanSquare(fitted.map((value, i) => value - sampled.data[i])),
    dataSize,
    rounding: Number.EPSILON * (dataSize + termSize),
  };
}
