import { largestMagnitude } from "@dyadic/linalg";
import { relativeSize } from "../discrete/discretization.js";
import { largestAmong } from "../discrete/largest.js";
import { anchoredEnds, isRough } from "./details.js";
import type { Stage } from "./run.js";

/** A relative error, and the cells that cause it. */
interface Blame {
  readonly error: number;
  readonly cells: readonly number[];
}

/**
 * The error from what hides between a cell's edge and its first node, where both meshes are blind.
 * A smooth residual is about as large there as between the nodes, so only an excess counts.
 */
export function marginError(stage: Stage): Blame {
  const { discretization, state, inverse, units } = stage;
  const { space, system } = discretization;
  if (system.terms?.length) return seamError(stage);
  const { margins, size } = space.cell;
  const count = 4 * space.blocks;
  const inputs = new Float64Array(system.equations.inputs * count);
  const residuals = new Float64Array(system.equations.outputs * count);
  space.sample(state, margins, inputs);
  system.equations.values(inputs, residuals, count);

  const defect = new Float64Array(space.size);
  const cells: number[] = [];
  for (let equation = 0; equation < space.orders.length; equation++) {
    const loads = new Float64Array(space.blocks);
    for (let cell = 0; cell < space.blocks; cell++) {
      const at = equation * count + 4 * cell;
      const smooth = 16 * largestAmong(residuals, at + 1, at + 3);
      for (const side of [0, 1]) {
        const excess = Math.abs(residuals[at + 3 * side]) - smooth;
        const onEdge = inputs[4 * cell + 3 * side] === space.edges[cell + side];
        if (onEdge || !(excess > 0 && Number.isFinite(excess))) continue;
        // A singular end shows in the series, and its residual is no guide to its error.
        if (anchoredEnds(stage, cell)[side] && isRough(stage, cell)) continue;
        // The margin is about 0.4 of the first node's share of the cell.
        defect[cell * space.width + equation * size + side * (size - 1)] = 0.4 * excess;
        loads[cell] += excess * (space.edges[cell + 1] - space.edges[cell]);
      }
    }
    const heaviest = largestMagnitude(loads);
    loads.forEach((load, cell) => {
      if (load > heaviest / 16) cells.push(cell);
    });
  }
  if (cells.length === 0) return { error: 0, cells };
  const response = new Float64Array(space.size);
  // The collocation rows and the Galerkin rows differ by the test functions.
  inverse.apply(
    discretization.sampling.test ? toGalerkin(discretization, defect) : defect,
    response,
  );
  return { error: relativeSize(space.magnitudes(response), units), cells };
}

/**
 * The same where nonlocal terms make residuals costly. A kink in a margin shows as a jump of the
 * highest derivative at the edge, beyond what the two cells' last terms explain.
 */
function seamError(stage: Stage): Blame {
  const {
    discretization: { space },
    state,
    units,
  } = stage;
  const {
    edges,
    blocks,
    width,
    orders,
    cell: { size, start, end, basis },
  } = space;
  const [starts, ends, errors] = [0, 1, 2].map(() => new Float64Array(blocks));
  orders.forEach((order, unknown) => {
    space.values(state, start, unknown, order, starts);
    space.values(state, end, unknown, order, ends);
    const tail = (cell: number): number =>
      largestAmong(
        state,
        cell * width + (unknown + 1) * size - 2,
        cell * width + (unknown + 1) * size,
      );
    for (let cell = 0; cell + 1 < blocks; cell++) {
      if (anchoredEnds(stage, cell)[1]) continue;
      const excess = Math.abs(ends[cell] - starts[cell + 1]) - 30 * (tail(cell) + tail(cell + 1));
      const margin = basis.nodes[0] * (edges[cell + 2] - edges[cell]);
      const spread = order === 0 ? 1 : margin * (edges[blocks] - edges[0]) ** (order - 1);
      errors[cell] = Math.max(errors[cell], (excess * spread) / units[unknown]);
    }
  });
  const error = largestMagnitude(errors);
  return {
    error,
    cells: [...errors.keys()].flatMap((cell) =>
      errors[cell] > error / 16 ? [cell, cell + 1] : [],
    ),
  };
}

/** Values at the nodes as the coefficients that interpolate them, which an orthonormal cell tests. */
function toGalerkin({ space }: Stage["discretization"], defect: Float64Array): Float64Array {
  const { size, interpolation } = space.cell;
  const rows = new Float64Array(defect.length);
  for (let cell = 0; cell < space.blocks; cell++) {
    for (let equation = 0; equation < space.orders.length; equation++) {
      const at = cell * space.width + equation * size;
      interpolation?.apply(defect.subarray(at, at + size), rows.subarray(at, at + size));
    }
  }
  return rows;
}
