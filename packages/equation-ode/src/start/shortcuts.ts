import { legendreCell } from "@dyadic/piecewise";
import { type Goal, resolve } from "../adaptive/resolve.js";
import { isBreakdown, type Run, type Seed } from "../adaptive/run.js";
import type { OdeSystem } from "../system.js";
import { type Arrival, roughGoal } from "./continuation.js";
import { withPinnedScalars } from "./deformations.js";

/** Few functions leave no room for the wiggles that take an iterate out of an equation's domain. */
export function atLowOrder(run: Run, system: OdeSystem, seed: Seed): Arrival {
  let { iterate } = seed;
  for (const order of [2, 4, 7]) {
    const stage = run.solveOnMesh(
      { system },
      legendreCell(order),
      { mesh: seed.mesh, iterate },
      1e-12,
    );
    if (isBreakdown(stage)) return {};
    iterate = stage.iterate;
  }
  return { seed: { mesh: seed.mesh, iterate } };
}

/** Which conditions might be the ones that fix the scalars, the last in the list first. */
export function surplusConditions({ scalars, auxiliaries = 0, conditions }: OdeSystem): number[][] {
  const count = scalars.length - auxiliaries;
  const stated = conditions.outputs - auxiliaries;
  const choices = count === 0 ? 0 : Math.min(4, stated - count + 1);
  return Array.from({ length: choices }, (_, back) =>
    Array.from({ length: count }, (_, i) => stated - count - back + i),
  );
}

/** Gives the unknowns the shape that the scalars' guesses imply, without the `dropped` conditions. */
export function atGuessedScalars(
  run: Run,
  system: OdeSystem,
  seed: Seed,
  dropped: readonly number[],
  goal: Goal,
): Arrival {
  const task = { system: withPinnedScalars(system, dropped) };
  const maxCells = seed.mesh.cells.length + 100;
  const result = resolve(run, task, seed, { ...roughGoal(goal), maxCells, maxIterations: 25 });
  return result.resolved ? { seed: result.stage } : {};
}
