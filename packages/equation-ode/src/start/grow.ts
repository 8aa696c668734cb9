import type { Patch } from "@dyadic/core";
import { canHalve, DyadicMesh, halves } from "@dyadic/piecewise";
import { tails } from "../adaptive/details.js";
import type { Goal } from "../adaptive/resolve.js";
import { isBreakdown, type Run, type Seed, type Stage } from "../adaptive/run.js";
import type { OdeSystem } from "../system.js";
import type { Arrival } from "./continuation.js";
import type { Clues } from "./search.js";

const THRESHOLD = 1e-5;
const MAX_CELLS = 400;

/**
 * Marches an equation with memory. Each step adds one cell and solves on all the cells so far, in
 * which only the new one has a residual.
 */
export function growInterval(
  run: Run,
  system: OdeSystem,
  seed: Seed,
  goal: Goal,
  clues: Clues,
): Arrival {
  const [start, end] = system.interval;
  if (!system.readings.every((reading) => reading.kind === "point" && reading.at === start))
    return {};
  if (system.interfaces?.length) return {};
  const pending = [...seed.mesh.cells].reverse();
  let done: Stage | undefined;
  for (let cell = pending.pop(); cell !== undefined && !run.stopped; cell = pending.pop()) {
    run.fraction = (cell.left - start) / (end - start);
    const roots = [...seed.mesh.roots.slice(0, cell.root + 1), cell.right];
    const mesh = new DyadicMesh(roots, [...(done?.mesh.cells ?? []), cell]);
    const iterate = done
      ? { ...done.iterate, patches: done.iterate.patches.map((patch) => extend(patch, mesh.edges)) }
      : seed.iterate;
    const stage = run.solveOnMesh({ system }, goal.cell, { mesh, iterate }, THRESHOLD / 100, 10);
    // A singular start is resolved later, beside the size of the whole solution.
    const allowed = done === undefined && cell.level > 12 ? 0.1 : THRESHOLD;
    if (!isBreakdown(stage) && tails(stage)[mesh.cells.length - 1] <= allowed) {
      done = stage;
      if (mesh.cells.length > MAX_CELLS) return {};
    } else if (canHalve(cell) && cell.level < 36) {
      pending.push(...halves(cell).reverse());
    } else {
      if (done !== undefined) Object.assign(clues, { stuckAt: cell.left, partial: done });
      return {};
    }
  }
  return done && pending.length === 0 && !run.stopped ? { seed: done } : {};
}

/** The patch with one more cell, on which it keeps its last value. */
function extend({ axes: [{ terms }], coefficients }: Patch, edges: Float64Array): Patch {
  const longer = new Float64Array(coefficients.length + terms);
  longer.set(coefficients);
  longer[coefficients.length] = coefficients.subarray(-terms).reduce((total, term) => total + term);
  return { axes: [{ edges, terms }], coefficients: longer };
}
