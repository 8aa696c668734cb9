import type { Basis } from "@dyadic/core";
import { type OperationalMatrices, operationalMatrices as underRule } from "@dyadic/piecewise";
import { gaussChebyshev, type Rule } from "@dyadic/quadrature";

/** The wavelets' weight, `1 / sqrt(1 - (2s - 1) ** 2)`, is half that of the standard rule. */
function chebyshevRule(count: number): Rule {
  const { nodes, weights } = gaussChebyshev(count);
  return { nodes, weights: weights.map((weight) => weight / 2) };
}

/** Operational matrices and expansions under the Chebyshev weight of each cell. */
export function operationalMatrices(basis: Basis): OperationalMatrices {
  return underRule(basis, chebyshevRule);
}
