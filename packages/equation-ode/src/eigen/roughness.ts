import { largestMagnitude } from "@dyadic/linalg";
import type { DyadicMesh } from "@dyadic/piecewise";
import { tails } from "../adaptive/details.js";
import type { Stage } from "../adaptive/run.js";
import type { Spectrum } from "./search.js";
import { asSolution, magnitudesOf } from "./shifted.js";

/** An unknown this much below its usual share of a mode may be only rounding. */
const FAINT = 1e-3;

export interface Roughness {
  /** On each cell, the largest relative tail of any mode. */
  readonly tails: Float64Array;
  readonly worst: number;
  /** The mode that has the worst, in the form that refinement takes. */
  readonly stage?: Stage;
}

export function roughnessOf({ shifted, wanted }: Spectrum, mesh: DyadicMesh): Roughness {
  const all = new Float64Array(mesh.cells.length);
  let worst: { tail: number; stage?: Stage } = { tail: -1 };
  for (const pair of wanted) {
    // A conjugate mode has the same tails.
    if (pair.im > 0 && wanted.some((other) => other.im === -pair.im)) continue;
    const own = magnitudesOf(shifted.pencil, pair);
    const amplitude = Math.max(...own.map((size, i) => size / shifted.units[i]));
    const units = own.map((size, i) => Math.max(size, FAINT * amplitude * shifted.units[i]));
    for (const state of pair.parts) {
      const stage = { ...asSolution(shifted, state), mesh, units };
      const each = tails(stage);
      for (let cell = 0; cell < all.length; cell++) all[cell] = Math.max(all[cell], each[cell]);
      if (largestMagnitude(each) > worst.tail) worst = { tail: largestMagnitude(each), stage };
    }
  }
  return { tails: all, worst: largestMagnitude(all), stage: worst.stage };
}
