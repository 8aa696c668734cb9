import type { Basis } from "@dyadic/core";
import { gaussLegendre } from "@dyadic/quadrature";
import { integrateSeries, legendreValues } from "./legendre.js";

/** The basis on [0, 1] whose functions have these Legendre series, all of one length. */
export function polynomialCell(series: readonly Float64Array[], nodes: Float64Array): Basis {
  const integrals = [series];
  const polynomials = [new Float64Array(series[0].length)];
  return {
    size: series.length,
    edges: Float64Array.of(0, 1),
    nodes,
    degree: series[0].length - 1,
    evaluate(s, derivative, out) {
      const times = Math.max(0, -derivative);
      while (integrals.length <= times) {
        const next = integrals[integrals.length - 1].map((terms) => integrateSeries(terms));
        integrals.push(next);
        polynomials.push(new Float64Array(next[0].length));
      }
      const values = polynomials[times];
      legendreValues(s, Math.max(0, derivative), values);
      for (let i = 0; i < series.length; i++) {
        const terms = integrals[times][i];
        let sum = 0;
        for (let n = terms.length - 1; n >= 0; n--) sum += terms[n] * values[n];
        out[i] = sum;
      }
    },
  };
}

const cells = new Map<number, Basis>();

/** The first `order` Legendre polynomials, orthonormal on [0, 1], with Gauss's nodes. */
export function legendreCell(order: number): Basis {
  let cell = cells.get(order);
  if (cell === undefined) {
    const { nodes } = gaussLegendre(order);
    const series = Array.from({ length: order }, (_, n) => {
      const terms = new Float64Array(order);
      terms[n] = Math.sqrt(2 * n + 1);
      return terms;
    });
    cell = polynomialCell(series, nodes);
    cells.set(order, cell);
  }
  return cell;
}
