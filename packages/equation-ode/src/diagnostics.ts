import { type Basis, isCellwise } from "@dyadic/core";
import type { Matrix } from "@dyadic/linalg";
import type { DiscreteSolution } from "./adaptive/run.js";

/**
 * The Jacobian as the literature forms it. Its columns are the coefficients in `basis` of each
 * unknown, the constants of integration at the interval's start, and the scalars. Its rows are the
 * equations and then the conditions, unscaled.
 */
export function matrixInBasis(
  { discretization: { space, system }, jacobian }: DiscreteSolution,
  basis: Basis,
): Matrix {
  if (!isCellwise(basis) || system.interfaces?.length) return jacobian.toDense();
  const { blocks, width, links, parameters, orders, cell } = space;
  const expansions = space.coefficients;
  const size = expansions + links + parameters;
  const data = new Float64Array(size * size);
  const state = new Float64Array(space.size);
  const image = new Float64Array(space.size);
  for (let column = 0; column < size; column++) {
    state.fill(0);
    if (column < expansions) {
      const index = column % basis.size;
      const first = ((column - index) / basis.size) * cell.size;
      basis.toCells(new Float64Array(basis.size).fill(1, index, index + 1)).forEach((value, i) => {
        state[Math.floor(i / cell.size) * width + first + (i % cell.size)] = value;
      });
    } else {
      const rest = column - expansions - links;
      state[rest < 0 ? width + rest : blocks * width + rest] = 1;
    }
    for (let c = 0; c + 1 < blocks; c++) {
      for (const { unknown, derivative } of space.jet) {
        const next = (c + 1) * width + space.constants[unknown] + derivative;
        if (derivative < orders[unknown])
          space.values(state, cell.end, unknown, derivative, state, next, c, c + 1);
      }
    }
    jacobian.apply(state, image);
    const own = width - links;
    for (let row = 0; row < size; row++) {
      const from =
        row < expansions ? Math.floor(row / own) * width + (row % own) : space.size - size + row;
      data[row * size + column] = image[from];
    }
  }
  return { rows: size, columns: size, data };
}

/** How large the terms of each equation and each condition are, before they cancel. */
export function termSizes({
  discretization: { space },
  jacobian,
  state,
  units,
}: DiscreteSolution): { equations: number[]; conditions: number[] } {
  const { edges, blocks, width, cell } = space;
  const terms = new Float64Array(space.size);
  jacobian.applyAbsolute(state, terms);
  const equations = space.orders.map((_, equation) => {
    let mean = 0;
    for (let c = 0; c < blocks; c++) {
      const share = (edges[c + 1] - edges[c]) / (edges[blocks] - edges[0]) / cell.size;
      for (let i = 0; i < cell.size; i++)
        mean += share * terms[c * width + equation * cell.size + i];
    }
    return mean;
  });
  // A condition such as u(0) = 0 has no term of any size at the solution itself.
  jacobian.applyAbsolute(space.entrySizes(units), terms);
  return {
    equations,
    conditions: [...terms.subarray(space.size - space.links - space.parameters)],
  };
}
