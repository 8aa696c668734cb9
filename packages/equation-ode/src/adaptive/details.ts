import { largest } from "../discrete/trial-space.js";
import { ratesInCell } from "./rates.js";
import type { Stage } from "./run.js";

/** The last two terms of the unknowns' series on each cell, relative to the unknowns. */
export function tails({ iterate, units, mesh }: Stage): Float64Array {
  const sizes = new Float64Array(mesh.cells.length);
  iterate.patches.forEach(({ axes: [{ terms }], coefficients }, unknown) => {
    for (let cell = 0; cell < sizes.length; cell++) {
      const end = (cell + 1) * terms;
      sizes[cell] = Math.max(sizes[cell], largest(coefficients, end - 2, end) / units[unknown]);
    }
  });
  return sizes;
}

/** The series of a highest derivative that decays less than this has a singularity nearby. */
const SLOW_DECAY = 3e-4;

export function isRough({ state, discretization: { space } }: Stage, cell: number): boolean {
  const { size } = space.cell;
  return space.orders.some((_, unknown) => {
    const end = cell * space.width + (unknown + 1) * size;
    return largest(state, end - 2, end) > SLOW_DECAY * largest(state, end - size, end);
  });
}

/**
 * The error that a cell may cause elsewhere. What it gets wrong in the highest derivative leaves
 * the cell as an error in the next lower one, which grows until the equation's own modes damp it.
 */
export function influence(
  { state, discretization: { space }, jacobian, units }: Stage,
  cell: number,
): number {
  const { edges, orders } = space;
  const { size } = space.cell;
  const step = (edges[cell + 1] - edges[cell]) / (2 * size);
  let reach = edges[space.blocks] - edges[0];
  if (Math.max(...orders) > 1) {
    const { radius } = ratesInCell(space, jacobian.coefficients, cell, 0.5);
    reach = Math.max(step, Math.min(reach, 1 / radius));
  }
  let most = 0;
  orders.forEach((order, unknown) => {
    const end = cell * space.width + (unknown + 1) * size;
    const spread = order === 0 ? 1 : step * reach ** (order - 1);
    most = Math.max(most, (largest(state, end - 2, end) * spread) / units[unknown]);
  });
  return most;
}

/** Whether each end of a cell is an end of the interval or a breakpoint. */
export function anchoredEnds({ mesh }: Stage, cell: number): [left: boolean, right: boolean] {
  const { root, left, right } = mesh.cells[cell];
  return [left === mesh.roots[root], right === mesh.roots[root + 1]];
}

/** Whether a cell has a singularity that no breakpoint foretold, such as a kink in `abs(u)`. */
export function hasInnerSingularity(stage: Stage, cell: number): boolean {
  return isRough(stage, cell) && !anchoredEnds(stage, cell).includes(true);
}
