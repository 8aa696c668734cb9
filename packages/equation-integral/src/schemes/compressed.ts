import type { CellwiseBasis, Field } from "@dyadic/core";
import {
  createMatrix,
  type Matrix,
  SparseBuilder,
  type SparseMatrix,
  transpose,
} from "@dyadic/linalg";
import { cellwiseBasis } from "@dyadic/piecewise";
import type { Geometry } from "../geometry.js";
import type { DataFunction } from "./equation.js";
import { mapRows } from "./hammerstein.js";
import { crowdedRule, expansionIn, galerkinMatrix, momentsOf } from "./projection.js";

/** `c - matrix c = source`, for the coefficients of the solution. */
export interface WaveletGalerkin {
  readonly matrix: Matrix;
  readonly source: Float64Array;
  field(coefficients: Float64Array): Field;
}

/**
 * Galerkin's method for `u = source + Σ ∫ kernel u`, in multiwavelets on equal cells that are
 * orthonormal in the mean. Rabbani, Tabatabai-adnani and Tamizkar (2018), "Galerkin multi-wavelet
 * bases and mesh points method to solve integral equation with singular logarithmic kernel".
 */
export function waveletGalerkin(
  kernels: readonly Geometry[],
  source: DataFunction,
  basis: CellwiseBasis,
): WaveletGalerkin {
  const { edges, size } = basis;
  const cells = cellwiseBasis(edges, basis.cell);
  const rule = crowdedRule(basis);
  const width = edges[1] - edges[0];
  const inCells = createMatrix(size, size);
  for (const geometry of kernels) {
    const { data } = galerkinMatrix(geometry, cells, rule);
    for (let i = 0; i < data.length; i++) inCells.data[i] += data[i] / width;
  }
  // An orthogonal transform is its inverse's transpose, up to the scaling of the cells' functions.
  const rows = mapRows(inCells, (row) => basis.fromCells(row.map((x) => x * (edges.length - 1))));
  const moments = momentsOf(source(rule.nodes), cells, rule);
  return {
    matrix: transpose(mapRows(transpose(rows), basis.fromCells)),
    source: basis.fromCells(moments.map((moment) => moment / width)),
    field: (coefficients) => expansionIn(cells)(basis.toCells(coefficients)),
  };
}

/** The entries that are larger than `threshold`. */
export function dropSmallEntries({ rows, columns, data }: Matrix, threshold: number): SparseMatrix {
  const builder = new SparseBuilder(rows, columns);
  data.forEach((entry, i) => {
    if (Math.abs(entry) > threshold) builder.add(Math.floor(i / columns), i % columns, entry);
  });
  return builder.build();
}
