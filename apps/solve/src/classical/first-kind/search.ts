import type { Basis, Monitor } from "@dyadic/core";
import { cellwiseBasis, uniformEdges } from "@dyadic/piecewise";
import { gapBetween } from "../gap.js";
import { type Attempt, attempt, type Setting } from "./attempt.js";
import { estimateError } from "./estimate.js";

/** The order of the polynomials, and the cells into which each smooth piece is cut. */
const RUNGS: readonly (readonly [order: number, cells: number])[] = [
  ...[1, 2, 3, 4, 6, 8, 10, 12, 14, 17, 20, 24, 30, 38, 48, 60].map((order) => [order, 1] as const),
  [48, 2],
  [40, 4],
];
/** A smooth function that the kernel annihilates shows by this order. */
const PROBING_ORDER = 20;
export const LARGEST_SIZE = 260;
/** Rungs that may pass without a better estimate, once the data are fitted. */
const PATIENCE = 3;
/** Formulas lose digits, so a residual this many times the rounding is still a fit. */
const ROUNDING_SLACK = 1e3;
/** A sample of noise can have a root mean square this many times its nominal size. */
const NOISE_SLACK = 1.5;

export interface Found {
  readonly attempt: Attempt;
  readonly errorEstimate: number;
  /** Why the search has no trustworthy result, if so. */
  readonly trouble?: "not-unique" | "misfit" | "unresolved" | "stopped";
}

function* bases(roots: readonly number[], cell: (order: number) => Basis): Generator<Basis> {
  for (const [order, cells] of RUNGS) {
    const inner = roots
      .slice(1)
      .flatMap((end, i) => [...uniformEdges([roots[i], end], cells).slice(1)]);
    if (order > 1 && order * inner.length > LARGEST_SIZE) return;
    yield cellwiseBasis(Float64Array.of(roots[0], ...inner), cell(order));
  }
}

function fitsData({ residual, rounding, dataSize }: Attempt, noise = 0): boolean {
  // A huge solution has a huge rounding error, which must not excuse a misfit.
  return residual <= NOISE_SLACK * noise + Math.min(ROUNDING_SLACK * rounding, 1e-9 * dataSize);
}

/** Whether most directions of the basis leave no trace in the data, so that more cannot help. */
function isSaturated({ size, result: { singularValues } }: Attempt): boolean {
  return singularValues[Math.floor(size / 3)] < 1e-14 * singularValues[0];
}

/**
 * Raises the degree on each piece between `roots`. A low degree regularises too, and at the ends
 * better than a cutoff does, so the result is the one with the least estimate, not the last.
 */
export function searchDegrees(
  setting: Setting,
  roots: readonly number[],
  cell: (order: number) => Basis,
  tolerance: number,
  monitor: Monitor,
): Found {
  const attempts: Attempt[] = [];
  const steps: number[] = [];
  const judge = (index: number): Found => {
    const [own, next] = attempts.slice(index);
    const behind = steps.slice(0, index + 1).reverse();
    const errorEstimate = estimateError(own, next, behind, setting.equation.noise);
    return { attempt: own, errorEstimate };
  };

  let best: Found | undefined;
  let idle = 0;
  let stopped = false;
  for (const basis of bases(roots, cell)) {
    const latest = attempt(setting, basis);
    if (latest.hasNullSpace) {
      return { attempt: latest, errorEstimate: Number.POSITIVE_INFINITY, trouble: "not-unique" };
    }
    const previous = attempts.at(-1);
    attempts.push(latest);
    steps.push(
      previous
        ? gapBetween(latest.field, previous.field, latest.size)
        : Number(latest.dataSize > 0),
    );
    if (previous && fitsData(previous, setting.equation.noise)) {
      const found = judge(attempts.length - 2);
      idle =
        found.errorEstimate < (best?.errorEstimate ?? Number.POSITIVE_INFINITY) / 2 ? 0 : idle + 1;
      if (best === undefined || found.errorEstimate < best.errorEstimate) best = found;
    }
    const errorEstimate = best?.errorEstimate;
    stopped = monitor({ stage: "regularising", size: latest.size, errorEstimate }) === "stop";
    if (stopped) break;
    if (basis.degree + 1 < PROBING_ORDER) continue;
    if (best ? best.errorEstimate <= tolerance || idle >= PATIENCE : isSaturated(latest)) break;
  }
  const unjudged = {
    attempt: attempts[attempts.length - 1],
    errorEstimate: Number.POSITIVE_INFINITY,
  };
  if (stopped) return { ...(best ?? unjudged), trouble: "stopped" };
  if (best !== undefined) return best;

  // A residual that still falls is that of a rough solution; one that does not, of bad data.
  const residuals = attempts.map(({ residual }) => residual);
  const least = Math.min(...residuals);
  if (least < Math.min(...residuals.slice(0, -3)) / 2 && attempts.length > 3) {
    const judged = attempts.slice(1).map((_, index) => judge(index));
    const last = judged[judged.length - 1];
    if (last.errorEstimate < 1) return { ...last, trouble: "unresolved" };
    // A smaller size is then the better guess, but its estimate ignores the data that it misses.
    const steadiest = judged.reduce((a, b) => (b.errorEstimate < a.errorEstimate ? b : a));
    return { ...unjudged, attempt: steadiest.attempt, trouble: "unresolved" };
  }
  const smoothest = attempts.find(({ residual }) => residual <= 2 * least);
  return { ...unjudged, attempt: smoothest ?? unjudged.attempt, trouble: "misfit" };
}
