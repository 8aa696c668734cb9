import { canHalve, type DyadicMesh, hidesFeature } from "@dyadic/piecewise";
import { toIterate, toState } from "../discrete/patches.js";
import { SeriesCursor } from "../discrete/series-cursor.js";
import { TrialSpace } from "../discrete/trial-space.js";
import { anchoredEnds, isRough, tails } from "./details.js";
import { type Rates, ratesInCell } from "./rates.js";
import type { Stage } from "./run.js";

// Rates times cell widths, in units of the number of functions on a cell; from experiment.
/** Beyond this a cell hands a fast mode on almost undamped. */
const STIFF = 3;
/** The width at which the first cell of a layer comes close to resolving it. */
const LAYER = 0.4;
/** Up to this the phase of an oscillation is right to rounding, once the cell is halved. */
const WAVE = 0.85;

/** How many times to halve a cell towards its left end, towards its right end, and throughout. */
interface Division {
  left: number;
  right: number;
  even: number;
}

export interface Urgency {
  /** The least number of halvings of a cell towards its singular end. */
  readonly leap?: (cell: number) => number;
  /** No marked cell waits. */
  readonly all?: boolean;
}

/**
 * Divides the marked cells. Gauss collocation does not damp an unresolved layer, so its error
 * shows in every stiff cell downstream. Those cells wait while any other marked cell could be the
 * source, and a layer at an end gets its whole graded mesh at once.
 */
export function refineMarked(
  stage: Stage,
  marked: readonly number[],
  urgency: Urgency = {},
): DyadicMesh {
  const { mesh, jacobian } = stage;
  const { space } = stage.discretization;
  const sizes = tails(stage);
  const sources = new Map<number, Division>();
  const carriers = new Map<number, Division>();
  for (const index of marked) {
    const cell = mesh.cells[index];
    if (!canHalve(cell)) continue;
    const width = (cell.right - cell.left) / space.cell.size;
    const rates = (fraction: number): Rates =>
      ratesInCell(space, jacobian.coefficients, index, fraction);
    const [first, last] = [rates(0), rates(1)];
    const [atLeft, atRight] = anchoredEnds(stage, index);
    // On the widest cells the solution itself is a likelier cause than a layer.
    const maybeLayer = cell.level >= 2 || sizes[index] > 1e-3;
    // The second point keeps a coefficient like 1/x from passing for a layer.
    const leftRate = atLeft && maybeLayer ? Math.min(first.rightward, 4 * rates(0.3).rightward) : 0;
    const rightRate = atRight && maybeLayer ? Math.min(last.leftward, 4 * rates(0.7).leftward) : 0;
    // A singularity that has outlasted several halvings will need many more.
    const leap =
      (atLeft || atRight) && isRough(stage, index)
        ? Math.max(urgency.leap?.(index) ?? 0, Math.min(8, (cell.level >> 1) - 1))
        : 0;
    const division = {
      left: atLeft ? halvings(leftRate * width, leap) : 0,
      right: atRight ? halvings(rightRate * width, leap) : 0,
      even: 1,
    };
    const carries =
      division.left <= 1 && division.right <= 1 && carriesFastModes(first, last, width);
    (carries && !urgency.all ? carriers : sources).set(index, division);
  }
  return divide(mesh, sources.size > 0 ? sources : carriers);
}

function halvings(stiffness: number, otherwise: number): number {
  return stiffness > STIFF ? Math.ceil(Math.log2(stiffness / LAYER)) : otherwise;
}

/** Stiff from end to end, and with no turning point, where a layer could arise. */
function carriesFastModes(first: Rates, last: Rates, width: number): boolean {
  const steady = (a: number, b: number): boolean =>
    Math.min(a, b) * width > STIFF && Math.max(a, b) < 5 * Math.min(a, b);
  const waves = Math.max(first.frequency, last.frequency) * width > WAVE;
  return (
    !waves && (steady(first.rightward, last.rightward) || steady(first.leftward, last.leftward))
  );
}

function divide(mesh: DyadicMesh, divisions: ReadonlyMap<number, Division>): DyadicMesh {
  return mesh.refine((cell, origin) => {
    const division = divisions.get(origin);
    if (division === undefined) return false;
    const whole = mesh.cells[origin];
    const depth = cell.level - whole.level;
    return (
      depth < division.even ||
      (cell.left === whole.left && depth < division.left) ||
      (cell.right === whole.right && depth < division.right)
    );
  });
}

/** Whether the equations oscillate all through a cell, much faster than it can follow. */
export function hasFastWaves(
  { jacobian, discretization: { space } }: Stage,
  cell: number,
): boolean {
  const width = (space.edges[cell + 1] - space.edges[cell]) / space.cell.size;
  return [0, 0.5, 1].every(
    (fraction) =>
      ratesInCell(space, jacobian.coefficients, cell, fraction).frequency * width > 2 * WAVE,
  );
}

/**
 * A mesh that also resolves the free oscillations of the equations, even where the solution has
 * none of them. On a coarser one a resonance would go unseen.
 */
export function resolveWaves(
  { mesh, jacobian, discretization: { space } }: Stage,
  maxCells: number,
): DyadicMesh {
  const divisions = new Map<number, Division>();
  let cells = 0;
  mesh.cells.forEach(({ left, right }, index) => {
    const { frequency } = ratesInCell(space, jacobian.coefficients, index, 0.5);
    const even = Math.ceil(Math.log2((frequency * (right - left)) / (WAVE * space.cell.size)));
    if (even > 0) divisions.set(index, { left: 0, right: 0, even });
    cells += 2 ** Math.max(0, even);
  });
  return cells <= maxCells ? divide(mesh, divisions) : mesh;
}

/** Merges siblings, again and again, wherever their parent would be well within `threshold`. */
export function mergeCells(stage: Stage, threshold: number): DyadicMesh {
  const { system, space } = stage.discretization;
  let { mesh } = stage;
  const kept = new Set<string>();
  for (;;) {
    const merged = mesh.coarsen(
      (parent) =>
        !kept.has(`${parent.left} ${parent.level}`) && !hidesFeature(parent, system.features ?? []),
    );
    if (merged === mesh) return mesh;
    // The parents' own values would hide a layer between their nodes, so compare at the edges too.
    const trial = new TrialSpace(merged.edges, space.cell.basis, system);
    const state = toState(trial, stage.iterate);
    const errors = tails({ ...stage, mesh: merged, iterate: toIterate(trial, state) });
    const ends = new Float64Array(trial.blocks);
    stage.iterate.patches.forEach((patch, unknown) => {
      const cursor = new SeriesCursor(patch, 0);
      trial.values(state, trial.cell.end, unknown, 0, ends);
      merged.cells.forEach(({ left, right }, index) => {
        const gap = ends[index] - cursor.value(left, (right - left) * (1 - Number.EPSILON), 0);
        errors[index] = Math.max(errors[index], Math.abs(gap) / stage.units[unknown]);
      });
    });
    const before = new Set(mesh.cells);
    mesh = merged.refine((cell, index) => {
      if (cell !== merged.cells[index] || before.has(cell) || errors[index] < threshold / 8)
        return false;
      kept.add(`${cell.left} ${cell.level}`);
      return true;
    });
  }
}
