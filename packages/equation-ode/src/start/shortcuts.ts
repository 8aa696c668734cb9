import { legendreCell } from "@dyadic/piecewise";
import { isBreakdown, type Run, type Seed } from "../adaptive/run.js";
import type { OdeSystem } from "../system.js";
import type { Arrival } from "./continuation.js";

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
