import type { DyadicMesh } from "@dyadic/piecewise";
import { tails } from "../adaptive/details.js";
import { type Rates, ratesInCell } from "../adaptive/rates.js";
import type { Stage } from "../adaptive/run.js";
import { toIterate } from "../discrete/patches.js";
import { largest } from "../discrete/trial-space.js";
import type { Pencil } from "./pencil.js";
import { drift, isSturmLiouville } from "./scales.js";
import type { Spectrum } from "./search.js";

// Rates times cell widths, in units of the number of functions on a cell; from experiment.
/** Up to this a wave, or a drift, has its eigenvalue right to several digits. */
const WAVE = 1;
/** Up to this a cell beside an end or a breakpoint shows a mode that clings to it. */
const LAYER = 2;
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
  const { pencil, jacobian, inverse } = shifted;
  const { space, discretization } = pencil;
  const all = new Float64Array(mesh.cells.length);
  let worst: { tail: number; stage?: Stage } = { tail: -1 };
  for (const { parts, im } of wanted) {
    // A conjugate mode has the same tails.
    if (im > 0 && wanted.some((other) => other.im === -im)) continue;
    const sizes = parts.map((part) => space.magnitudes(part));
    const own = sizes[0].map((_, i) => Math.max(...sizes.map((size) => size[i])));
    const amplitude = Math.max(...space.orders.map((_, i) => own[i] / shifted.units[i]));
    const units = own.map((size, i) => Math.max(size, FAINT * amplitude * shifted.units[i]));
    for (const state of parts) {
      const iterate = toIterate(space, state);
      const solved = { discretization, jacobian, inverse, start: state, stepNorm: 0 };
      const stage = { ...solved, mesh, state, iterate, units };
      const each = tails(stage);
      for (let cell = 0; cell < all.length; cell++) all[cell] = Math.max(all[cell], each[cell]);
      if (largest(each) > worst.tail) worst = { tail: largest(each), stage };
    }
  }
  return { tails: all, worst: largest(all), stage: worst.stage };
}

/**
 * A mesh that resolves the modes found can still be blind to others: a short wave where those are
 * small, or a mode that clings to a narrow well. This one has room for any mode whose eigenvalue
 * is within `radius` of `target`, judged from the rates of the equations themselves.
 */
export function roomForModes(
  pencil: Pencil,
  mesh: DyadicMesh,
  target: number,
  radius: number,
): DyadicMesh {
  const { space, system } = pencil;
  if (space.links === 0) return mesh;
  const values = radius === 0 ? [target] : [target, target - radius, target + radius];
  const matrices = values.map((value) => pencil.at(value));
  const drifts = isSturmLiouville(system);
  const limits = mesh.cells.map(({ root, left, right }, index) => {
    const ratesAt = (fraction: number): Rates[] =>
      matrices.map(({ coefficients }) => ratesInCell(space, coefficients, index, fraction));
    const inner = [0.2, 0.5, 0.8].map(ratesAt);
    const middle = Math.max(...inner[1].map((rates) => rates.radius));
    const edgeRate = (isRoot: boolean, fraction: number): number => {
      const outer = isRoot ? Math.max(...ratesAt(fraction).map((rates) => rates.radius)) : 0;
      // A rate that grows towards the edge is a singular point, and no layer.
      return outer < 5 * middle ? outer : 0;
    };
    // What the eigenvalue adds to a real rate, it could add to a frequency if it were complex.
    const waves = inner.flatMap((all) =>
      all.map((rates) => Math.max(rates.frequency, rates.radius - all[0].radius)),
    );
    if (drifts) waves.push(Math.abs(drift(matrices[0], space.blocks, index)));
    return {
      even: (WAVE * space.cell.size) / Math.max(...waves),
      left: (LAYER * space.cell.size) / edgeRate(left === mesh.roots[root], 0),
      right: (LAYER * space.cell.size) / edgeRate(right === mesh.roots[root + 1], 1),
    };
  });
  return mesh.refine(({ left, right, level }, origin) => {
    const [whole, limit, width] = [mesh.cells[origin], limits[origin], right - left];
    return (
      (width > limit.even && level < whole.level + 2) ||
      (left === whole.left && width > limit.left) ||
      (right === whole.right && width > limit.right)
    );
  });
}
