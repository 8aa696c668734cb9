import { largestMagnitude } from "@dyadic/linalg";
import { canHalve, type DyadicMesh } from "@dyadic/piecewise";
import { initialPoint } from "../system.js";
import { influence, tails } from "./details.js";
import { mergeCells, refineMarked, resolveWaves } from "./refinement.js";
import { type Goal, resolve } from "./resolve.js";
import { isBreakdown, type Run, type Stage } from "./run.js";
import { hasIdleCondition } from "./singular-ends.js";
import { isSingular, verify } from "./verify.js";

export type Ending =
  | "converged"
  | "singular"
  | "rounding"
  | "stalled"
  | "crowded"
  | "unbounded"
  | "too-large"
  | "breakdown"
  | "stopped";

/** The best solution found, its estimated error, and why the search ended. */
export interface Candidate {
  readonly stage: Stage;
  readonly estimate: number;
  readonly ending: Ending;
}

/** Checks that gain little before the search gives up. */
const PATIENCE = 4;
const MAX_WAVE_CELLS = 4096;

/** Checks a resolved solution on the halved mesh, and refines until the check is within tolerance. */
export function confirm(run: Run, resolved: Stage, goal: Goal, tolerance: number): Candidate {
  const task = { system: resolved.discretization.system };
  let coarse = tidy(run, resolved, goal);
  let best = { stage: coarse, estimate: Number.POSITIVE_INFINITY };
  const end = (ending: Ending): Candidate => ({
    ...best,
    ending: run.stopped ? "stopped" : ending,
  });
  for (let stalls = 0; ; ) {
    run.activity = "checking";
    const seed = { mesh: coarse.mesh.bisect(), iterate: coarse.iterate };
    const fine = run.solveOnMesh(task, goal.cell, seed, tolerance / 100);
    if (isBreakdown(fine)) return end(fine.reason === "singular" ? "singular" : "breakdown");
    if (isSingular(fine)) {
      return Number.isFinite(best.estimate) ? end("rounding") : { ...best, ending: "singular" };
    }
    const { estimate, rounding, suspects } = verify(coarse, fine, tolerance);
    stalls = estimate < 0.7 * best.estimate ? 0 : stalls + 1;
    // A later estimate that is larger by more than rounding has seen something new.
    if (estimate <= best.estimate || estimate > 30 * rounding) best = { stage: fine, estimate };
    run.errorEstimate = best.estimate;
    if (estimate <= tolerance) {
      return hasIdleCondition(coarse, fine)
        ? { stage: fine, estimate: Number.POSITIVE_INFINITY, ending: "singular" }
        : end("converged");
    }
    const noisy = estimate < 30 * rounding;
    if (noisy && (rounding > 3 * tolerance || stalls >= 2)) return end("rounding");
    if (stalls >= PATIENCE) return end(noisy ? "rounding" : "stalled");
    if (isCrowded(coarse, tolerance)) return end("crowded");

    run.activity = "refining";
    const mesh = refineWorst(coarse, suspects, stalls, estimate / tolerance);
    if (mesh === coarse.mesh) return end("stalled");
    if (mesh.cells.length > goal.maxCells) return end("too-large");
    const next = resolve(run, task, { mesh, iterate: fine.iterate }, goal);
    if (!next.resolved) return end(next.breakdown ? "breakdown" : "too-large");
    coarse = next.stage;
  }
}

/** Whether a cell that floating-point numbers cannot divide would alone miss the tolerance. */
function isCrowded(stage: Stage, tolerance: number): boolean {
  const sizes = tails(stage);
  return stage.mesh.cells.some((cell, index) => !canHalve(cell) && sizes[index] > tolerance);
}

/** Drops the cells that the search left behind, and adds those that a resonance would need. */
function tidy(run: Run, stage: Stage, goal: Goal): Stage {
  const task = { system: stage.discretization.system };
  // An initial value problem cannot resonate, and its small early values need their cells.
  if (initialPoint(task.system) !== undefined) return stage;
  const resolveOn = (mesh: DyadicMesh, from: Stage): Stage => {
    if (mesh === from.mesh) return from;
    const result = resolve(run, task, { mesh, iterate: from.iterate }, goal);
    return result.resolved ? result.stage : from;
  };
  const { length } = stage.mesh.cells;
  const merged = length > 64 ? mergeCells(stage, goal.threshold) : stage.mesh;
  const lean = merged.cells.length < 0.6 * length ? resolveOn(merged, stage) : stage;
  return resolveOn(resolveWaves(lean, Math.min(goal.maxCells, MAX_WAVE_CELLS)), lean);
}

/** Divides the cells with the most influence, and more of them for each check that stalled. */
function refineWorst(
  stage: Stage,
  suspects: readonly number[],
  stalls: number,
  excess: number,
): DyadicMesh {
  if (suspects.length > 0 && stalls === 0) return refineMarked(stage, suspects);
  const influences = Float64Array.from(stage.mesh.cells, (_, cell) => influence(stage, cell));
  const least = stalls >= PATIENCE - 1 ? 0 : largestMagnitude(influences) / 100 ** (1 + 2 * stalls);
  const marked = [...influences.keys()].filter(
    (cell) => influences[cell] >= least || suspects.includes(cell),
  );
  // At a singular end a halving may gain as little as a fraction of a bit.
  const leap = Math.min(16, Math.ceil(2 * Math.log2(excess)) + 2);
  return refineMarked(stage, marked, { leap: () => leap, all: stalls >= 2 });
}
