import { relativeSize } from "../discrete/discretization.js";
import { largestAmong } from "../discrete/largest.js";
import { noiseIn, roundingResponses, scatter } from "../discrete/rounding.js";
import { anchoredEnds, influence, isRough } from "./details.js";
import { marginError } from "./margins.js";
import type { DiscreteSolution, Stage } from "./run.js";

/** The evidence on the finer of two solutions. All errors are relative. */
export interface Verdict {
  readonly estimate: number;
  /** The part of the estimate that no refinement would remove. */
  readonly rounding: number;
  /** Cells of the coarser mesh in whose margins the equations fail. */
  readonly suspects: readonly number[];
}

/** Judges `fine`, which was solved on the halved mesh of `coarse`, starting from its solution. */
export function verify(coarse: Stage, fine: Stage, tolerance: number): Verdict {
  const { space } = fine.discretization;
  const change = fine.state.map((value, i) => value - fine.start[i]);
  let truncation = relativeSize(space.magnitudes(change), fine.units);
  const difference = truncation;
  for (let cell = 0; cell < space.blocks; cell++) {
    if (!isRough(fine, cell)) continue;
    const own = influence(fine, cell);
    if (anchoredEnds(fine, cell).includes(true)) {
      // At a singular end a halving removes only a part of the error: sum the geometric series.
      const ratio = Math.min(0.98, detailRatio(coarse, fine, cell));
      if (own > difference / 1000)
        truncation = Math.max(truncation, (difference * ratio) / (1 - ratio));
    } else {
      // Elsewhere the two errors are erratic, and may agree by chance.
      truncation = Math.max(truncation, own);
    }
  }
  const rounding = Math.max(roundingError(fine), fine.stepNorm < difference ? 0 : fine.stepNorm);
  const margins = marginError(fine);
  const estimate = Math.max(truncation, margins.error) + rounding;
  const suspects = margins.error > tolerance / 2 ? margins.cells.map((cell) => cell >> 1) : [];
  return {
    estimate: Number.isNaN(estimate) ? Number.POSITIVE_INFINITY : estimate,
    rounding,
    suspects,
  };
}

/** How the error of a singular cell shrinks on halving, by whichever measure shrinks at all. */
function detailRatio(coarse: Stage, fine: Stage, cell: number): number {
  const tail = ({ iterate }: Stage, index: number): number =>
    Math.max(
      ...iterate.patches.map(({ axes: [{ terms }], coefficients }, unknown) => {
        const end = (index + 1) * terms;
        return largestAmong(coefficients, end - 2, end) / fine.units[unknown];
      }),
    );
  const far = influence(fine, cell) / influence(coarse, cell >> 1);
  const near = tail(fine, cell) / tail(coarse, cell >> 1);
  return (far < 0.995 ? Math.max(far, near) : near) || 0;
}

function roundingError({
  discretization: { space },
  jacobian,
  inverse,
  state,
  units,
}: DiscreteSolution): number {
  const responses = roundingResponses(space, jacobian, inverse, state);
  return Math.max(
    Number.EPSILON,
    ...responses.map((response) => relativeSize(space.magnitudes(response), units)),
  );
}

/** Where rounding alone changes a typical solution by this much, the operator is singular. */
const SINGULAR = 1e-3;

/**
 * Whether the linearised problem has no unique solution. The solution itself cannot tell, since
 * it may have no part along a null vector, so the test uses data of no special form.
 */
export function isSingular({
  discretization: { space },
  jacobian,
  inverse,
  units,
}: DiscreteSolution): boolean {
  const right = new Float64Array(space.size);
  const response = new Float64Array(space.size);
  jacobian.applyAbsolute(
    space.entrySizes(units, space.edges[space.blocks] - space.edges[0]),
    right,
  );
  for (let row = 0; row < right.length; row++) right[row] *= scatter(3 * row + 1);
  inverse.apply(right, response);
  const noise = noiseIn(jacobian, inverse, response, right, response);
  const size = (state: Float64Array): number => relativeSize(space.magnitudes(state), units);
  return !(size(noise) < SINGULAR * size(response));
}
