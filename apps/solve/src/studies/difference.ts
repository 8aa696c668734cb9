import type { Feature } from "@dyadic/core";
import { meshEdges } from "../solution/evaluator.js";
import type { Solution } from "../solution/solution.js";
import { distances } from "../uniform/distance.js";
import type { GridSolution } from "../uniform/ladder.js";

const LEAST_CELLS = 128;

function onGrid(solution: Solution): GridSolution {
  const modes = solution.eigenvalues.map((value) => ({
    eigenvalue: typeof value === "number" ? { re: value, im: 0 } : value,
    fields: [],
  }));
  return {
    size: solution.size,
    iterations: solution.iterations,
    fields: solution.unknowns.map((name) => solution.field(name)),
    scalars: Object.values(solution.scalars),
    modes: modes.length > 0 ? modes : undefined,
  };
}

/** The cells of a mesh, narrowest first: an adaptive solver puts them where a layer is. */
function cellsOf(edges: readonly number[]): Feature[] {
  return edges
    .slice(1)
    .map((right, i) => ({ at: (edges[i] + right) / 2, width: (right - edges[i]) / 3 }))
    .sort((a, b) => a.width - b.width);
}

/** How far a solution is from a better one of the same problem, on the scale of `errorEstimate`. */
export function difference(solution: Solution, reference: Solution): number {
  const [coarse, fine] = [solution, reference].map(onGrid);
  const axes = reference.domain.map((_, axis) => axis);
  const region = {
    intervals: reference.domain.map(({ interval }) => interval),
    features: axes.map((axis) => cellsOf(meshEdges(fine.fields, axis))),
    cells: axes.map((axis) => Math.max(LEAST_CELLS, meshEdges(coarse.fields, axis).length)),
  };
  return Math.max(...distances(fine, coarse, region));
}
