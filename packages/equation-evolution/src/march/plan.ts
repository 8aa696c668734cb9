import type { EvolveOptions } from "../api.js";
import { boundaryJumps } from "../plane/jumps.js";
import type { EvolutionProblem } from "../problem.js";
import { March } from "./march.js";
import type { Plan } from "./pass.js";
import { NOISE, type Resolution } from "./resolution.js";
import type { Slab } from "./slab.js";

/** Local errors below this are lost in rounding. */
export const TIGHTEST = 1e-13;
/**
 * How the kept march differs from its check: its tolerance is `gap` times tighter, it has `more`
 * terms in a cell, and `share` of their distance is put down to it.
 */
const GAPS = {
  line: { gap: 12, share: 0.3, more: 2 },
  plane: { gap: 10, share: 0.2, more: 1 },
  torus: { gap: 3, share: 0.35, more: 1 },
};

/** What is known of the unknowns' sizes and shortest waves before they have been computed. */
export type Magnitudes = Pick<Resolution, "floors" | "vanishing" | "widest">;

function resolution(
  problem: EvolutionProblem,
  options: EvolveOptions,
  tolerance: number,
  magnitudes: Magnitudes,
): Resolution {
  const { space, form } = problem;
  const isLine = space.length === 1;
  const digits = -Math.log10(tolerance);
  // Where meshes are graded towards the sides of a rectangle, each term is paid for many times.
  const order = (digits < 5 ? 7 : digits < 8 ? 9 : 11) - (isLine ? 0 : 1);
  return {
    ...magnitudes,
    order: options.order === undefined ? order : options.order - GAPS[form.kind].more,
    cells: isLine ? 4 : 2,
    stages: digits < 8.5 ? 5 : 7,
    tolerance,
    jumps: boundaryJumps(problem, options.tolerance ?? 1e-6),
    steps: 5,
    window: isLine ? 1e-6 : 1e-2,
    harmless: (options.tolerance ?? 1e-6) / 2,
  };
}

/**
 * An unknown that starts from zero has no scale of its own yet, and what it first becomes cannot be
 * resolved relative to itself. A few uncontrolled steps show how large it will be.
 */
export function foresee(problem: EvolutionProblem, { integrator }: EvolveOptions): Magnitudes {
  const { unknowns, space, time } = problem;
  const nothing = { floors: unknowns.map(() => 0), vanishing: unknowns.map(() => false) };
  const rough = resolution(problem, { integrator }, 1e-3, nothing);
  const cap = space.length === 1 ? undefined : 16;
  const scout = new March(
    problem,
    { ...rough, stages: 3, steps: 9, reckless: true, cap },
    integrator,
  );
  const isSmall = scout.given.map((size) => size <= 1e-12 * Math.max(...scout.given));
  if (!isSmall.includes(true)) return nothing;

  let peaks = [...scout.peaks];
  let last = scout.instant();
  const detail = ({ series }: Slab, counts: (unknown: number) => boolean): number =>
    scout.grid.detail(
      series.map(([mean]) => Float64Array.from(mean)),
      scout
        .scales()
        .map((scale, j) => (counts(j) ? Math.min(scale, scout.peaks[j] || scale) : Infinity)),
    );
  const most = 20 + 20 * ((time.features?.length ?? 0) + (time.breakpoints?.length ?? 0));
  while (scout.steps < most) {
    const slab = scout.advance();
    // Once the grid has lost hold of the solution, its magnitudes mean nothing.
    if (slab === undefined || (scout.steps > 1 && detail(slab, (j) => !isSmall[j]) > 0.1)) break;
    [peaks, last] = [[...scout.peaks], slab];
  }
  // Rounding noise is told from a quantity that is merely small in its units by having no shape.
  const vanishing = peaks.map(
    (peak, j) =>
      peak === 0 || (peak <= NOISE * Math.max(...peaks) && detail(last, (k) => k === j) > 1e-3),
  );
  return {
    vanishing,
    floors: peaks.map((peak, j) => (isSmall[j] && !vanishing[j] ? peak / 2 : 0)),
  };
}

/** The check is as accurate as `tolerance`. The kept march differs from it in every choice. */
export function adaptivePlan(
  problem: EvolutionProblem,
  options: EvolveOptions,
  magnitudes: Magnitudes,
  tolerance: number,
  attempt: number,
): Plan {
  const { gap, share, more } = GAPS[problem.form.kind];
  const base = resolution(problem, options, Math.max(tolerance, gap * TIGHTEST), magnitudes);
  // A later attempt also starts finer, in case the first overlooked something.
  const check = {
    ...base,
    cells: base.cells * 2 ** Math.min(attempt, 2),
    steps: base.steps * (attempt + 1),
  };
  const kept = {
    ...check,
    order: check.order + more,
    tolerance: check.tolerance / gap,
    steps: check.steps + 3,
    window: 0.75 * check.window,
  };
  return { kept, check, share };
}

/** Marches on grids no finer than `cap` cells, checked on grids twice as coarse. */
export function cappedPlan(plan: Plan, cap: number): Plan {
  return { ...plan, kept: { ...plan.kept, cap }, check: { ...plan.check, cap: cap / 2 }, share: 1 };
}

export function fixedPlan(plan: Plan, size: number, order: number | undefined): Plan {
  const terms = order ?? Math.min(8, size);
  const cells = Math.max(1, Math.round(size / terms));
  const kept = { ...plan.kept, order: terms, cells, cap: cells };
  const check = { ...plan.check, order: terms + 2, cells: 2 * cells, cap: 2 * cells };
  return { ...plan, kept, check, share: 1.5 };
}
