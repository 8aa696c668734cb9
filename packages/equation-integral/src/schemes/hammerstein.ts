import type { Basis, Field } from "@dyadic/core";
import { bandedLu, type Matrix, transpose } from "@dyadic/linalg";
import { axisNodes, interpolatePatch, patchField } from "@dyadic/piecewise";
import { compositeRule, gaussLegendre } from "@dyadic/quadrature";
import type { HammersteinEquation } from "./equation.js";
import { NodalSystem } from "./nodal-system.js";
import {
  axisOf,
  expansionIn,
  galerkinMatrix,
  gramMatrix,
  kernelMatrix,
  momentsOf,
  sampleBasis,
} from "./projection.js";

/** Gauss points in each cell, for outer integrals and for the function that is returned. */
const CELL_POINTS = 6;

/** Discrete equations, and the function that their solution stands for. */
export interface NodalScheme {
  readonly system: NodalSystem;
  field(state: Float64Array): Field;
}

/** Applies a map of vectors to each row of a square matrix, in place. */
export function mapRows(matrix: Matrix, map: (row: Float64Array) => Float64Array): Matrix {
  const { columns, data } = matrix;
  for (let start = 0; start < data.length; start += columns) {
    data.set(map(data.slice(start, start + columns)), start);
  }
  return matrix;
}

/**
 * Galerkin's method with each density interpolated at the nodes, for functions of short support
 * such as B-splines. Lakestani, Razzaghi and Dehghan (2005), "Solution of nonlinear
 * Fredholm-Hammerstein integral equations by using semiorthogonal spline wavelets"; Maleknejad and
 * Aghazadeh (2009), "Solving nonlinear Hammerstein integral equations by using B-spline scaling
 * functions".
 */
export function interpolatedGalerkin(equation: HammersteinEquation, basis: Basis): NodalScheme {
  const rule = compositeRule(gaussLegendre(Math.max(CELL_POINTS, basis.degree + 3)), basis.edges);
  const gram = bandedLu(gramMatrix(basis, rule).toBanded());
  const atNodes = sampleBasis(basis, basis.nodes);
  const interpolation = bandedLu(atNodes.toBanded());
  const transposed = bandedLu(atNodes.transpose().toBanded());
  const projectionAtNodes = (moments: Float64Array): Float64Array => {
    const values = new Float64Array(basis.size);
    atNodes.apply(gram.solve(moments), values);
    return values;
  };
  const terms = equation.integrals.map(({ geometry, density }) => {
    const fromNodes = mapRows(galerkinMatrix(geometry, basis, rule), (row) =>
      transposed.solve(row),
    );
    return { density, matrix: transpose(mapRows(transpose(fromNodes), projectionAtNodes)) };
  });
  const source = projectionAtNodes(momentsOf(equation.source(rule.nodes), basis, rule));
  return {
    system: new NodalSystem(basis.nodes, source, terms, equation.linear),
    field: (state) => expansionIn(basis)(interpolation.solve(state)),
  };
}

/**
 * Expands each density, not the unknown, in `pulses`: one function for each cell, 1 on it and 0
 * elsewhere. The solution is then read off the equation with the true kernel, which makes it of
 * second order everywhere. Ordokhani (2009), "Solution of Fredholm-Hammerstein integral equations
 * with Walsh-hybrid functions".
 */
export function expandedNonlinearity(equation: HammersteinEquation, pulses: Basis): NodalScheme {
  const { edges, nodes, size } = pulses;
  const rule = compositeRule(gaussLegendre(CELL_POINTS), edges);
  const terms = equation.integrals.map(({ geometry, density }) => {
    const matrix = galerkinMatrix(geometry, pulses, rule);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) matrix.data[i * size + j] /= edges[i + 1] - edges[i];
    }
    return { matrix, density };
  });
  return {
    system: new NodalSystem(nodes, equation.source(nodes), terms, equation.linear),
    field(state) {
      const axis = { edges, terms: CELL_POINTS };
      const points = axisNodes(axis);
      const values = equation.source(points);
      const integrals = new Float64Array(points.length);
      for (const { geometry, density } of equation.integrals) {
        const expanded = nodes.map((t, j) => density.value(t, state[j]));
        kernelMatrix(geometry, axisOf(pulses), points).apply(expanded, integrals);
        for (let i = 0; i < values.length; i++) values[i] += integrals[i];
      }
      return patchField([interpolatePatch([axis], values)]);
    },
  };
}
