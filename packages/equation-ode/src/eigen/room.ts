import type { DyadicMesh } from "@dyadic/piecewise";
import { type Rates, ratesInCell } from "../adaptive/rates.js";
import type { Pencil } from "./pencil.js";
import { drift, isSturmLiouville } from "./scales.js";

// Rates times cell widths, in units of the number of functions on a cell; from experiment.
/** Up to this a wave, or a drift, has its eigenvalue right to several digits. */
const WAVE = 1;
/** Up to this a cell shows a mode that clings to its edge, or to a well inside it. */
const LAYER = 2;
/** A rate that varies this much over a stiff cell could fall to zero between two points. */
const VARIES = 2.5;
/** A rate that is this much larger at an edge than in the middle marks a singular point. */
const SINGULAR = 5;

/** The eigenvalues within `radius` of `target`, and whether any is known to be complex. */
export interface Window {
  readonly target: number;
  readonly radius: number;
  readonly isComplex: boolean;
}

/**
 * A mesh that resolves the modes found can still be blind to others: a short wave where those are
 * small, or a mode in a narrow well. This is a step towards a mesh with room for any mode whose
 * eigenvalue is in the window, judged from the rates of the equations themselves.
 */
export function roomForModes(
  pencil: Pencil,
  mesh: DyadicMesh,
  { target, radius, isComplex }: Window,
): DyadicMesh {
  const { space, system } = pencil;
  if (space.links === 0) return mesh;
  const { size } = space.cell;
  const values = radius === 0 ? [target] : [target - radius, target + radius];
  if (isComplex) values.unshift(target);
  const frozen = values.map((value) => pencil.coefficientsAt(value));
  const drifts = isSturmLiouville(system);
  const limits = mesh.cells.map(({ root, left, right }, index) => {
    const ratesAt = (fraction: number): Rates[] =>
      frozen.map((coefficients) => ratesInCell(space, coefficients, index, fraction));
    const fastest = (all: readonly Rates[]): number => Math.max(...all.map((own) => own.radius));
    const inner = [0.2, 0.5, 0.8].map(ratesAt);
    // What the eigenvalue adds to a real rate, it could add to a frequency if it were complex.
    const waves = inner.flatMap((all) =>
      all.map((rates) => Math.max(rates.frequency, isComplex ? rates.radius - all[0].radius : 0)),
    );
    if (drifts) waves.push(Math.abs(drift(frozen[0], space.blocks, index)));
    const even = (WAVE * size) / Math.max(...waves);
    const limit = { even, left: Number.POSITIVE_INFINITY, right: Number.POSITIVE_INFINITY };
    if (Math.max(...inner.map(fastest)) * (right - left) < LAYER * size) return limit;

    const profile = Array.from({ length: size }, (_, q) => ratesAt(q / (size - 1)));
    const [first, last, middle] = [profile[0], profile[size - 1], inner[1]].map(fastest);
    const [atLeft, atRight] = [left === mesh.roots[root], right === mesh.roots[root + 1]];
    if (atLeft && first < SINGULAR * middle) limit.left = (LAYER * size) / first;
    if (atRight && last < SINGULAR * middle) limit.right = (LAYER * size) / last;
    const hidesWell = values.some((_, k) => {
      const radii = profile.map((all) => all[k].radius);
      const falls = radii.every((rate, q) => q === 0 || rate <= radii[q - 1]);
      const rises = radii.every((rate, q) => q === 0 || rate >= radii[q - 1]);
      const isPole =
        (atLeft && falls && first >= SINGULAR * middle) ||
        (atRight && rises && last >= SINGULAR * middle);
      return !isPole && Math.max(...radii) > VARIES * Math.min(...radii);
    });
    if (hidesWell) limit.even = Math.min(even, 0.75 * (right - left));
    return limit;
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
