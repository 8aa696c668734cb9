import { InputError } from "@dyadic/core";
import { requireOrder } from "@dyadic/piecewise";
import type { Variable } from "../problem.js";
import type { Mesh } from "../space/axis-space.js";
import { rootsOf } from "./meshes.js";

const DEFAULT_ORDER = 17;
export const MOST_ORDER = 41;

/** A mesh with `size` functions along each variable, and at most `order` of them on a cell. */
export function meshOfSize(
  variables: readonly Variable[],
  m: number,
  size: number,
  order = DEFAULT_ORDER,
): Mesh {
  requireOrder("legendre", order, 2 * m + 1, MOST_ORDER);
  return variables.map((variable) => {
    const roots = rootsOf(variable);
    const ends = variable.periodic ? 0 : m;
    const least = (roots.length - 1) * (m + 1) + ends;
    if (!Number.isInteger(size) || size < least) {
      const message = `The size is a whole number from ${least} up here, not ${size}.`;
      throw new InputError("bad-value", message, { path: ["method", "size"] });
    }
    const shared = size - ends;
    const wanted = Math.min(Math.ceil(shared / (order - m)), Math.floor(shared / (m + 1)));
    const counts = roots.slice(1).map(() => 1);
    for (let cells = counts.length; cells < wanted; cells++) {
      const widths = counts.map((count, root) => (roots[root + 1] - roots[root]) / count);
      counts[widths.indexOf(Math.max(...widths))]++;
    }
    const edges = counts.flatMap((count, root) =>
      Array.from(
        { length: count },
        (_, k) => roots[root] + ((roots[root + 1] - roots[root]) * k) / count,
      ),
    );
    const degrees = edges.map((_, cell) => Math.floor((shared + cell) / edges.length) + m - 1);
    return { edges: [...edges, variable.interval[1]], degrees };
  });
}
