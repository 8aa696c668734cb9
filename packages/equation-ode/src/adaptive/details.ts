import { largestAmong } from "../discrete/largest.js";
import { ratesInCell } from "./rates.js";
import type { Stage } from "./run.js";

/** The last two terms of the unknowns' series on each cell, relative to the unknowns. */
export function tails({ iterate, units, mesh }: Stage): Float64Array {
  const sizes = new Float64Array(mesh.cells.length);
  iterate.patches.forEach(({ axes: [{ terms }], coefficients }, unknown) => {
    for (let cell = 0; cell < sizes.length; cell++) {
      const end = (cell + 1) * terms;
      sizes[cell] = Math.max(
        sizes[cell],
        largestAmong(coefficients, end - 2, end) / units[unknown],
      );
    }
  });
  return sizes;
}

/**
 * Whether a highest derivative's series decays as slowly as it does near a singularity. Its second
 * half is judged alone too, since a large smooth part can mask a weak singular one.
 */
export function isRough({ state, discretization: { space } }: Stage, cell: number): boolean {
  const { size } = space.cell;
  for (let unknown = 0; unknown < space.orders.length; unknown++) {
    const end = cell * space.width + (unknown + 1) * size;
    const tail = largestAmong(state, end - 2, end);
    const whole = largestAmong(state, end - size, end);
    const secondHalf = largestAmong(state, end - (size >> 1) - 1, end);
    if (tail > 3e-4 * whole || (tail > 0.03 * secondHalf && tail > 1e-13 * whole)) return true;
  }
  return false;
}

/**
 * The last terms, on each cell, of the derivatives just below the highest, relative to those. A
 * corner is invisible in the unknown long before it stops mattering to a nonlinear term.
 */
export function slopeTails({ state, discretization: { space }, units }: Stage): Float64Array {
  const { edges, blocks, width, orders, constants } = space;
  const { size } = space.cell;
  const sizes = new Float64Array(blocks);
  orders.forEach((order, unknown) => {
    if (order < 2) return;
    let unit = units[unknown] / (edges[blocks] - edges[0]) ** (order - 1);
    for (let cell = 0; cell < blocks; cell++) {
      unit = Math.max(unit, Math.abs(state[cell * width + constants[unknown] + order - 1]));
    }
    for (let cell = 0; cell < blocks; cell++) {
      const end = cell * width + (unknown + 1) * size;
      const step = (edges[cell + 1] - edges[cell]) / (2 * size);
      sizes[cell] = Math.max(sizes[cell], (largestAmong(state, end - 2, end) * step) / unit);
    }
  });
  return sizes;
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
    most = Math.max(most, (largestAmong(state, end - 2, end) * spread) / units[unknown]);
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
