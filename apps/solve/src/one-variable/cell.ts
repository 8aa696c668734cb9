import { type Basis, type BasisFamily, isLocal } from "@dyadic/core";
import { legendreCell, legendreValues } from "@dyadic/piecewise";
import { gaussLegendre } from "@dyadic/quadrature";
import type { MethodChoice } from "../problem/model.js";

/** Below this order the last terms of a series say nothing of its error. */
const LEAST_LOCAL_ORDER = 4;

/** The cell that local refinement can use, where the user's choice leaves room for that. */
export function refinableCell(
  family: BasisFamily,
  { size, order }: MethodChoice,
): Basis | undefined {
  if (size !== undefined || !isLocal(family)) return undefined;
  const cell = family.cell(order);
  const isPolynomial = cell.edges.length === 2 && cell.degree + 1 === cell.size;
  return isPolynomial && cell.size >= LEAST_LOCAL_ORDER && ascendsInDegree(cell) ? cell : undefined;
}

/** Refinement reads the last coefficients as the finest detail, so only they may have the top degree. */
function ascendsInDegree(cell: Basis): boolean {
  const { size } = cell;
  if (cell === legendreCell(size)) return true;
  const { nodes, weights } = gaussLegendre(size);
  const [values, polynomials, tops, sizes] = [0, 1, 2, 3].map(() => new Float64Array(size));
  nodes.forEach((s, q) => {
    cell.evaluate(s, 0, values);
    legendreValues(s, 0, polynomials);
    for (let i = 0; i < size; i++) {
      tops[i] += weights[q] * values[i] * polynomials[size - 1];
      sizes[i] += weights[q] * Math.abs(values[i]);
    }
  });
  return tops.subarray(0, -1).every((top, i) => Math.abs(top) <= 1e-13 * sizes[i]);
}
