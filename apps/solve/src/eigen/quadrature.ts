import { type BasisFamily, InputError } from "@dyadic/core";
import { contains, type Expr, subtract, transform, unknown } from "@dyadic/expression";
import { polynomialCell } from "@dyadic/piecewise";
import { type Draft, jetLeaf } from "../one-variable/draft.js";

const FEWEST_POINTS = 6;
export const MOST_POINTS = 512;

/**
 * Differential quadrature (Bellman and Casti, 1971) in integrated form: one polynomial, collocated
 * at the inner points of `size` Chebyshev-Lobatto points. No differentiation matrices are
 * multiplied, so no digits are lost as the size grows.
 */
export const quadratureFamily: BasisFamily = {
  name: "chebyshev",
  summary: "Differential quadrature: one polynomial, collocated at Chebyshev-Lobatto points",
  create({ interval, size, order }) {
    if (order !== undefined || size < FEWEST_POINTS || size > MOST_POINTS) {
      const message = `Differential quadrature takes a size from ${FEWEST_POINTS} to ${MOST_POINTS}, and no order.`;
      throw new InputError("bad-value", message, { path: ["method"] });
    }
    const count = size - 2;
    const nodes = Float64Array.from(
      { length: count },
      (_, i) => Math.sin((Math.PI * (i + 1)) / (2 * (size - 1))) ** 2,
    );
    const series = Array.from({ length: count }, (_, n) =>
      new Float64Array(count).fill(1, n, n + 1),
    );
    const cell = polynomialCell(series, nodes);
    const length = interval[1] - interval[0];
    return {
      size: count,
      degree: count - 1,
      edges: Float64Array.from(interval),
      nodes: nodes.map((s) => interval[0] + length * s),
      evaluate(x, derivative, out) {
        cell.evaluate((x - interval[0]) / length, derivative, out);
        for (let i = 0; i < count; i++) out[i] /= length ** derivative;
      },
    };
  },
  roundSize: (size) => Math.max(FEWEST_POINTS, Math.ceil(size)),
  accuracy: () => 12,
};

/**
 * Where the conditions hold only even derivatives, as at pinned ends, Jena, Chakraverty and Malikan
 * (2021) build them into each power of the second-derivative matrix. That is the same as making
 * each even derivative an unknown of its own. At other ends their matrices give false eigenvalues,
 * so there the equation is left whole.
 */
export function inEvenDerivatives(draft: Draft): Draft {
  const { unknowns, orders, conditions, interfaces, regularity } = draft;
  const isOdd = (node: Expr): boolean => node.kind === "unknown" && node.derivative[0] % 2 === 1;
  const splits =
    unknowns.length === 1 &&
    orders[0] > 2 &&
    orders[0] % 2 === 0 &&
    interfaces.length + regularity.length === 0 &&
    !conditions.some(({ residual }) => contains(residual, isOdd));
  if (!splits) return draft;
  const names = Array.from({ length: orders[0] / 2 }, (_, j) =>
    j === 0 ? unknowns[0] : `#even${j}`,
  );
  const frame = { ...draft, unknowns: names, orders: names.map(() => 2) };
  const split = (expr: Expr): Expr =>
    transform(expr, (node) => {
      if (node.kind !== "unknown") return undefined;
      const index = Math.min(node.derivative[0] >> 1, names.length - 1);
      return unknown(names[index], [node.derivative[0] - 2 * index], node.at);
    });
  const links = names
    .slice(1)
    .map((_, j) =>
      subtract(
        jetLeaf(frame, { unknown: j, derivative: 2 }),
        jetLeaf(frame, { unknown: j + 1, derivative: 0 }),
      ),
    );
  return {
    ...frame,
    equations: [...links, ...draft.equations.map(split)],
    conditions: conditions.map((own) => ({ ...own, residual: split(own.residual) })),
  };
}
