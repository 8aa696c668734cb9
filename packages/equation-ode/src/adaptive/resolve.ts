import type { Basis } from "@dyadic/core";
import { largestMagnitude } from "@dyadic/linalg";
import { hasInnerSingularity, influence, slopeTails, tails } from "./details.js";
import { Grading } from "./grading.js";
import { hasFastWaves, refineMarked, resolveWaves } from "./refinement.js";
import { type Breakdown, isBreakdown, type Run, type Seed, type Stage, type Task } from "./run.js";

export interface Goal {
  readonly cell: Basis;
  /** The largest relative tail that a cell may keep. */
  readonly threshold: number;
  /** The same for its derivative just below the highest, where that matters. */
  readonly slopeThreshold?: number;
  readonly maxCells: number;
  readonly maxIterations?: number;
}

export type Resolution =
  | { readonly resolved: true; readonly stage: Stage }
  /** The last stage that was solved, and the breakdown after it, if there was one. */
  | {
      readonly resolved: false;
      readonly stage?: Stage;
      readonly breakdown?: Breakdown;
      readonly isUnbounded?: boolean;
    };

/** Tails below this that do not fall under refinement are noise in the data. */
const PLATEAU = 1e-6;

/** A slope that is unresolved at this level is unbounded. */
const STEEPEST = 36;

/** Solves and refines until every cell's tail is below the threshold, or can fall no further. */
export function resolve(run: Run, task: Task, seed: Seed, goal: Goal): Resolution {
  const { cell, threshold, maxCells, maxIterations } = goal;
  const grading = new Grading(threshold);
  let next = seed;
  let stage: Stage | undefined;
  let retries = 0;
  let rounds = 0;
  let record = { tail: Number.POSITIVE_INFINITY, cells: 0 };
  for (;;) {
    // One solve of a linear system shows where to refine; the check on the halved mesh polishes it.
    const tolerance = task.system.linear && next.iterate === undefined ? 2 : threshold / 100;
    const result = run.solveOnMesh(task, cell, next, tolerance, maxIterations);
    if (isBreakdown(result)) {
      // A particular mesh can be singular by accident.
      if (task.system.linear && result.reason === "singular" && retries++ < 2) {
        next = { ...next, mesh: next.mesh.bisect() };
        continue;
      }
      return { resolved: false, stage, breakdown: result };
    }
    stage = result;
    const sizes = tails(stage);
    const tail = largestMagnitude(sizes);
    const slopes = goal.slopeThreshold === undefined ? undefined : slopeTails(stage);
    const leaps = grading.leaps(stage, sizes);
    if (grading.isUnbounded) return { resolved: false, stage, isUnbounded: true };
    const marked: number[] = [];
    for (let index = 0; index < sizes.length; index++) {
      const hidden = sizes[index] <= threshold && hasInnerSingularity(stage, index);
      const steep =
        slopes !== undefined &&
        slopes[index] > (goal.slopeThreshold ?? 0) &&
        stage.mesh.cells[index].level < STEEPEST;
      if (
        steep ||
        leaps.has(index) ||
        (hidden ? influence(stage, index) : sizes[index]) > threshold
      )
        marked.push(index);
    }
    if (tail < record.tail / 2) record = { tail, cells: sizes.length };
    const stalled = tail < PLATEAU && sizes.length > 6 * record.cells + 100;
    // Unresolved waves pile up in a few cells at a time, so tails would lead there only slowly.
    const isWavy =
      task.system.linear && ++rounds > 4 && tail > 1e-3 && hasFastWaves(stage, sizes.indexOf(tail));
    const waves = isWavy ? resolveWaves(stage, maxCells) : undefined;
    if (waves === stage.mesh) return { resolved: false, stage };
    const leap = (index: number): number => leaps.get(index) ?? 0;
    const mesh = waves ?? (stalled ? stage.mesh : refineMarked(stage, marked, { leap }));
    if (mesh === stage.mesh) return { resolved: true, stage };
    if (mesh.cells.length > maxCells) return { resolved: false, stage };
    // A linear system needs no start, and one that is polluted would only cost digits.
    next = { mesh, iterate: task.system.linear && tail > PLATEAU ? undefined : stage.iterate };
  }
}
